"""Repetitions of the watch over a fleet, with inspections or late entry, and their error rates."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._errors import DataError
from fatiguelife._inference import misses
from fatiguelife._inference.intervals import WALD, Request
from fatiguelife._inference.no_estimate import has_limiting_law
from fatiguelife._inference.problem import OneSample
from fatiguelife._inference.resampling import null_roots_of_each
from fatiguelife._inference.roots import signed_roots
from fatiguelife._inference.table import Status, Table
from fatiguelife._inference.testing import Null
from fatiguelife._model import checks
from fatiguelife._model.distribution import BirnbaumSaunders
from fatiguelife._model.sample import Sample


@dataclass(frozen=True, eq=False, repr=False)
class Fleets:
    """Simulated samples of field data: the result of `fleets`.

    `samples` holds a `Sample` for each fleet. The samples do not record the inspection schedule, so
    the bootstrap infers it as it would for real data.
    """

    samples: Sequence[Sample]
    _tables: Sequence[Table]

    @property
    def status(self) -> Integers:
        """A `Status` code for each sample."""
        return np.array([table.status[0] for table in self._tables])

    def misses(
        self,
        *,
        quantile: tuple[float, float] | None = None,
        survival: tuple[float, float] | None = None,
        method: Literal["calibrated", "profile", "wald", "transformed_wald"] = "profile",
        level: float = 0.95,
        resamples: int = misses.RESAMPLES,
        rng: Seed = 0,
    ) -> misses.Misses:
        """Find which fleets' confidence intervals fail to cover a known true value.

        The intervals are those of ``fit(sample, boundary=True)``, for a quantile or a survival
        probability. `method` is ``"calibrated"`` (a parametric bootstrap of the signed likelihood
        root), ``"profile"``, ``"wald"`` or ``"transformed_wald"``. The other arguments are as in
        `Fits.misses`.

        Returns
        -------
        too_high, too_low : numpy.ndarray
            For each sample, 1 if its interval lies wholly above (or wholly below) the true value, 0
            if not, and NaN if it has no interval. Their means estimate the error rate in each tail.
        """
        checks.choice(method, "method", ("calibrated", "profile", *WALD))
        if (quantile is None) == (survival is None):
            raise DataError("give the true value as exactly one of quantile=, survival=")
        truth, request = (
            Null.of(None, None, quantile, survival),
            Request(level, "both", resamples, rng),
        )
        if method in WALD:
            bounds = self._each(partial(_wald, truth, request, method))
            return misses.by_limits(np.array(bounds), truth)
        if method == "profile":
            return misses.by_normal_roots(
                np.array(self._each(partial(_least_root, truth, request))), request
            )
        roots, held = np.array(self._each(partial(_root, truth))), truth.held

        def simulate(rows: Integers, keys: Integers, numbers: Integers) -> Floats:
            return null_roots_of_each([self._tables[row] for row in rows], held, keys, numbers)

        return misses.by_simulated_roots(
            roots,
            simulate,
            lambda row: OneSample(self._tables[row], truth.target),
            truth.x,
            request,
        )

    def _each(self, compute: Callable[[Table, Sample], Any]) -> list[Any]:
        """Samples that are alike share a table, and are computed once."""
        distinct = dict(zip(self._tables, self.samples, strict=True))
        found = {table: compute(table, sample) for table, sample in distinct.items()}
        return [found[table] for table in self._tables]

    def __repr__(self) -> str:
        lost = np.count_nonzero(self.status)
        return f"Fleets(ok={len(self.samples) - lost}, no_estimate={lost})"


def _root(truth: Null, table: Table, sample: Sample) -> float:
    if table.status[0] != Status.OK and not has_limiting_law(table, sample):
        return np.nan
    return float(signed_roots(table, truth.held)[0])


def _least_root(truth: Null, request: Request, table: Table, sample: Sample) -> float:
    """A profile interval also spans the truth if it does not reject a local maximum beyond."""
    root, problem = _root(truth, table, sample), OneSample(table, truth.target)
    if not abs(root) > -special.ndtri(request.tail):
        return root
    beyond = [problem.root(x) for x in problem.local_maxima() if (truth.x - x) * root > 0]
    return min([root, *beyond], key=abs)


def _wald(truth: Null, request: Request, method: str, table: Table, sample: Sample) -> Floats:
    if table.status[0] != Status.OK:
        return np.full(2, np.nan)
    problem, z = OneSample(table, truth.target), special.ndtri([request.tail, 1 - request.tail])
    return np.asarray(truth.target.wald(problem.estimate, problem.error, z, method))


def fleets(
    life: BirnbaumSaunders,
    size: int,
    *,
    end: ArrayLike,
    counts: ArrayLike | None = None,
    entry: ArrayLike | None = None,
    schedule: ArrayLike | None = None,
    rng: Seed = 0,
) -> Fleets:
    """Simulate field data from fleets of units, with censoring and optional left truncation.

    A fleet is made up of cohorts. The units in a cohort are observed over the same range of ages.

    Parameters
    ----------
    life
        The true distribution of the lifetimes.
    size
        The number of fleets to simulate.
    end
        For each cohort, the age at which its surviving units are right-censored.
    counts
        The number of units in each cohort. The default is 1.
    entry
        The age at which each cohort comes under observation. The default is 0.
    schedule
        Inspection ages, as in `Sample.intervals`. If they are given, failures are found only at
        these ages and at `end`, so the data are interval-censored.
    rng
        A seed or a NumPy Generator.

    Returns
    -------
    Fleets
        The simulated samples.

    Examples
    --------
    >>> found = fleets(BirnbaumSaunders(1, 9), 3, end=[2, 4], counts=[50, 50], schedule=[1, 2, 3])
    >>> found.samples[0].scheme, found.samples[0].n
    ('interval', 100)
    """
    ends = checks.as_times(end, "end")
    plan = Sample(ends, np.zeros(ends.size), counts=counts, entry=entry)
    generator, reached = np.random.default_rng(rng), life.sf(plan.entry)
    chance = 1 - life.sf(plan.times) / reached
    ages = None if schedule is None else checks.as_times(schedule, "schedule", empty=True)
    lost = generator.binomial(plan.counts, chance, (checks.whole(size, "size"), chance.size))
    cohort = np.repeat(np.tile(np.arange(chance.size), size), lost.ravel())
    starts, stops = plan.entry[cohort], plan.times[cohort]
    lives = life.isf(reached[cohort] * (1 - chance[cohort] * generator.random(cohort.size)))
    found = _found(lives.clip(np.nextafter(starts, np.inf), stops), starts, stops, ages)
    failures = np.split(np.array([*found, starts]), lost.sum(axis=1).cumsum()[:-1], axis=1)
    survivors = np.array([plan.times, np.inf * plan.times, plan.entry])
    known, chosen = dict[bytes, tuple[Sample, Table]](), []
    for own, running in zip(failures, plan.counts - lost, strict=True):
        rows = np.hstack([own[:, np.lexsort(own)], survivors])
        if (key := rows.tobytes() + running.tobytes()) not in known:
            units = np.append(np.ones(own.shape[1]), running)
            sample = Sample.intervals(rows[0], rows[1], units, entry=rows[2])
            known[key] = sample, Table.of(sample, boundary=True)
        chosen.append(known[key])
    return Fleets(*zip(*chosen, strict=True))


def _found(
    lives: Floats, starts: Floats, stops: Floats, ages: Floats | None
) -> tuple[Floats, Floats]:
    if ages is None:
        return lives, lives
    edges = np.concatenate([[0.0], np.sort(ages), [np.inf]])
    after = np.searchsorted(edges, lives)
    return np.maximum(edges[after - 1], starts), np.minimum(edges[after], stops)
