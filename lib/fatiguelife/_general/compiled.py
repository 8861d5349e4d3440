"""The fast path: hand a model to the compiled search, if that knows all of its parts."""

import math
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._general.constraints import Constraint, Contrasts, reflections
from fatiguelife._general.fits import FitBatch, Settings
from fatiguelife._kernels import polynomials
from fatiguelife._kernels.lanes import LANES
from fatiguelife._kernels.regression import constraints, likelihood, maximise, terms
from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.distributions.birnbaum_saunders import SinhNormal
from fatiguelife._model.distributions.lognormal import Lognormal
from fatiguelife._model.distributions.weibull import Weibull
from fatiguelife._model.model import Expansion, Model
from fatiguelife._model.observations import Observations
from fatiguelife._model.predictors.linear import Linear
from fatiguelife._model.quantities.base import MultipleOfMedian
from fatiguelife._model.quantities.coefficient import ShapeCoefficient
from fatiguelife._model.quantities.conditional import ConditionalSurvival
from fatiguelife._model.quantities.shape import Shape

_LAWS = {SinhNormal: terms.BIRNBAUM_SAUNDERS, Lognormal: terms.LOGNORMAL, Weibull: terms.WEIBULL}
_CHUNK = 30_000  # units fitted in one call to the kernel, so that Ctrl-C is heard
_NO_POLYNOMIALS = np.empty((0, 0))


def knows(model: Model) -> bool:
    linear = isinstance(model.shape, Linear) and isinstance(model.location, Linear)
    return linear and type(model.distribution) in _LAWS


class _Axes(NamedTuple):
    """θ is `turn` times the kernel's coordinates, of which two give a setting's parameters."""

    turn: Floats
    shape_at: int
    median_at: int
    shape_scale: float
    median_scale: float


@lru_cache(maxsize=8)
def _axes(setting: Model) -> _Axes:
    turn, places, scales, first = np.eye(setting.size), [], [], 0
    for predictor in (setting.shape, setting.location):
        row = predictor.jacobian(np.zeros(predictor.size))[0]
        own, axis = slice(first, first + row.size), int(np.abs(row).argmax())
        if row.size > 1 and row.any():
            turn[own, own] = reflections(row[None, None])[0][0]
        places.append(first + axis)
        scales.append(float(row @ turn[own, first + axis]))
        first += row.size
    return _Axes(turn, places[0], places[1], scales[0], scales[1])


@cache
def _polynomials(quantity: type[MultipleOfMedian], distribution: Distribution) -> Floats:
    starts = constraints.FIRST_KNOT + constraints.SEGMENT * np.arange(constraints.SEGMENTS)
    return polynomials.tabulate(
        lambda a: quantity.log_ratio(distribution, np.exp(a)), starts, np.array(constraints.SEGMENT)
    )


def _translated(model: Model, on: Constraint) -> tuple[Floats, constraints.Constraint] | None:
    """The turn of the coordinates, and the hypothesis in them. None if the kernel lacks it."""
    held = np.full(model.size, np.nan)
    blank = constraints.Constraint(held, _NO_POLYNOMIALS)
    if isinstance(on, Contrasts):
        if not on.values.size:
            return np.eye(model.size), blank
        (turn,), (marked,) = reflections(on.rows[None])
        held[marked] = np.linalg.solve(on.rows @ turn[:, marked], on.values)
        return turn, blank
    (turn, *axes), quantity, x = _axes(on.setting), on.quantity, float(on.x)
    found = blank._replace(**dict(zip(_Axes._fields[1:], axes, strict=True)))  # type: ignore[arg-type]
    if isinstance(quantity, Shape | ShapeCoefficient):
        held[found.shape_at] = x * getattr(quantity, "power", 1.0) / found.shape_scale
    elif (pinned := quantity.pinned(x)) and pinned[1] == 0:
        held[found.median_at] = pinned[0] / found.median_scale
    elif pinned:
        score = float(model.distribution.from_normal(pinned[1]))
        found = found._replace(curve=constraints.PINNED, value=pinned[0], score=score)
    elif isinstance(quantity, MultipleOfMedian):
        table = _polynomials(type(quantity), model.distribution)
        found = found._replace(curve=constraints.MULTIPLE, value=x, polynomials=table)
    elif isinstance(quantity, ConditionalSurvival):
        found = found._replace(curve=constraints.HAZARD, score=quantity.log_hazard(x))
        found = found._replace(value=math.log(quantity.time), log_age=math.log(quantity.age))
    else:
        return None
    return turn, found


def _workspace(model: Any, data: Observations, turn: Floats) -> likelihood.Workspace:
    (n, shapes), law = model.shape.basis.shape, _LAWS[type(model.distribution)]
    units = np.zeros((likelihood.BASIS + model.size, n + -n % LANES))
    of_shape = units[likelihood.BASIS : likelihood.BASIS + shapes, :n]
    of_shape[:] = turn[:shapes, :shapes].T @ model.shape.basis.T
    units[likelihood.BASIS + shapes :, :n] = turn[shapes:, shapes:].T @ model.location.basis.T
    windows = None
    if not (data.is_plain and law == terms.BIRNBAUM_SAUNDERS):
        windows = np.full((2, units.shape[1]), -np.inf)
        if data.entry is not None:
            windows[terms.ENTRY, :n] = data.entry
    sums = np.empty((model.size * (model.size + 1), LANES))
    mean_row = of_shape.sum(axis=1) / n
    return likelihood.Workspace(units, windows, law, mean_row, model.has_common_shape, sums)


def _samples(data: Observations, part: slice = slice(None)) -> likelihood.Samples:
    lower = data.log_time if data.lower is None else data.lower
    each: Any = data.log_time, data.failed, data.counts, lower
    return likelihood.Samples(*(np.ascontiguousarray(one[part]) for one in each))


def climb(
    model: Model, data: Observations, on: Constraint, how: Settings, cold: Bools, fits: FitBatch
) -> bool:
    """As `newton.climb`. It returns False, and does nothing, if it cannot take the work."""
    if not (knows(model) and (translated := _translated(model, on))):
        return False
    (turn, constraint), size = translated, model.size
    work, theta, steps = _workspace(model, data, turn), fits.theta @ turn, fits.step
    options = maximise.Options(*how, *np.empty((2, size)), *np.empty((2, size, size)))
    chunk = max(_CHUNK // data.log_time.shape[1], 1)
    for first in range(0, data.size, chunk):
        part = slice(first, first + chunk)
        found = maximise.Fits(theta[part], steps[part], fits.loglik[part], fits.status[part])
        maximise.fit_rows(work, _samples(data, part), constraint, options, cold[part], found)
    with np.errstate(invalid="ignore"):  # a search that failed may have an infinite step
        fits.theta[:], fits.step[:] = theta @ turn.T, steps @ turn.T
    return True


def expand(model: Model, data: Observations, theta: Floats) -> Expansion:
    """As `likelihood.expand`, for one sample and a model that it `knows`."""
    gradient, hessian = np.empty((1, model.size)), np.empty((1, model.size, model.size))
    work = _workspace(model, data, np.eye(model.size))
    value = likelihood.expand(work, _samples(data), theta[0].copy(), gradient[0], hessian[0])
    return Expansion(np.array([value]), gradient, hessian)
