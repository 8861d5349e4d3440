"""Repetitions of the watch over a fleet, with inspections or late entry, and their error rates."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from fatiguelife._arrays import Floats, Integers, Seed
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._fits.fit import fit
from fatiguelife._inference import coverage
from fatiguelife._inference.intervals import WALD, Request
from fatiguelife._inference.problem import Problem
from fatiguelife._inference.status import Status
from fatiguelife._inference.testing import Null
from fatiguelife._model.quantities.base import Quantity
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.no_estimate import has_limiting_law
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.problem import OneSample
from fatiguelife._one_sample.resampling import null_roots_of_each, restricted_fits
from fatiguelife._one_sample.roots import has_fast_path, held_at, signed_roots
from fatiguelife._probability.birnbaum_saunders import BirnbaumSaunders


class _Stack(NamedTuple):
    """Distinct samples, each in a row of `batch`. The fleets at `places` have the rows `rows`."""

    batch: SampleBatch
    samples: Sequence[Sample]
    places: Integers
    rows: Integers


@dataclass(frozen=True, eq=False, repr=False)
class Fleets:
    """Simulated samples of field data: the result of `fleets`.

    `samples` holds a `Sample` for each fleet. The samples do not record the inspection schedule, so
    the bootstrap infers it as it would for real data.
    """

    samples: Sequence[Sample]
    _batches: Sequence[SampleBatch]
    _stacks: Sequence[_Stack]

    @property
    def status(self) -> Integers:
        """A `Status` code for each sample."""
        return self._each(lambda stack: stack.batch.status)

    def misses(
        self,
        *,
        quantile: tuple[float, float] | None = None,
        survival: tuple[float, float] | None = None,
        given: float | None = None,
        mean: float | None = None,
        method: Literal["calibrated", "profile", "wald", "transformed_wald"] = "profile",
        level: float = 0.95,
        resamples: int = coverage.RESAMPLES,
        rng: Seed = 0,
    ) -> coverage.Misses:
        """Find which fleets' confidence intervals fail to cover a known true value.

        The intervals are those of ``fit(sample, boundary=True)``, for a quantile, a survival
        probability or the mean. Give the true value as `Fit.test` takes a null value. `method` is
        ``"calibrated"`` (a parametric bootstrap of the signed likelihood
        root), ``"profile"``, ``"wald"`` or ``"transformed_wald"``. The other arguments are as in
        `Fits.misses`.

        Returns
        -------
        too_high, too_low : numpy.ndarray
            For each sample, 1 if its interval lies wholly above (or wholly below) the true value, 0
            if not, and NaN if it has no interval. Their means estimate the error rate in each tail.
        """
        checks.choice(method, "method", ("calibrated", "profile", *WALD))
        if sum(one is not None for one in (quantile, survival, mean)) != 1:
            raise DataError("give the true value as exactly one of quantile=, survival=, mean=")
        truth, request = (
            Null.of(given, quantile=quantile, survival=survival, mean=mean),
            Request(level, "both", resamples, rng),
        )
        if not has_fast_path(truth.quantity):
            problems = [_problem(sample, truth.quantity) for sample in self.samples]
            return coverage.of_problems(problems, truth.value, method, request)
        if method in WALD:
            return coverage.by_bounds(
                self._each(partial(_wald, truth, request, method)), truth.value
            )
        roots, held = self._each(partial(_roots, truth)), held_at(truth.quantity, truth.x)

        def problem(row: int) -> OneSample:
            return OneSample(self._batches[row], truth.quantity)

        if method == "profile":
            return coverage.by_profiles(roots, problem, truth.x, request)
        under = self._each(lambda stack: np.transpose(restricted_fits(stack.batch, held)))

        def simulate(rows: Integers, keys: Integers, numbers: Integers) -> Floats:
            batches = [self._batches[row] for row in rows.tolist()]
            return null_roots_of_each(batches, ParameterBatch(*under[rows].T), held, keys, numbers)

        return coverage.by_simulated_roots(roots, simulate, problem, truth.x, request)

    def _each(self, compute: Callable[[_Stack], Any]) -> Any:
        """What `compute` gives for the rows of the stacks, in the order of the fleets."""
        found = np.concatenate([compute(stack)[stack.rows] for stack in self._stacks])
        return found[np.argsort(np.concatenate([stack.places for stack in self._stacks]))]

    def __repr__(self) -> str:
        lost = np.count_nonzero(self.status)
        return f"Fleets(ok={len(self.samples) - lost}, no_estimate={lost})"


def _stacks(samples: Sequence[Sample], batches: Sequence[SampleBatch]) -> Iterator[_Stack]:
    """The kernels treat samples with no interval and no late entry apart from the others."""
    plain = np.array([batch.lower is None for batch in batches])
    for kind in np.unique(plain):
        places = np.flatnonzero(plain == kind).tolist()
        distinct = {batches[place]: samples[place] for place in places}
        row_of = {batch: row for row, batch in enumerate(distinct)}
        rows = np.array([row_of[batches[place]] for place in places])
        yield _Stack(SampleBatch.stacked([*distinct]), [*distinct.values()], np.array(places), rows)


def _problem(sample: Sample, quantity: Quantity) -> Problem | None:
    try:
        return fit(sample, boundary=True)._ask(quantity, None)
    except (DataError, NoEstimateError):
        return None


def _roots(truth: Null, stack: _Stack) -> Floats:
    batch, roots = stack.batch, signed_roots(stack.batch, held_at(truth.quantity, truth.x))
    for row in np.flatnonzero(batch.status).tolist():
        if not has_limiting_law(batch, stack.samples[row], row):
            roots[row] = np.nan
    return roots


def _wald(truth: Null, request: Request, method: str, stack: _Stack) -> Floats:
    batch, quantity, z = (
        stack.batch,
        truth.quantity,
        special.ndtri([request.tail, 1 - request.tail]),
    )
    with np.errstate(all="ignore"):  # rows without an estimate
        estimates = quantity.within_range(quantity.of(batch.parameters))
        errors = batch.parameters.error(quantity, batch.free.relative_covariance())
        bounds = quantity.wald(estimates[:, None], errors[:, None], z, method)
    return np.where(batch.status[:, None] == Status.OK, bounds, np.nan)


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
    rows = np.array([*found, starts])
    rows = rows[:, np.lexsort([*rows, np.repeat(np.arange(size), lost.sum(axis=1))])]
    failures = np.split(rows, lost.sum(axis=1).cumsum()[:-1], axis=1)
    known, chosen = dict[bytes, tuple[Sample, SampleBatch]](), []
    for own, running in zip(failures, plan.counts - lost, strict=True):
        if (key := own.tobytes() + running.tobytes()) not in known:
            sample = _sample(own, plan, running)
            known[key] = sample, SampleBatch.of(sample, boundary=True)
        chosen.append(known[key])
    samples, batches = zip(*chosen, strict=True)
    return Fleets(samples, batches, tuple(_stacks(samples, batches)))


def _sample(failures: Floats, plan: Sample, running: Integers) -> Sample:
    """`Sample.intervals` without its checks. `failures` has lower ends, upper ends and entries."""
    lower, times, entry = np.concatenate([failures, [plan.times, plan.times, plan.entry]], axis=1)
    counts = np.concatenate([np.ones(failures.shape[1], np.int64), running])
    failed = np.arange(counts.size) < failures.shape[1]
    sample = Sample.__new__(Sample)._fill(times, failed, counts, entry)
    return sample._last_seen_at(lower[counts > 0])


def _found(
    lives: Floats, starts: Floats, stops: Floats, ages: Floats | None
) -> tuple[Floats, Floats]:
    if ages is None:
        return lives, lives
    edges = np.concatenate([[0.0], np.sort(ages), [np.inf]])
    after = np.searchsorted(edges, lives)
    return np.maximum(edges[after - 1], starts), np.minimum(edges[after], stops)
