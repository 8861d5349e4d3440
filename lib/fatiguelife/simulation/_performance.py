"""The comparison of several methods on the same simulated samples."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, Self

import numpy as np
import pandas as pd

from fatiguelife._arrays import Floats
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife.simulation._cells import RESULT_COLUMNS, Summarised
from fatiguelife.simulation._measures import measures
from fatiguelife.simulation._method_results import FIELDS, as_arrays, count, first_error


class Performance:
    """The results of several methods on simulated samples, to be judged against the truth.

    Call `summary` for the performance measures. Or return this object from the `replicate` function
    of `run`, with ``labels=["method", "measure"]``, to get them for each cell of a study.

    Parameters
    ----------
    methods
        A mapping from each method's name to its results, in any of these forms:

        - an array of estimates;
        - a dictionary or DataFrame with some of the arrays ``estimate``, ``se`` (its standard
          error), ``low`` and ``high`` (confidence bounds), and ``pvalue``;
        - an object with such attributes, as `Fits.interval` and `Fits.test` return;
        - a list with a number, such a dictionary or such an object for each sample, as `each`
          returns. None, NaN or an exception marks a sample with no result.
    truth
        The true value, which only p-values can do without. For several parameters, give a mapping
        such as ``{"alpha": 0.5, "beta": 1}``. Each method's results then have those names as keys
        or attributes, as `Fits` and `Estimate` do, and the labels are ``["method", "parameter",
        "measure"]``.
    significance
        A test rejects if its p-value is at most this.

    Notes
    -----
    Estimates give the measures ``bias``, ``relative bias`` (unless the truth is 0), ``median
    bias``, ``empirical SE``, ``MSE`` and ``RMSE``. Standard errors give ``model SE``, and ``SE
    ratio``, which is that over the empirical SE. Bounds give ``coverage``, ``too high`` and ``too
    low`` and, if there are two, ``mean width``, ``median width`` and ``unbounded``. P-values give
    the ``rejection rate``, which is the size if the null hypothesis is true and otherwise the
    power. The manual's page "Compare your own estimator" has the formulas.

    A measure leaves out the samples in which a number that it needs is NaN, and counts them in the
    column ``failed``. Infinite estimates and standard errors are left out and counted too, except
    that the median bias keeps them. An infinite bound is a valid result.

    Examples
    --------
    >>> samples = np.random.default_rng(1).normal(size=(10_000, 25))
    >>> methods = {"mean": samples.mean(axis=1), "median": np.median(samples, axis=1)}
    >>> Performance(methods, truth=0).summary().query("measure == 'RMSE'").round(3)
       method measure  estimate   mcse  replications  failed
    4    mean    RMSE     0.199  0.001         10000       0
    9  median    RMSE     0.246  0.002         10000       0
    """

    def __init__(
        self,
        methods: Mapping[str, Any],
        truth: float | Mapping[str, float] | None = None,
        *,
        significance: float = 0.05,
    ) -> None:
        if not (isinstance(methods, Mapping) and methods):
            raise DataError("methods must map each method's name to its results: {'mine': ...}")
        self._significance = checks.number(significance, "significance", 0, 1)
        self._truths = _truths(truth)
        names = [name for name in self._truths if name is not None]
        self._labels = ("method", "parameter", "measure") if names else ("method", "measure")
        self._arrays: dict[str, dict[str | None, dict[str, Floats]]] = {}
        self._errors = {method: first_error(results) for method, results in methods.items()}
        sizes = {}
        for method, results in methods.items():
            try:
                found = {name: as_arrays(results, name, names) for name in self._truths}
                self._arrays[method], sizes[method] = found, count(results, found)
                if truth is None and set(found[None]) - {"pvalue"}:
                    raise DataError("estimates and intervals need the true value: give truth=")
            except DataError as error:
                raise DataError(f"in the results of the method {method!r}, {error}") from None
        if len(set(sizes.values())) > 1:
            raise DataError(f"the methods have results for different numbers of samples: {sizes}")
        self._size = sizes.popitem()[1]

    def summary(self) -> pd.DataFrame:
        """Return the performance measures, in the tidy form that `run` gives.

        There is a row for each method and measure, with the columns ``estimate``, ``mcse`` (its
        Monte Carlo standard error), ``replications`` and ``failed``.

        Raises
        ------
        DataError
            If a method raised an exception and gave no result for any sample. The message quotes
            the first exception.
        """
        rows = [
            (*key, estimate, mcse, self._size, failed)
            for key, estimate, mcse, failed in self._pooled([self])
        ]
        return pd.DataFrame(rows, columns=[*self._labels, *RESULT_COLUMNS])

    def _pooled(self, batches: Sequence[Self]) -> Iterator[Summarised]:
        """The measures over all the batches, of which this is the first."""
        if any(batch._definition() != self._definition() for batch in batches):
            raise DataError("every batch of a cell must have the same methods and the same truth")
        for method in self._arrays:
            found = {name: _joined(batches, method, name) for name in self._truths}
            arrays = [values for fields in found.values() for values in fields.values()]
            if all(np.isnan(values).all() for values in arrays):
                _refuse_if_it_raised(batches, method)
            if not arrays:  # the method must still have rows, to show that it gave nothing
                nothing = np.full(sum(batch._size for batch in batches), np.nan)
                for name, truth in self._truths.items():
                    found[name] = {"pvalue" if math.isnan(truth) else "estimate": nothing}
            for name, fields in found.items():
                key = (method,) if name is None else (method, name)
                for measure, *numbers in measures(fields, self._truths[name], self._significance):
                    yield (*key, measure), numbers[0], numbers[1], int(numbers[2])

    def _definition(self) -> object:
        return set(self._arrays), self._truths, self._significance

    def __repr__(self) -> str:
        return f"Performance({', '.join(map(str, self._arrays))}; {self._size} samples)"


def _truths(truth: float | Mapping[str, float] | None) -> dict[str | None, float]:
    if isinstance(truth, Mapping) and truth:
        return {name: checks.number(value, f"the true {name}") for name, value in truth.items()}
    return {None: math.nan if truth is None else checks.number(truth, "truth")}


def _joined(batches: Sequence[Performance], method: str, name: str | None) -> dict[str, Floats]:
    """A batch in which the method always failed has no arrays, and is filled with NaN."""
    parts = [(batch._arrays[method][name], np.full(batch._size, np.nan)) for batch in batches]
    return {
        field: np.concatenate([arrays.get(field, missing) for arrays, missing in parts])
        for field in FIELDS
        if any(field in arrays for arrays, _ in parts)
    }


def _refuse_if_it_raised(batches: Sequence[Performance], method: str) -> None:
    for batch in batches:
        if (error := batch._errors[method]) is not None:
            raise DataError(
                f"the method {method!r} failed on all {sum(one._size for one in batches)} samples. "
                f"Its first error was {type(error).__name__}: {error}"
            ) from error
