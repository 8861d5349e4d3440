"""Inference for the Birnbaum–Saunders (fatigue-life) distribution.

Start with `fit` for one sample, `regress` for lifetimes with covariates, `compare` for groups and
`goodness_of_fit` to check the distribution. `Sample` describes censored or truncated data, and
`read` makes one from a file. `read_table` also returns the file's covariates.

The default method for tests and confidence intervals is called ``"calibrated"``. It is a parametric
bootstrap of the signed likelihood root, which is the square root of the likelihood ratio statistic
with the sign of the estimate minus the null value.

The public names are those listed here, and those in `audit`, `datasets`, `notebook`, `plots` and
`simulation`.
"""

from typing import TYPE_CHECKING

from fatiguelife import _lazy

if TYPE_CHECKING:
    from fatiguelife import audit, datasets, notebook, plots, simulation  # noqa: F401
    from fatiguelife._analysis.read import LifeTable, read, read_table
    from fatiguelife._classical.expansions import bartlett_constant
    from fatiguelife._data.sample import Sample
    from fatiguelife._errors import DataError, DataWarning, NoEstimateError
    from fatiguelife._fits.comparing import compare
    from fatiguelife._fits.fit import Fit, fit
    from fatiguelife._fits.many import Fits, fit_many
    from fatiguelife._fits.many_coverage import Resamples
    from fatiguelife._fits.many_intervals import Intervals
    from fatiguelife._fits.regression import Regression, regress
    from fatiguelife._fits.rivals import RivalFit, fit_rival, regress_rival
    from fatiguelife._goodness.families import GeneralisedFit, fit_generalised
    from fatiguelife._goodness.testing import goodness_of_fit
    from fatiguelife._inference.interval_table import IntervalTable
    from fatiguelife._inference.results import Estimate, Interval, TestResult
    from fatiguelife._inference.status import Status
    from fatiguelife._probability.birnbaum_saunders import BirnbaumSaunders
    from fatiguelife._probability.relatives import (
        OwenBirnbaumSaunders,
        PowerBirnbaumSaunders,
        SinhNormal,
    )
else:
    __getattr__, __dir__ = _lazy.attach(__name__)

__all__ = [
    "BirnbaumSaunders",
    "DataError",
    "DataWarning",
    "Estimate",
    "Fit",
    "Fits",
    "GeneralisedFit",
    "Interval",
    "IntervalTable",
    "Intervals",
    "LifeTable",
    "NoEstimateError",
    "OwenBirnbaumSaunders",
    "PowerBirnbaumSaunders",
    "Regression",
    "Resamples",
    "RivalFit",
    "Sample",
    "SinhNormal",
    "Status",
    "TestResult",
    "bartlett_constant",
    "compare",
    "datasets",
    "fit",
    "fit_generalised",
    "fit_many",
    "fit_rival",
    "goodness_of_fit",
    "read",
    "read_table",
    "regress",
    "regress_rival",
]
