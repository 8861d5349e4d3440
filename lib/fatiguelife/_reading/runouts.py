"""Lives that only reached the limit of a test."""

import math

import numpy as np

from fatiguelife._errors import DataError
from fatiguelife._model import checks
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
        raise DataError(
            f"`runout=` must be a positive time or 'none', not {runout!r:.40}"
        ) from None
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
    if piled >= 2 * others[-_NEIGHBOURS:].max(initial=1) and (piled > 2 or rounder):
        return top, others.size > 1 and piled >= (3 if rounder else 5) * others.max()
    unit = 10.0 ** math.floor(math.log10(top))
    limit = math.floor(top / unit) * unit
    over, below = times >= limit, times[times < limit]
    apart = below.size > 1 and below[-1] < (1 - 5 * _OVERSHOOT) * limit
    return (limit, False) if apart and top < (1 + _OVERSHOOT) * limit and over.sum() > 2 else None


def question_last_ends(lives: Lives, log: Log) -> None:
    """Among intervals, equal ends at the last age are how some tables write survivors."""
    last = lives.lower == lives.upper.max()
    spans = lives.counts[lives.lower < lives.upper].sum()
    if lives.counts[last].sum() > 1 and 2 * spans > lives.counts[~last].sum():
        limit = float(lives.upper.max())
        log.warn(
            f"{lives.counts[last].sum():,.0f} units have lower and upper ends both equal to the "
            f"largest time, {limit:,.15g}. They were treated as failures at exactly that time, but "
            "they may be right-censored",
            *_choices(limit),
        )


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


def question(lives: Lives, options: Options, log: Log) -> None:
    """For a table that marks no survivor."""
    if (heaps := _heaps(lives)) and heaps != [lives.upper.max()]:
        shared = " or ".join(f"{one:,.15g}" for one in heaps)
        log.warn(
            f"several times equal exactly {shared}, and were treated as failures. If tests were "
            "stopped at those times, these units are right-censored (run-outs). `runout=` cannot "
            "mark them, because the stopping times differ, so write each with a plus sign, as in "
            f"{heaps[0]:.15g}+",
            _choices(heaps[0])[1],
        )
        return
    if not (found := _pile(lives, options.end)):
        return
    limit, sure = found
    piled = lives.counts[lives.upper >= limit].sum()
    guess = (
        "they are probably right-censored (run-outs)"
        if piled > 1
        else "it may be right-censored (a run-out)"
    )
    text = (
        f"{piled:,.0f} of {lives.counts.sum():,.0f} units reached the largest time, {limit:,.15g}, "
        f"so {guess}"
    )
    choices = _choices(limit)
    if sure and options.status is None and options.n is None:
        raise Unclear(text, *choices)
    log.warn(f"{text}. However, every unit was treated as a failure", *choices, exhaustive=True)
