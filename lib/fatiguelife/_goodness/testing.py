"""A test of fit with a parametric bootstrap p-value."""

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._arrays import Floats, Seed
from fatiguelife._errors import DataError
from fatiguelife._goodness import families, statistics
from fatiguelife._goodness.families import Family
from fatiguelife._goodness.statistics import Statistic, Wanted
from fatiguelife._inference import pvalues
from fatiguelife._inference.fit import fit
from fatiguelife._inference.problem import resamples_for
from fatiguelife._inference.resampling import Design, stream_key
from fatiguelife._inference.results import TestResult
from fatiguelife._inference.table import Table
from fatiguelife._model import checks
from fatiguelife._model.sample import Sample

_MOST_FOR_KERNEL_DENSITY = 2000


def goodness_of_fit(
    sample: Sample | ArrayLike,
    statistic: Statistic = "ad",
    *,
    family: Family | None = None,
    kappa: float | None = None,
    window: int | None = None,
    resamples: int | None = None,
    rng: Seed = 0,
) -> TestResult[float]:
    """Test that a sample is Birnbaum–Saunders, with parameters unknown.

    The p-value comes from repeating the life test under the fit, censoring included, and fitting
    every repetition. Those with no finite estimate are left out, as the sample itself had one.
    The level is as stated for complete and type II samples. With staggered suspensions, or few
    failures in a type I test, it is conservative: a 5% test rejects 2% to 5% of true models.

    Parameters
    ----------
    statistic
        ``"ad"``, ``"cvm"``, ``"ks"``: the Anderson–Darling, Cramér–von Mises and
        Kolmogorov–Smirnov distances from the Kaplan–Meier curve, up to the last time observed.
        The rest need a complete sample, and standardise its normal scores: ``"ad_modified"``,
        ``"cvm_modified"``, ``"ks_modified"`` (Chen and Balakrishnan); ``"meintanis"`` (the
        characteristic function, with weight exp(−t²)); and the entropy ratios ``"vasicek"``,
        ``"ebrahimi"``, ``"van_es"``, ``"correa"``, ``"alizadeh"``, which reject when small.
    family, kappa
        Test a generalised family, as `fit_generalised` fits it.
    window
        For an entropy statistic. By default it is √n, widened if tied times would fill it.

    Examples
    --------
    >>> from fatiguelife import datasets
    >>> round(goodness_of_fit(datasets.load("ozone")).statistic, 3)
    1.343
    """
    sample = sample if isinstance(sample, Sample) else Sample(sample)
    checks.choice(statistic, "statistic", statistics.NAMES)
    table = Table.of(sample)
    table.require_known_times("a test of fit", "compare the fit with plots.survival")
    if statistic not in statistics.DISTANCES:
        table.require_complete(f"statistic={statistic!r}", "use 'ad', 'cvm' or 'ks'")
    if family is None and kappa is not None:
        raise DataError("kappa belongs to a generalised family: name one with family=")
    if sample.failures < 3:
        fit(sample)
        raise DataError(f"a test of fit needs three failures, and there are {sample.failures}")
    if statistic == "alizadeh" and sample.n > _MOST_FOR_KERNEL_DENSITY:
        raise DataError(f"'alizadeh' takes at most {_MOST_FOR_KERNEL_DENSITY} units: use 'vasicek'")
    effort = Design.of(table).effort * (1 if family is None else 10)
    count = resamples_for(effort) if resamples is None else checks.whole(resamples, "resamples")
    width, note = _window(sample, statistic, window)
    wanted, key = [(statistic, width)], stream_key(rng)
    if family is None:
        fit(sample)  # says why, if there is no estimate
        observed = statistics.of_table(_unpooled(sample), wanted).item()
        simulated = statistics.of_resamples(table, 0, wanted, key, count)[:, 0]
    else:
        observed, simulated = _under_family(sample, family, kappa, wanted, key, count)
    if not (0 < observed < np.inf):
        raise DataError(f"tied times fill a window of {width}: use a wider one, or statistic='ad'")
    sign = -1 if statistic in statistics.ENTROPIES else 1
    pvalue, mcse = pvalues.upper_tail(sign * observed, sign * simulated[~np.isnan(simulated)])
    hypothesis = "Birnbaum–Saunders" if family is None else f"the {family} family"
    return TestResult(observed, pvalue, statistic, hypothesis, mcse=mcse, note=note)


def _unpooled(sample: Sample) -> Table:
    """In order of time, with a row for each failure."""
    order = np.argsort(sample.times, kind="stable")
    rows = np.repeat(order, np.where(sample.failed, sample.counts, 1)[order])
    counts = np.where(sample.failed, 1.0, sample.counts)[rows]
    return Table(sample.times[rows][None], sample.failed[rows][None], counts)


def _window(sample: Sample, statistic: str, window: int | None) -> tuple[int, str]:
    """The window, and a note on it or on ties."""
    index = np.unique(sample.times[sample.failed], return_inverse=True)[1]
    tied = np.bincount(index, sample.counts[sample.failed])
    notes = []
    if tied.max() > max(sample.failures**0.5 / 2, 2):
        notes.append("many times are tied, and rounding alone can make the p-value small")
    if statistic not in statistics.ENTROPIES:
        if window is not None:
            raise DataError(f"statistic={statistic!r} has no window")
        return 0, "".join(notes)
    if window is None:
        window = min(max(statistics.default_window(sample.n), int(tied.max())), sample.n // 2)
    elif checks.whole(window, "window") > sample.n // 2:
        raise DataError(f"window must be at most half the sample size, {sample.n // 2}")
    return int(window), "; ".join([f"window {window}", *notes])


def _under_family(
    sample: Sample, family: Family, kappa: float | None, wanted: Wanted, key: int, count: int
) -> tuple[float, Floats]:
    def measure(times: Floats) -> Floats:
        return statistics.of_scores(families.fit_rows(times, family, kappa)[0], wanted)[:, 0]

    life = families.fit_generalised(sample, family, kappa=kappa).distribution
    rng, rows = np.random.default_rng(key), max(500_000 // sample.n, 1)
    sizes = [min(rows, count - done) for done in range(0, count, rows)]
    # Near Owen's boundary some lives underflow to zero.
    drawn = (
        life.sample((size, sample.n), rng=rng).clip(life.beta * 1e-100, life.beta * 1e100)
        for size in sizes
    )
    return measure(families.units(sample)[None]).item(), np.concatenate([*map(measure, drawn)])
