"""From local maxima to the highest that can be found, by searches from many starting points."""

from functools import lru_cache
from typing import Any

import numpy as np

from fatiguelife._arrays import Bools, Floats, Integers
from fatiguelife._general import compiled, likelihood, newton
from fatiguelife._general.constraints import Constraint, Contrasts
from fatiguelife._general.fits import NO_FAILURES, NOT_CONVERGED, OK, FitBatch, Settings
from fatiguelife._model.distributions.birnbaum_saunders import SinhLink, SinhNormal
from fatiguelife._model.model import Expansion, Model
from fatiguelife._model.observations import Observations
from fatiguelife._model.predictors.linear import Constant, Linear

# A large sample leaves little room for a second maximum, and each restart costs more.
RESTARTS, _RESTARTS_IF_LARGE, _LARGE = 60, 4, 10_000
_MOST_ROWS_SCATTERED = 2000
_LOG_SHAPES = [-6.0, -4.0, -2.0, -1.0, 0.0, 1.0, 2.0, 3.0]
_SCATTERED, _ROWS_FITTED = (32, 512), 40_000  # the fewest and most starts, and their rows in all
_MOST_IN_NUMPY = 160
_PROGRESS = 1e-4  # along a level ridge, every round of restarts would gain a little less
_MARGIN = 4 / 3  # for the error in an estimated shape
_WIDE = 4.0  # a shape at which a search may stop on a ridge, far from a higher maximum


def expand(model: Model, data: Observations, theta: Floats) -> Expansion:
    """For one sample."""
    return (compiled if compiled.knows(model) else likelihood).expand(model, data, theta)


def climb(
    model: Model,
    data: Observations,
    start: Floats,
    on: Constraint | None = None,
    *,
    cold: bool | Bools = False,
    rough: bool = False,
    starts: int = 1,
) -> FitBatch:
    """A local maximum for each sample. The last arguments are those of `newton.climb`."""
    on = on or Contrasts.none(model)
    fits, how = FitBatch.starting_at(start, data.size), Settings.of(model, data, on, rough)
    arguments = model, data, on, how, np.full(data.size, cold), fits
    if not compiled.climb(*arguments):
        newton.climb(*arguments, starts)
    if data.entry is not None:
        lost = _is_lost_to_rounding(model, data.entry, fits)
        fits.loglik[lost], fits.status[lost] = -np.inf, NOT_CONVERGED
    return fits


def _is_lost_to_rounding(model: Model, entry: Floats, fits: FitBatch) -> Bools:
    """Far in the tail, the cumulative hazards at a unit's entry and exit cancel to noise."""
    with np.errstate(all="ignore"):
        hazard = -model.distribution.log_sf(model.lifetimes(fits.theta).standard(entry).max(axis=1))
        return np.asarray((hazard > 1e9 * (1 + np.abs(fits.loglik))) | (hazard > 1e100))


def least_squares(model: Model, data: Observations) -> Floats:
    """A cold start for each sample."""
    of_location = model.location.nearest(data.log_time, data.counts.mean(axis=0))
    return np.hstack([np.zeros((data.size, model.shape.size)), of_location])


def is_concave(model: Model, data: Observations) -> bool:
    """Whether the log-likelihood is concave in (1/σ, coefficients/σ), which proves a maximum."""
    family = model.distribution
    linear = model.has_common_shape and isinstance(model.location, Linear)
    log_concave = not isinstance(family, SinhLink) and bool(family.is_log_concave(np.inf))
    return linear and log_concave and data.entry is None


def has_one_maximum(model: Model, data: Observations, on: Constraint | None) -> bool:
    """Whether any local maximum is the global one. For one Birnbaum–Saunders sample that holds
    because the log-likelihood is concave in other parameters, which a constraint could bend."""
    is_one_sample = model.has_common_shape and isinstance(model.location, Constant)
    is_free = on is None and data.entry is None and isinstance(model.distribution, SinhNormal)
    return is_concave(model, data) or (is_one_sample and is_free)


def _greatest_log_shapes(model: Model, theta: Floats) -> Floats:
    if model.has_common_shape:
        return theta[:, 0]
    return np.asarray(model.shape.value(model.split(theta)[0]).max(axis=1))


def has_concave_terms(model: Model, theta: Floats, margin: float = _MARGIN) -> Any:
    """Whether each unit's term is concave in its log median, at `margin` times its shape."""
    with np.errstate(over="ignore"):
        shapes = np.exp(_greatest_log_shapes(model, theta))
    return model.distribution.is_log_concave(margin * shapes)


def is_calm(model: Model, data: Observations, theta: Floats) -> bool:
    """Whether a second maximum is implausible, though perhaps not impossible."""
    linear = model.has_common_shape and isinstance(model.location, Linear)
    return linear and data.entry is None and bool(has_concave_terms(model, theta[None])[0])


@lru_cache(maxsize=32)
def _noise(size: int) -> Floats:
    return np.random.default_rng(0).laplace(size=(500, size))


def _jumps(model: Model, data: Observations, theta: Floats, numbers: Integers) -> Floats:
    """Starts near each θ. An odd one sends a unit's residual to the opposite side, and an even one
    is a random move, as wide as the lifetimes' scatter."""
    lives, (of_shape, of_location) = model.lifetimes(theta), model.split(theta)
    unit = numbers // 2 * 1_000_003 % data.log_time.shape[1]
    slopes = model.location.rows(unit).jacobian(of_location)
    residuals = (data.log_time - lives.log_median)[:, unit, None]
    flips = 2 * residuals * slopes / ((slopes**2).sum(axis=-1, keepdims=True) + 1e-300)
    in_shape, in_location = model.split(_noise(model.size)[numbers // 2 % 500] / model.size**0.5)
    with np.errstate(over="ignore"):
        width = 2 * np.arcsinh(np.exp(lives.log_shape.mean(axis=1)))[:, None, None]
    moves = np.where(numbers[:, None] % 2, flips, width * in_location)
    shapes = of_shape[:, None] + in_shape * (not model.has_common_shape)
    return np.concatenate([shapes, of_location[:, None] + moves], axis=2).reshape(-1, model.size)


def restart(
    model: Model,
    data: Observations,
    fits: FitBatch,
    rows: Integers,
    on: Constraint | None,
    count: int,
    *,
    rough: bool = False,
) -> int:
    """Improve these samples' fits until `count` restarts gain nothing. Returns the number made."""
    made, rows = 0, rows[np.isfinite(fits.theta[rows]).all(axis=1)]
    while rows.size and made < 10 * count:
        numbers, own = np.arange(made, made + count), data.samples(rows)
        starts = _jumps(model, own, fits.theta[rows], numbers)
        cold = (
            np.tile(numbers % 4 > 1, rows.size) if count > 2 else np.tile([True, False], rows.size)
        )
        copies = own.samples(np.arange(rows.size).repeat(count))
        found = climb(model, copies, starts, on, cold=cold, rough=rough, starts=count)
        before = fits.merit[rows]
        fits.improve(rows, found)
        rows, made = rows[fits.merit[rows] > before + _PROGRESS], made + count
    return made


def restarts_for(data: Observations) -> int:
    return RESTARTS if data.log_time.shape[1] <= _LARGE else _RESTARTS_IF_LARGE


def scattered(model: Model, data: Observations, theta: Floats) -> FitBatch | None:
    """Searches of one sample from far and wide, unless it is too large to need them.

    They start around `theta` and the least squares fit, as widely as each shape scatters lifetimes.
    """
    if (rows := data.log_time.shape[1]) > _MOST_ROWS_SCATTERED:
        return None
    rng, ones = np.random.default_rng(0), np.ones(rows)
    count = int(np.clip(_ROWS_FITTED // rows, *_SCATTERED))
    count = count if compiled.knows(model) else min(count, _MOST_IN_NUMPY)
    log_shapes = np.resize(np.repeat(_LOG_SHAPES, 4), count)[:, None]
    centres = np.where(rng.random((count, 1)) < 0.5, theta, least_squares(model, data))
    noise = rng.standard_normal((count, theta.size)) * rng.uniform(0.2, 1.5, (count, 1))
    # As the shape grows, the medians that fit run off toward zero or infinity.
    shifts = np.resize([-1.0, 1.0, -1.0, 0.0], (count, 1)) * model.location.nearest(
        ones, data.counts[0]
    )
    (_, middles), (in_shape, in_location) = model.split(centres), model.split(noise)
    of_shape = model.shape.nearest(log_shapes * ones, data.counts[0])
    of_shape += in_shape * (not model.has_common_shape)
    of_location = middles + 2 * np.arcsinh(np.exp(log_shapes)) * (shifts + in_location)
    copies = data.samples(np.zeros(count, int))
    return climb(model, copies, np.hstack([of_shape, of_location]), starts=count)


def refit(
    model: Model, data: Observations, start: Floats, on: Constraint | None = None
) -> FitBatch:
    """The short search that a resample gets: from `start`, and again if that ends far out."""
    fits = climb(model, data, start, on, rough=True)
    wide = _greatest_log_shapes(model, fits.theta) > np.log(_WIDE)
    settled = is_concave(model, data) | (has_one_maximum(model, data, on) & (fits.status == OK))
    doubtful = (wide & ~settled) | (fits.status == NOT_CONVERGED)
    doubtful &= fits.status != NO_FAILURES
    if (rows := np.flatnonzero(doubtful)).size:
        own = data.samples(rows)
        fits.improve(rows, climb(model, own, least_squares(model, own), on, cold=True, rough=True))
    return fits
