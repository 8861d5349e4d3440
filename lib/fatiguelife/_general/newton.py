"""Local maxima of any model's likelihood by damped Newton steps, for many samples at once."""

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._general import likelihood
from fatiguelife._general.constraints import Constraint, Tangent
from fatiguelife._general.fits import (
    NO_FAILURES,
    NO_SPREAD,
    NOT_CONVERGED,
    OK,
    UNBOUNDED,
    FitBatch,
    Settings,
)
from fatiguelife._kernels.regression import limits
from fatiguelife._model.model import Model
from fatiguelife._model.observations import Observations

_GOING = -1
_MOST_HALVINGS, _AT_ONCE = 40, 60
# After these steps, a start that is this far behind the best is given up. The margin then shrinks
# at each step, because a few slow starts would otherwise take most of the time.
_TRIAL_STEPS, _HOPELESS, _SHRINKAGE = 15, 20.0, 0.9


def _marquardt_steps(gradient: Floats, hessian: Floats) -> tuple[Floats, Floats]:
    """With about the least damping that makes each matrix definite, or inf if none does."""
    size, rows = gradient.shape[1], np.arange(len(gradient))
    steps, damping, amount = np.zeros(gradient.shape), np.full(rows.size, np.inf), 0.0
    while rows.size and amount <= 1e12:
        matrix = amount * (np.abs(hessian[rows]) + 1) * np.eye(size) - hessian[rows]
        system = np.concatenate([matrix, gradient[rows, :, None]], axis=2)
        definite = np.ones(rows.size, bool)
        for j in range(size):  # Gauss–Jordan elimination, whose pivots show the definiteness
            definite &= system[:, j, j] > 0
            line = system[:, j] / system[:, j, [j]]
            system -= system[:, :, [j]] * line[:, None]
            system[:, j] = line
        steps[rows[definite]], damping[rows[definite]] = system[definite, :, -1], amount
        rows, amount = rows[~definite], max(amount * (1000 if amount < 1e-4 else 10), 1e-12)
    return steps, damping


class _Climb:
    """The samples that are still being searched are `rows`. `here` has their derivatives."""

    def __init__(
        self, model: Model, data: Observations, on: Constraint, how: Settings, fits: FitBatch
    ) -> None:
        self.model, self.data, self.on, self.how, self.fits = model, data, on, how, fits
        self.failures = data.failures
        self.rows = np.flatnonzero((self.failures > 0) | how.bounds_medians)
        self.stalled, self.fraction = np.zeros((2, data.size))
        shape = data.size, model.size, model.size
        self.gradient, self.hessian, self.basis = np.zeros(shape[:2]), *np.zeros((2, *shape))

    def _tangent(self, rows: Integers, theta: Floats) -> Tangent:
        return self.on.restrict(
            theta, likelihood.expand(self.model, self.data.samples(rows), theta)
        )

    def _move(self, rows: Integers, theta: Floats, there: Tangent, chosen: Bools) -> None:
        rows, (value, gradient, hessian) = rows[chosen], there.expansion
        self.fits.theta[rows], self.fits.loglik[rows] = theta[chosen], value[chosen]
        self.gradient[rows], self.hessian[rows] = gradient[chosen], hessian[chosen]
        self.basis[rows] = np.broadcast_to(there.basis, hessian.shape)[chosen]

    def run(self, starts: int) -> None:
        if not (rows := self.rows).size:
            return
        theta = self.on.restore(self.fits.theta[rows])
        self._move(rows, theta, self._tangent(rows, theta), np.ones(rows.size, bool))
        for steps in range(limits.MOST_STEPS):
            status = self._step(rows, steps)
            self.fits.status[rows] = np.where(status == _GOING, NOT_CONVERGED, status)
            rows = rows[status == _GOING]
            if steps >= _TRIAL_STEPS:
                best = self.fits.merit.reshape(-1, starts).max(axis=1)[rows // starts]
                margin = 1e-5 + _HOPELESS * _SHRINKAGE ** (steps - _TRIAL_STEPS)
                rows = rows[self.fits.loglik[rows] >= best - margin]
            if not rows.size:
                break

    def _step(self, rows: Integers, steps: int) -> Integers:
        """The tolerances go by the failures, as the information does, and not by the units."""
        model, how, fits = self.model, self.how, self.fits
        failures, theta, value = self.failures[rows], fits.theta[rows], fits.loglik[rows]
        reduced, damping = _marquardt_steps(self.gradient[rows], self.hessian[rows])
        step = fits.step[rows] = (self.basis[rows] @ reduced[..., None])[..., 0]
        gain = (reduced * self.gradient[rows]).sum(axis=1)
        in_shape, in_median = (np.abs(part).max(axis=1) for part in model.split(step))
        log_shapes = model.shape.value(model.split(theta)[0])
        change = model.shape.value(model.split(theta + step)[0]) - log_shapes
        log_shape = log_shapes.mean(axis=1)
        length = np.maximum(in_shape, in_median / np.minimum(np.exp(log_shape), 1.0))

        settled = how.is_rough & (damping == 0) & (length < 1e-2) & (gain < limits.ROUGH_GAIN)
        fits.theta[rows[settled]] += step[settled]
        fits.loglik[rows[settled]] += gain[settled] / 2
        # A trace of damping means a direction in which the censored units' pull is lost to
        # rounding.
        level = (length > 1e-2) | (failures == 0) | ((damping > 0) & (damping < 2e-9))
        flat = (limits.ROUGH_FLAT if how.is_rough else limits.FLAT) * (failures + np.abs(value) + 1)
        self.stalled[rows] = (self.stalled[rows] + 1) * (gain < flat)
        unbounded = self.stalled[rows] > np.where(
            level, 0, 8
        )  # near a maximum, the steps would end
        # A bent ridge is climbed ever more slowly, and the value by then is the supremum.
        spread = model.distribution.inverse_link(np.exp(log_shape))
        widening = (spread > np.exp(limits.WIDE)) & (change.mean(axis=1) > 0)
        unbounded |= how.may_have_ridge & (gain < 1e-3) & (widening | (steps > limits.MANY_STEPS))
        failed = (
            np.isinf(damping) | ~np.isfinite(value + gain) | (log_shape > limits.MOST_LOG_SHAPE)
        )
        status = np.select([failed, settled, unbounded], [NOT_CONVERGED, OK, UNBOUNDED], _GOING)

        # Toward a limit that is approached exponentially, every Newton step has the same length.
        leaps = how.is_rough & (self.fraction[rows] == 1) & (gain < 1e-2) & (length > 0.3)
        longest = np.minimum(2 / in_shape, 4 * np.maximum(spread, 1) / in_median)
        self.fraction[rows] = np.minimum(np.where(leaps, 4.0, 1.0), longest)
        going = status == _GOING
        status[going] = self._line_search(rows[going])

        small = (log_shapes < limits.LEAST_LOG_SHAPE) & (change < 0) & self.data.failed[rows]
        # With a little damping this is a level ridge, as intervals allow, and its value holds.
        at_rest = np.where(damping == 0, OK, np.where(damping < 1e-3, UNBOUNDED, NOT_CONVERGED))
        ended = [status != _GOING, small.any(axis=1), length < 1e-6]
        return np.select(ended, [status, NO_SPREAD, at_rest], _GOING)

    def _line_search(self, rows: Integers) -> Integers:
        """Halve each step until it gains. A few stragglers try many halvings in one call."""
        fits, places, halved = self.fits, np.arange(rows.size), 0
        while places.size and halved < _MOST_HALVINGS:
            width = min(max(_AT_ONCE // places.size, 1), _MOST_HALVINGS - halved) if halved else 1
            own = rows[places].repeat(width)
            fractions = self.fraction[own] * np.tile(0.5 ** np.arange(width), places.size)
            trial = self.on.restore(fits.theta[own] + fractions[:, None] * fits.step[own])
            there, value = self._tangent(own, trial), fits.loglik[own]
            gains = there.expansion.value >= value - 1e-11 * (self.failures[own] + np.abs(value))
            so_far = gains.reshape(-1, width).cumsum(axis=1)
            first = gains & (so_far.ravel() == 1)
            self._move(own, trial, there, first)
            self.fraction[rows[places]] *= 0.5**width
            self.fraction[own[first]] = fractions[first]
            places, halved = places[so_far[:, -1] == 0], halved + width
        return np.where(np.isin(np.arange(rows.size), places), NOT_CONVERGED, _GOING)


def _with_guessed_shape(model: Model, data: Observations, how: Settings, theta: Floats) -> Floats:
    """From the failures' residuals, and those of the censored units beyond their medians."""
    residuals = data.log_time - model.lifetimes(theta).log_median
    squares = model.distribution.link(residuals.clip(-200, 200)).value ** 2
    total = (data.counts * (data.failed | (residuals > 0)) * squares).sum(axis=1, keepdims=True)
    guess = np.maximum(np.log(total / data.failures[:, None] + 1e-16) / 2, how.least_guess)
    ones = np.ones(residuals.shape[1])
    return np.hstack([model.shape.nearest(guess * ones, ones), model.split(theta)[1]])


def climb(
    model: Model,
    data: Observations,
    on: Constraint,
    how: Settings,
    cold: Bools,
    fits: FitBatch,
    starts: int = 1,
) -> None:
    """Move each sample's θ in `fits` to a maximum. Where `cold`, its shape is first guessed.

    Each sample may be repeated for several `starts` in a row, of which only the best matter.
    """
    with np.errstate(all="ignore"):
        if (cold := cold & (data.failures > 0)).any():
            start = on.restore(fits.theta[cold])
            fits.theta[cold] = _with_guessed_shape(model, data.samples(cold), how, start)
        _Climb(model, data, on, how, fits).run(starts)
    fits.status[data.failures == 0] = NO_FAILURES
