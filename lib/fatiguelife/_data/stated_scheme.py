"""A censoring scheme that the user states, and the units that the file leaves out."""

import numpy as np

from fatiguelife._data import checks
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError


def applied(
    sample: Sample, scheme: str | None, end: float | None, n: int | None, notes: list[str]
) -> Sample:
    if scheme is None and end is None and n is None:
        return sample
    if sample.scheme == "interval":
        raise DataError(
            "`scheme=`, `end=` and `n=` do not apply to interval-censored (inspection) data"
        )
    if sample.late:
        raise DataError(
            "`scheme=`, `end=` and `n=` do not apply to left-truncated data (late entry)"
        )
    if scheme is None and end is None:
        raise DataError('the unlisted units need a censoring time: give `end=` or `scheme="type2"`')
    scheme = checks.choice(scheme or "type1", "scheme", ["type1", "type2"])
    running = sample.times[~sample.failed]
    if scheme == "type2":
        if end is not None or not sample.failures:
            raise DataError(
                "a type II test ends at its last failure, so it needs at least one failure and "
                "does not take `end=`"
            )
        stop = sample.times[sample.failed].max()
    elif end is None and not running.size:
        raise DataError("a type I test needs the time at which it stopped: give `end=`")
    else:
        stop = running.max() if end is None else checks.positive(end, "end")
    odd = np.where(sample.failed, sample.times > stop, sample.times != stop)
    if odd.any():
        kind = "failure" if sample.failed[odd.argmax()] else "censored unit"
        raise DataError(
            f"a type {'I' if scheme == 'type1' else 'II'} test that stopped at {stop:g} cannot "
            f"have a {kind} at {sample.times[odd.argmax()]:g}"
        )
    if unlisted := (0 if n is None else checks.whole(n, "n", sample.n) - sample.n):
        notes.append(
            f"The {unlisted:,} units that the file does not list were treated as right-censored at "
            f"{stop:g}."
        )
    whole = Sample(
        np.append(sample.times, stop),
        np.append(sample.failed, False),
        counts=np.append(sample.counts, unlisted),
    )
    return whole._set(scheme="type1", end=float(stop)) if scheme == "type1" else whole
