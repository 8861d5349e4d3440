"""The `Problem` for any quantity of any model."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np

from fatiguelife._arrays import Floats, Integers
from fatiguelife._general import search
from fatiguelife._general.constraints import Held
from fatiguelife._general.fits import NO_FAILURES, NO_SPREAD, NOT_CONVERGED, OK, UNBOUNDED, FitBatch
from fatiguelife._general.solution import Solution
from fatiguelife._inference.default_method import Size
from fatiguelife._inference.problem import REACH, STEP_AT_BOUNDARY, Problem
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.model import Model
from fatiguelife._model.quantities.base import Probability, Quantity


@dataclass(frozen=True, eq=False)
class ModelProblem(Problem):
    solution: Solution
    quantity: Quantity
    setting: Model
    _solved: dict[float, FitBatch] = field(default_factory=dict, init=False)

    def _lives(self, theta: Floats) -> Lifetimes:
        return self.setting.lifetimes(theta).at((..., 0))

    def _of(self, theta: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return self.quantity.of(self._lives(theta))

    def estimates(self, fits: FitBatch) -> Floats:
        """The working values. One that is still moving at a supremum is infinite."""
        values, grows = self._of(fits.theta), self.quantity.grows_with_life
        with np.errstate(invalid="ignore"):  # a value that is already infinite
            drift = self._of(fits.theta + fits.step.clip(-4, 4)) - values
        moving = (fits.status == UNBOUNDED) | (fits.status == NO_SPREAD)
        if grows and not isinstance(self.quantity, Probability):
            # As the shape shrinks, every time only nears the median.
            moving &= self._lives(fits.step).log_shape > -1e-3
        moving &= np.abs(drift) > 1e-3 * self.error
        values = np.where(moving, np.copysign(np.inf, drift), values)
        values[fits.status == NO_FAILURES] = np.inf if grows else np.nan
        values[fits.status == NOT_CONVERGED] = np.nan
        return values

    @cached_property
    def _value(self) -> float:
        fit = self.solution.fit
        return float((self._of(fit.theta) if self.has_maximum else self.estimates(fit))[0])

    @property
    def reported(self) -> float:
        return float(self.quantity.natural(self._value))

    @cached_property
    def estimate(self) -> float:
        value = float(self.quantity.within_range(self._value))
        if self.has_maximum or math.isfinite(self._value):
            return value
        is_chance = isinstance(self.quantity, Probability)
        return math.copysign(8.0, value) if is_chance else float(self.solution.data.log_time.max())

    @cached_property
    def error(self) -> float:
        """By the delta method."""
        if not self.has_maximum:
            return STEP_AT_BOUNDARY
        if self.estimate != self._value:  # a reliability of 0 or 1
            return 1.0
        return math.sqrt(self.gradient @ self.solution.covariance @ self.gradient)

    @cached_property
    def gradient(self) -> Floats:
        """Of the working value in θ, by central differences."""
        theta, steps = self.solution.theta, np.full(self.setting.size, 1e-4)
        if isinstance(self.quantity, Probability):  # which turns on the scale of the shape
            self.setting.split(steps)[1][:] *= min(self.fitted.shape.item(), 1.0)
        return (self._of(theta + np.diag(steps)) - self._of(theta - np.diag(steps))) / (2 * steps)

    @cached_property
    def reach(self) -> float:
        """A change of 1 in a coefficient moves its predictor by 1 in root mean square."""
        if isinstance(self.quantity, Probability):
            return REACH + abs(self.estimate)
        setting, (of_shape, of_location) = self.setting, self.setting.split(self.solution.theta)
        if self.quantity.set_by == "shape":
            # Rounding swamps a truncated likelihood once the log lifetimes spread over 10⁶.
            swamped = setting.distribution.inverse_link(math.exp(REACH / 2)) > 1e6
            reach = REACH / (5 if swamped and self.solution.data.entry is not None else 2)
            return reach * float(np.linalg.norm(setting.shape.jacobian(of_shape)))
        reach = (
            REACH / 2 * max(float(np.linalg.norm(setting.location.jacobian(of_location))), 1e-300)
        )
        if self.quantity.grows_with_life:  # the log quantiles spread out as the shape grows
            spread = setting.distribution.inverse_link(REACH * self.fitted.shape.item())
            reach = max(reach, min(float(spread), 400.0))
        return reach

    def held(self, x: float) -> Held:
        return Held(self.quantity, self.setting, x)

    def restricted(self, x: float) -> FitBatch:
        """The maximum under the hypothesis `x`.

        A search from afar can stop short, and with intervals, truncation or a varying shape it can
        stop at a lower maximum. The maximum is then also followed out from the estimate, in steps
        that depend on `x` alone, and sought again from a small shape.
        """
        if x not in self._solved:
            solution, found = self.solution, None
            is_simple = solution.data.is_plain and solution.model.has_common_shape
            if is_simple or (self._is_concave and self.quantity.pinned(x)):
                found = solution.restricted(self.held(x))
            trusted = (OK, UNBOUNDED, NO_SPREAD) if is_simple else (OK,)
            if found is None or int(found.status[0]) not in trusted:
                found = solution.restricted(self.held(x), *self._along_path(x), *self._narrow)
            self._solved[x] = found
        return self._solved[x]

    def _along_path(self, x: float) -> list[Floats]:
        """Starts at the maximum for the step before `x`, and on the line through the last two."""
        if (nearer := self._step_before(x)) is None:
            return [self.solution.theta]
        last = self.restricted(nearer).theta[0]
        earlier = self._step_before(nearer)
        if earlier is None or self._failed(nearer) or self._failed(earlier):
            return [last]
        slope = (last - self.restricted(earlier).theta[0]) / (nearer - earlier)
        return [last, last + slope * (x - nearer)]

    @cached_property
    def _is_concave(self) -> bool:
        return search.is_concave(self.solution.model, self.solution.data)

    @cached_property
    def _narrow(self) -> list[Floats]:
        """Starts with a small shape: at the fitted medians and, if those ran off, at the data."""
        model, counts = self.solution.model, self.solution.data.counts[0]
        of_shape, of_location = model.split(self.solution.theta)
        log_shapes = np.minimum(model.shape.value(of_shape), 0.0) - 3
        starts = [np.append(model.shape.nearest(log_shapes, counts), of_location)]
        if not self.has_maximum or self.quantity.set_by == "both":
            starts += [search.least_squares(model, self.solution.data)[0]]
        return starts

    def _step_before(self, x: float) -> float | None:
        """The last value short of `x`, among those whose distances from the estimate double."""
        gap, first = x - self.estimate, min(self.error, self.reach / 20)
        if not first * 1.001 < abs(gap) < math.inf:
            return None
        doublings = math.floor(math.log2(abs(gap) / (first * 1.001)))
        return self.estimate + math.copysign(first * 2.0**doublings, gap)

    def _failed(self, x: float) -> bool:
        return int(self.restricted(x).status[0]) == NOT_CONVERGED

    def _solved_near(self, x: float) -> float | None:
        """`x` or, if its search failed, about the furthest value short of it whose did not."""
        if not self._failed(x):
            return x
        nearer = self._step_before(x)
        if nearer is not None and self._failed(nearer):
            return self._solved_near(nearer)
        ends = [self.estimate if nearer is None else nearer, x]
        for _ in range(5):
            middle = sum(ends) / 2
            ends[self._failed(middle)] = middle
        return None if ends[0] == self.estimate else ends[0]

    def root(self, x: float) -> float:
        """A search that failed shows nothing against `x`, so the root is that of a nearer value."""
        if (near := self._solved_near(x)) is None:
            return 0.0
        gap = max(float(self.solution.fit.loglik[0] - self.restricted(near).loglik[0]), 0.0)
        return math.copysign(math.sqrt(2 * gap), self._value - near)

    def has_root_beyond(self, x: float, size: float) -> bool:
        """With a concave log-likelihood the root only grows outward, and far fits are slow."""
        gap = 2 * size * self.error
        if not (self._is_concave and gap < abs(x - self.estimate)):
            return False
        return abs(self.root(self.estimate + math.copysign(gap, x - self.estimate))) > size

    def null_roots(self, x: float, key: int, numbers: Integers) -> Floats:
        near = self._solved_near(self.quantity.to_simulate(x))
        x = self.estimate if near is None else near
        null = self.solution.theta if near is None else self.restricted(x).theta[0]
        ratios, fits = self.solution.null_ratios(null, self.held(x), key, numbers)
        side = self._of(fits.theta) - x
        if self.quantity.grows_with_life or self.quantity.set_by == "shape":
            side[fits.status == NO_FAILURES] = 1.0  # every life is then estimated as endless
        return np.copysign(np.sqrt(ratios), side)

    def bootstrap(self, key: int, resamples: int) -> Floats:
        return self.estimates(self.solution.refits(key, resamples))

    @cached_property
    def fitted(self) -> Lifetimes:
        return self._lives(self.solution.fit.theta)

    def refits(self, key: int, resamples: int) -> Lifetimes:
        fits = self.solution.refits(key, resamples)
        found = self._lives(fits.theta)
        found.log_median[fits.status == NO_FAILURES] = np.inf
        found.log_median[fits.status == NOT_CONVERGED] = np.nan
        return found

    def about(self, quantity: Quantity) -> Self:
        return replace(self, quantity=quantity)

    def size(self) -> Size:
        return self.solution.size()

    def resamples(self) -> int:
        return self.solution.resamples()

    def assumption(self) -> str:
        return self.solution.assumption()

    @property
    def is_exactly_resampled(self) -> bool:
        return self.solution.is_exactly_resampled

    @property
    def has_maximum(self) -> bool:
        return self.solution.has_maximum

    @cached_property
    def is_all_truncated(self) -> bool:
        return (entry := self.solution.data.entry) is not None and bool(entry.min() > -np.inf)

    def enters_after_median(self, x: float | None) -> bool:
        theta = self.solution.theta if x is None else self.restricted(x).theta[0]
        log_medians = self.solution.model.lifetimes(theta).log_median
        entry = self.solution.data.entry
        return entry is not None and bool((log_medians < entry).all())

    def is_beyond_boundary(self, x: float) -> bool:
        return True

    def local_maxima(self) -> Floats:
        if not self.solution.others.size:
            return np.empty(0)
        found, far = self._of(self.solution.others), 0.95 * self.reach
        return np.unique(found[~np.isnan(found)].clip(self.estimate - far, self.estimate + far))
