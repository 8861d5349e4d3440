"""A censoring scheme that the user states, and the units that the file leaves out."""

import numpy as np

from fatiguelife._errors import DataError
from fatiguelife._model import checks
from fatiguelife._model.sample import Sample


def stated(
    sample: Sample, scheme: str | None, end: float | None, n: int | None, notes: list[str]
) -> Sample:
    if scheme is None and end is None and n is None:
        return sample
    if sample.scheme == "interval":
        raise DataError("`scheme=`, `end=` and `n=` do not apply to inspection data")
    if sample.late:
        raise DataError("`scheme=`, `end=` and `n=` do not apply to units that entered late")
    if scheme is None and end is None:
        raise DataError('say when the unlisted units stopped: give `end=` or `scheme="type2"`')
    scheme = checks.choice(scheme or "type1", "scheme", ["type1", "type2"])
    running = sample.times[~sample.failed]
    if scheme == "type2":
        if end is not None or not sample.failures:
            raise DataError("a type II test ends at its last failure: it needs one, and no `end=`")
        stop = sample.times[sample.failed].max()
    elif end is None and not running.size:
        raise DataError("a type I test needs the time at which it stopped: give `end=`")
    else:
        stop = running.max() if end is None else checks.positive(end, "end")
    odd = np.where(sample.failed, sample.times > stop, sample.times != stop)
    if odd.any():
        kind = "failure" if sample.failed[odd.argmax()] else "suspension"
        raise DataError(
            f"a {scheme} test that stopped at {stop:g} cannot have a {kind} at "
            f"{sample.times[odd.argmax()]:g}"
        )
    if unlisted := (0 if n is None else checks.whole(n, "n", sample.n) - sample.n):
        notes.append(f"The {unlisted:,} units not listed were still running at {stop:g}.")
    whole = Sample(
        np.append(sample.times, stop),
        np.append(sample.failed, False),
        counts=np.append(sample.counts, unlisted),
    )
    return whole._set(scheme="type1", end=float(stop)) if scheme == "type1" else whole
