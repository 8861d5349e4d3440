"""Lives that only reached the limit of a test."""

import math

import numpy as np

from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._reading.concerns import Choice, Log, Unclear
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.options import Options

_NEIGHBOURS, _MOST_LIMITS = 5, 12
# A counter may run on for this share of the limit before the rig stops.
_OVERSHOOT = 0.01


def stated(lives: Lives, runout: float | str, log: Log) -> Lives:
    try:
        limit = checks.positive(float(runout), "the run-out limit")
    except (TypeError, ValueError):
        problem = f"`runout=` must be a positive time or 'none', not {runout!r:.40}"
        raise DataError(problem) from None
    reached = lives.lower >= limit
    log.notes.append(
        f"Times of {limit:,.15g} or more were treated as right-censored (run-outs). This applies "
        f"to {lives.counts[reached].sum():,.0f} of {lives.counts.sum():,.0f} units."
    )
    return lives._replace(upper=np.where(reached, np.inf, lives.upper))


def _digits(value: float) -> int:
    return len(f"{value:.11e}".partition("e")[0].replace(".", "").rstrip("0"))


def _pile(lives: Lives, end: float | None) -> tuple[float, bool] | None:
    """The likely limit, and whether chance ties are out of the question."""
    times, places = np.unique(lives.upper, return_inverse=True)
    ties, top = np.bincount(places, lives.counts), float(times[-1])
    piled, others = ties[-1], ties[:-1]
    if top == end:
        return top, piled > 1
    rounder = others.size > 0 and _digits(top) < np.median([*map(_digits, times[:-1][-50:])])
    nearby = others[-_NEIGHBOURS:].max(initial=1)
    if piled >= (1.5 * nearby if rounder else max(2 * nearby, 3)):
        return top, others.size > 1 and piled >= (3 if rounder else 5) * others.max()
    unit = 10.0 ** math.floor(math.log10(top))
    limit = math.floor(top / unit) * unit
    over, below = times >= limit, times[times < limit]
    apart = below.size > 1 and below[-1] < (1 - 5 * _OVERSHOOT) * limit
    return (limit, False) if apart and top < (1 + _OVERSHOOT) * limit and over.sum() > 2 else None


def _choices(limit: float) -> tuple[Choice, Choice]:
    stopped = {"runout": int(limit) if limit % 1 == 0 else limit}
    return (
        Choice(f"If the test was stopped at {limit:,.15g}", stopped),
        Choice(f"If the units failed at {limit:,.15g}", {"runout": "none"}),
    )


def _heaps(lives: Lives) -> list[float]:
    """Round times that several units share, though the other lives are seldom tied."""
    times, places = np.unique(lives.upper, return_inverse=True)
    ties = np.bincount(places, lives.counts)
    if 2 * (ties == 1).sum() < ties.size or (ties > 2).sum() > _MOST_LIMITS:
        return []
    usual = np.median([*map(_digits, times[ties == 1][-50:])])
    heaped = [k for k in np.flatnonzero(ties > 2) if _digits(times[k]) < min(usual, 3)]
    chance = np.delete(ties, heaped).max()
    return [float(times[k]) for k in heaped if ties[k] >= 3 * chance]


def question(lives: Lives, options: Options, log: Log, *, may_stop: bool) -> None:
    """For a table that marks no survivor. Among intervals, survivors may have equal ends."""
    exact = lives.at(lives.lower == lives.upper)
    if lives.times.max() not in exact.times:
        return
    if (heaps := _heaps(exact)) and heaps != [exact.upper.max()]:
        log.warn(
            f"several times equal exactly {' or '.join(f'{one:,.15g}' for one in heaps)}, and were "
            "treated as failures. If tests were stopped at those times, these units are "
            "right-censored (run-outs). `runout=` cannot mark them, because the stopping times "
            f"differ, so write each with a plus sign, as in {heaps[0]:.15g}+",
            _choices(heaps[0])[1],
        )
    elif found := _pile(exact, options.end):
        limit, sure = found
        piled = exact.counts[exact.upper >= limit].sum()
        text = f"{piled:,.0f} of {lives.counts.sum():,.0f} units reached the largest time, "
        text += f"{limit:,.15g}, and may be right-censored (run-outs)"
        if sure and may_stop and options.status is None and options.n is None:
            raise Unclear(text, *_choices(limit))
        log.warn(f"{text}, but were treated as failures", *_choices(limit), exhaustive=True)
