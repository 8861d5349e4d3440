"""A test of fit with a parametric bootstrap p-value."""

import warnings

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Seed
from fatiguelife._data import checks
from fatiguelife._data.sample import Sample, as_sample
from fatiguelife._errors import DataError, DataWarning
from fatiguelife._fits.fit import fit
from fatiguelife._fits.solving import solve_sample
from fatiguelife._general.solution import Solution
from fatiguelife._goodness import families, field, statistics
from fatiguelife._goodness.families import Family
from fatiguelife._goodness.general import statistic_and_resamples
from fatiguelife._goodness.rounding import Rounding, apparent_resolution, tie_load, tied_failures
from fatiguelife._goodness.statistics import Statistic, Wanted
from fatiguelife._inference import pvalues
from fatiguelife._inference.intervals import joined
from fatiguelife._inference.results import TestResult
from fatiguelife._inference.status import Status
from fatiguelife._inference.streams import stream_key
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.distributions.registry import distribution_named
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.drawing import assumption, effort
from fatiguelife._one_sample.problem import resamples_for
from fatiguelife._one_sample.resampling import repetitions
from fatiguelife._progress import counting

_MOST_FOR_KERNEL_DENSITY = 2000
# The `tie_load` at which a 5% test rejects 6% to 7% of true models. A statistic that sums over the
# sample bears more than one that takes the largest gap, or the logarithms of small ones.
_BEARABLE_TIES, _BEARABLE_IN_SUMS = 0.01, 0.03
_SUMS = ("ad", "cvm", "ad_modified", "cvm_modified", "meintanis")
# As measured by `benchmarks/error_rates.py`.
_ROUNDED_AND_CENSORED = (
    "with both rounding and censoring the test can be conservative: in simulations with coarse "
    "rounding, the 5% Anderson-Darling test rejected a true model in 0.5% to 1.7% of samples"
)


def goodness_of_fit(
    sample: Sample | ArrayLike,
    statistic: Statistic = "ad",
    *,
    law: str = "birnbaum_saunders",
    family: Family | None = None,
    kappa: float | None = None,
    window: int | None = None,
    resolution: float | None = None,
    boundary: bool = False,
    resamples: int | None = None,
    rng: Seed = 0,
) -> TestResult[float]:
    """Test whether a sample comes from a Birnbaum–Saunders distribution, or from another family.

    The p-value comes from a parametric bootstrap, which allows for the estimation of the parameters
    as Lilliefors's test does. Each resample is drawn from the fitted distribution, censored like
    the data, and fitted again. A resample with no finite estimate is compared with its best-fitting
    limiting distribution.

    The test has its nominal size for complete and type II censored samples. With staggered
    censoring times, or few failures under type I censoring, it is conservative: a 5% test rejects a
    true model in 2% to 5% of samples.

    Parameters
    ----------
    sample
        A `Sample`, SciPy's ``CensoredData``, or a plain sequence of failure times.
    statistic
        ``"ad"`` (Anderson–Darling, the default), ``"cvm"`` (Cramér–von Mises) and ``"ks"``
        (Kolmogorov–Smirnov) measure the distance between the fitted distribution and the
        Kaplan–Meier estimate, up to the last time observed. With interval censoring or left
        truncation, one step of Turnbull's algorithm takes the place of that estimate.

        The other statistics need a complete sample, and are tests of normality applied to its
        standardised normal scores. They are ``"ad_modified"``, ``"cvm_modified"`` and
        ``"ks_modified"`` (Chen and Balakrishnan); ``"meintanis"`` (based on the characteristic
        function, with weight exp(−t²)); and the entropy statistics ``"vasicek"``, ``"ebrahimi"``,
        ``"van_es"``, ``"correa"`` and ``"alizadeh"``, which reject for small values.
    law
        The distribution to test: by default Birnbaum–Saunders, or a name from `fit_rival`.
    family, kappa
        Test a three-parameter family instead, as fitted by `fit_generalised`.
    window
        The window size of an entropy statistic. By default it is √n, widened if tied times would
        fill it.
    resolution
        The step to which the failure times were rounded, such as 10 for the nearest ten hours. The
        resamples are then rounded in the same way. Without it, rounding alone can cause a true
        model to be rejected. If the data have enough ties for that to happen, a `DataWarning`
        suggests the step.
    boundary
        If true, and α has no finite estimate, test the limiting distribution that `fit` returns.
    resamples, rng
        The number of bootstrap resamples, and a seed or a NumPy Generator.

    Returns
    -------
    TestResult
        The statistic, its p-value, and the Monte Carlo standard error of the p-value.

    Examples
    --------
    >>> from fatiguelife import datasets
    >>> round(goodness_of_fit(datasets.load("ozone")).statistic, 3)
    1.343
    """
    sample = as_sample(sample)
    checks.choice(statistic, "statistic", statistics.NAMES)
    batch = SampleBatch.of(sample)
    if resolution is not None:
        batch.require_known_times("resolution=", "give rounded times as Sample.intervals")
    distribution = distribution_named(law)
    if (is_other := distribution != BIRNBAUM_SAUNDERS) and family is not None:
        raise DataError("give law= or family=, not both: the families generalise Birnbaum-Saunders")
    solution = solve_sample(sample, distribution) if is_other else None
    if family is not None:
        batch.require_complete("a generalised family", "use fit(), the two-parameter model")
    if statistic not in statistics.DISTANCES:
        batch.require_complete(f"statistic={statistic!r}", "use 'ad', 'cvm' or 'ks'")
    if family is None and kappa is not None:
        raise DataError("kappa= applies only to a generalised family: choose one with family=")
    if sample.failures < 3:
        if not is_other:
            fit(sample, boundary=boundary)
        raise DataError(
            "a goodness-of-fit test needs at least three failures, and the sample has "
            f"{sample.failures}"
        )
    if statistic == "alizadeh" and sample.n > _MOST_FOR_KERNEL_DENSITY:
        raise DataError(f"'alizadeh' takes at most {_MOST_FOR_KERNEL_DENSITY} units: use 'vasicek'")
    cost = effort(batch) * (10 if family or is_other else 1)
    count = resamples_for(cost) if resamples is None else checks.whole(resamples, "resamples")
    rounding = None if resolution is None else Rounding.of(sample, resolution)
    width = _window(sample, statistic, window)
    wanted, key = [(statistic, width)], stream_key(rng)
    hypothesis = f"the {distribution} distribution" if family is None else f"the {family} family"
    if not sample._is_plain:
        return _of_field_sample(sample, solution, statistic, boundary, hypothesis, key, count)
    if solution:
        observed, simulated = statistic_and_resamples(solution, rounding, wanted, key, count)
    elif family is None:
        observed, simulated = _under_fit(sample, boundary, rounding, wanted, key, count)
    else:
        observed, simulated = _under_family(sample, family, kappa, rounding, wanted, key, count)
    if not (0 < observed < np.inf):
        raise DataError(
            f"tied times fill a whole window of {width}, so the entropy cannot be estimated: give "
            "a larger window=, or use statistic='ad'"
        )
    if statistic in statistics.ENTROPIES:  # ties that fill a window leave no entropy
        pvalue, mcse = pvalues.upper_tail(-observed, -np.nan_to_num(simulated))
    else:
        pvalue, mcse = pvalues.upper_tail(observed, simulated)
    if np.isnan(pvalue):
        raise DataError(
            f"the {statistic!r} statistic cannot be computed for too many of the resamples: use "
            "statistic='ad'"
        )
    note = joined(f"window {width}" if width else "", _note_on_ties(sample, statistic, rounding))
    return TestResult(observed, float(pvalue), statistic, hypothesis, mcse=float(mcse), note=note)


def _of_field_sample(
    sample: Sample,
    solution: Solution | None,
    statistic: str,
    boundary: bool,
    hypothesis: str,
    key: int,
    count: int,
) -> TestResult[float]:
    batch = SampleBatch.of(sample) if solution else fit(sample, boundary=boundary)._batch
    if not solution and batch.status[0] == Status.NO_SPREAD:
        raise DataError(
            "a single lifetime is consistent with every observation, so the data cannot test the "
            "distribution"
        )
    field.require_three_ages(sample)
    if solution:
        observed, simulated = statistic_and_resamples(solution, None, [(statistic, 0)], key, count)
    else:
        observed, simulated = field.distances(batch, sample, statistic, key, count)
    pvalue, mcse = map(float, pvalues.upper_tail(observed, simulated))
    if np.isnan(pvalue):
        raise DataError(
            "too many bootstrap resamples cannot be fitted: check the fit graphically with "
            "plots.survival"
        )
    return TestResult(observed, pvalue, statistic, hypothesis, mcse=mcse, note=assumption(batch))


def _note_on_ties(sample: Sample, statistic: str, rounding: Rounding | None) -> str:
    if rounding:
        note = f"the resamples are rounded like the data, to the nearest {rounding.step:g}"
        return joined(note, _ROUNDED_AND_CENSORED if sample.censored else "")
    if tie_load(sample) <= (_BEARABLE_IN_SUMS if statistic in _SUMS else _BEARABLE_TIES):
        return ""
    note = "many times are tied, and rounding alone can make the p-value small"
    step = apparent_resolution(sample)
    cure = (
        f"resolution={step:.10g}"
        if step
        else "the rounding step as resolution=, if the times share one"
    )
    warnings.warn(f"{note}: give {cure}", DataWarning, stacklevel=3)
    return note


def _under_fit(
    sample: Sample, boundary: bool, rounding: Rounding | None, wanted: Wanted, key: int, count: int
) -> tuple[float, Floats]:
    batch = fit(sample, boundary=boundary)._batch  # says why, if there is no estimate
    model = rounding.unrounded_fit(sample) if rounding else batch.parameters
    _, drawn = next(repetitions(batch, np.zeros(1, int), model, np.array([key]), np.arange(count)))
    simulated = statistics.of_repetitions(drawn, wanted, rounding.batch if rounding else None)
    return statistics.of_batch(_unpooled(sample), wanted).item(), simulated[:, 0]


def _unpooled(sample: Sample) -> SampleBatch:
    """In order of time, with a row for each failure."""
    order = np.argsort(sample.times, kind="stable")
    rows = np.repeat(order, np.where(sample.failed, sample.counts, 1)[order])
    counts = np.where(sample.failed, 1.0, sample.counts)[rows]
    return SampleBatch(sample.times[rows][None], sample.failed[rows][None], counts)


def _window(sample: Sample, statistic: str, window: int | None) -> int:
    if statistic not in statistics.ENTROPIES:
        if window is not None:
            raise DataError(
                "window= applies only to the entropy statistics, and not to "
                f"statistic={statistic!r}"
            )
        return 0
    if window is None:
        widest = int(tied_failures(sample).max())
        return min(max(statistics.default_window(sample.n), widest), sample.n // 2)
    if checks.whole(window, "window") > sample.n // 2:
        raise DataError(f"window must be at most half the sample size, {sample.n // 2}")
    return int(window)


def _under_family(
    sample: Sample,
    family: Family,
    kappa: float | None,
    rounding: Rounding | None,
    wanted: Wanted,
    key: int,
    count: int,
) -> tuple[float, Floats]:
    def measure(times: Floats) -> Floats:
        with np.errstate(all="ignore"):  # rounding can leave a resample no spread
            scores = families.fit_rows(times, family, kappa)[0]
        return statistics.of_scores(scores, wanted)[:, 0]

    life = families.fit_generalised(sample, family, kappa=kappa).distribution
    rng, rows, simulated = np.random.default_rng(key), max(100_000 // sample.n, 1), []
    with counting(count) as advance:
        for done in range(0, count, rows):
            lives = life.sample((min(rows, count - done), sample.n), rng=rng)
            # Near Owen's boundary some lives underflow to zero.
            lives = lives.clip(life.beta * 1e-100, life.beta * 1e100)
            simulated.append(measure(rounding.times(lives) if rounding else lives))
            advance(len(lives))
    return measure(families.units(sample)[None]).item(), np.concatenate(simulated)
