"""One sample with its fitted model, and the parametric bootstrap of that fit."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._data.sample import Sample
from fatiguelife._general import search
from fatiguelife._general.constraints import Constraint
from fatiguelife._general.fits import NO_FAILURES, NOT_CONVERGED, OK, FitBatch, likelihood_ratios
from fatiguelife._inference.default_method import Size, observations
from fatiguelife._inference.problem import Resampled
from fatiguelife._inference.pvalues import split_ties
from fatiguelife._model.model import Model
from fatiguelife._model.observations import Observations
from fatiguelife._model.schemes.base import Scheme
from fatiguelife._model.schemes.recognise import draws_every_unit, recognise, settings
from fatiguelife._progress import counting

_FIRST = np.zeros(1, int)
_PLAUSIBLE = 8.0  # a fall in log-likelihood, which is a root of 4
_MOST_KEPT = 6
_MOST_ROWS_RESTARTED, _MOST_PARAMETERS_RESTARTED = 2000, 15  # where a second maximum is implausible
_IN_TAIL = 1.5**2  # a likelihood ratio at which a resample begins to matter
TAIL_RESTARTS, _RESTARTS_IF_FAILED = 2, 8
_LENIENT = 2 / 3  # below α = 3, a restart changes fewer than one resample in a thousand


@dataclass(frozen=True, eq=False)
class Solution(Resampled):
    """`fit` is the highest point found from `starts` starting points, and may be no maximum.

    `others` has θ at the lesser local maxima that the data could support. The rows of `covariates`
    say which units share a setting, and `ends` has any log stopping times that were stated.
    """

    model: Model
    sample: Sample
    data: Observations
    fit: FitBatch
    covariates: Floats
    ends: Floats | None
    starts: int = 1
    others: Floats = field(default_factory=lambda: np.empty((0, 0)))
    _known: dict[str, Any] = field(default_factory=dict, init=False)

    @classmethod
    def of(
        cls, model: Model, sample: Sample, covariates: Floats, ends: Floats | None = None
    ) -> Self:
        data = Observations.of(sample)
        fit = search.climb(model, data, search.least_squares(model, data), cold=True)
        starts, others = 1, np.empty((0, model.size))
        calm = search.is_calm(model, data, fit.theta[0])
        large = sample.times.size > _MOST_ROWS_RESTARTED or model.size > _MOST_PARAMETERS_RESTARTED
        if not (search.is_concave(model, data) or (calm and large)):
            starts += search.restart(model, data, fit, _FIRST, None, search.restarts_for(data))
        if not (calm and starts <= 1 + search.RESTARTS) and (
            found := search.scattered(model, data, fit.theta[0])
        ):
            fit.improve(_FIRST, found)
            starts, others = starts + found.status.size, _lesser(found, fit.loglik[0])
        return cls(model, sample, data, fit, covariates, ends, starts, others)

    @property
    def theta(self) -> Floats:
        return np.asarray(self.fit.theta[0])

    @property
    def loglik(self) -> float:
        """Of the times themselves."""
        return float(self.fit.loglik[0]) + self.data.to_time_scale(self.sample)

    @property
    def information(self) -> Floats:
        if "information" not in self._known:
            self._known["information"] = -search.expand(
                self.model, self.data, self.fit.theta
            ).hessian[0]
        return np.asarray(self._known["information"])

    @property
    def covariance(self) -> Floats:
        return np.asarray(np.linalg.inv(self.information), float)

    @property
    def has_maximum(self) -> bool:
        """On a level ridge a search can stop, as at a maximum."""
        if int(self.fit.status[0]) != OK or (
            self.data.lower is None and self.model.has_common_shape
        ):
            return int(self.fit.status[0]) == OK
        if "maximum" not in self._known:
            shape = min(float(np.exp(self.model.lifetimes(self.theta).log_shape.mean())), 1.0)
            units = np.where(np.arange(self.model.size) < self.model.shape.size, 1.0, shape)
            least = np.linalg.eigvalsh(self.information * units * units[:, None])[0]
            self._known["maximum"] = bool(least > 1e-9)
        return bool(self._known["maximum"])

    def describe_search(self) -> str:
        if search.is_concave(self.model, self.data):
            return "the log-likelihood is concave, so this is its global maximum"
        if self.starts == 1:
            return (
                "this is the maximum reached from the least squares fit; a second one is "
                "implausible with so small a shape, and none was sought in so large a problem"
            )
        count = len(self.others)
        others = f"{count} lower local maxim{'a' if count > 1 else 'um'}" if count else "no other"
        return (
            f"this is the highest maximum found from {self.starts} starting points, which is no "
            f"proof that it is global; the search found {others} within {_PLAUSIBLE:g} of it in "
            "log-likelihood"
        )

    def restricted(self, on: Constraint, *starts: Floats) -> FitBatch:
        """The highest maximum under a hypothesis, from the fit, its other maxima and `starts`."""
        model, data = self.model, self.data
        every = np.vstack([self.fit.theta, *starts, *self.others])
        cold = (np.arange(len(every)) == 0) & model.has_common_shape
        copies = data.samples(np.zeros(len(every), int))
        found = search.climb(model, copies, every, on, cold=cold, starts=len(every))
        best = found.samples(_FIRST)
        if len(every) > 1:
            best.improve(_FIRST, found)
        if int(best.status[0]) == NOT_CONVERGED or not search.is_calm(model, data, best.theta[0]):
            best.improve(_FIRST, search.climb(model, data, self.theta, on))
            count = 4 if search.is_concave(model, data) else search.restarts_for(data)
            search.restart(model, data, best, _FIRST, on, count)
        return best

    @property
    def settings(self) -> Integers:
        if "settings" not in self._known:
            self._known["settings"] = settings(self.covariates)
        return np.asarray(self._known["settings"])

    @property
    def scheme(self) -> Scheme:
        if "scheme" not in self._known:
            self._known["scheme"] = recognise(self.sample, self.settings, self.ends)
        found: Scheme = self._known["scheme"]
        return found

    def size(self) -> Size:
        sample, each = self.sample, self.sample.failures / self.model.size
        whole = draws_every_unit(sample) or not Size(each, sample.n).is_slow
        return Size(each, sample.n if whole else observations(sample, lambda: self.settings))

    def resamples(self) -> int:
        return 1999 if self.sample.n <= 150 else 999

    def assumption(self) -> str:
        return self.scheme.assumption

    @property
    def is_exactly_resampled(self) -> bool:
        return self.data.lower is None or self.scheme.is_exact

    def draw(
        self, theta: Floats, key: int, numbers: Integers
    ) -> Iterator[tuple[Integers, Model, Observations]]:
        """Resamples under `theta`, a part at a time, with the sample's row for each column."""
        with counting(numbers.size) as advance:
            for rows, data in self.scheme.resamples(self.model.lifetimes(theta), key, numbers):
                yield rows, self.model.rows(rows), data
                advance(data.size)

    def refits(self, key: int, resamples: int) -> FitBatch:
        drawn = self.draw(self.theta, key, np.arange(resamples))
        return FitBatch.joined(search.refit(model, data, self.theta) for _, model, data in drawn)

    def untied(self, simulated: Floats, numbers: Integers) -> Floats:
        return simulated if self.data.lower is None else split_ties(simulated, numbers)

    def null_ratios(
        self, null: Floats, on: Constraint, key: int, numbers: Integers
    ) -> tuple[Floats, FitBatch]:
        """LR and the free maximum, for resamples under the restricted fit `null`."""
        fits = [
            both_fits(model, data, null, on) for _, model, data in self.draw(null, key, numbers)
        ]
        free, under = map(FitBatch.joined, zip(*fits, strict=True))
        return np.abs(self.untied(likelihood_ratios(free, under), numbers)), free


def both_fits(
    model: Model, data: Observations, null: Floats, on: Constraint
) -> tuple[FitBatch, FitBatch]:
    """Only a resample near the tail can change a p-value or a bound, so only that is restarted."""
    under = search.refit(model, data, null, on)
    start = np.where(under.status[:, None] == NOT_CONVERGED, null, under.theta)
    free = search.refit(model, data, start)
    in_tail = (free.loglik > under.loglik + _IN_TAIL / 2) & (free.status != NO_FAILURES)
    doubtful = in_tail & ~search.has_concave_terms(model, under.theta, _LENIENT)
    settled = search.has_one_maximum(model, data, None) & (free.status == OK)
    for fits, own, chosen in [(free, None, doubtful & ~settled), (under, on, doubtful)]:
        if (rows := np.flatnonzero(chosen)).size:
            search.restart(model, data, fits, rows, own, TAIL_RESTARTS, rough=True)
    for fits, own in [(free, None), (under, on)]:
        if (rows := np.flatnonzero(fits.status == NOT_CONVERGED)).size:
            fits.theta[rows] = start[rows]
            search.restart(model, data, fits, rows, own, _RESTARTS_IF_FAILED, rough=True)
    return free, under


def lesser_maxima(model: Model, data: Observations, starts: Floats, best: float) -> Floats:
    """θ at the distinct, plausible local maxima below `best` that these starts lead to."""
    if not starts.size:
        return starts
    return _lesser(search.climb(model, data.samples(np.zeros(len(starts), int)), starts), best)


def _lesser(found: FitBatch, best: float) -> Floats:
    with np.errstate(invalid="ignore"):  # every search may have failed
        falls = np.where(found.status == NOT_CONVERGED, np.inf, best - found.loglik)
    rows = np.flatnonzero((falls > 1e-5) & (falls < _PLAUSIBLE))
    distinct = np.unique(falls[rows].round(2), return_index=True)[1]
    return np.asarray(found.theta[rows[distinct[:_MOST_KEPT]]])
