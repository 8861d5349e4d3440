"""Null hypotheses, as surfaces on which a search must stay."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fatiguelife._arrays import Bools, Floats
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.model import Expansion, Model, Terms
from fatiguelife._model.quantities.base import Quantity

_STEP = 1e-3  # of the central differences
_STENCIL = np.array([(a, m) for a in (-1, 0, 1) for m in (-1, 0, 1)]).T


class Tangent(NamedTuple):
    """The log-likelihood on a surface, in coordinates whose directions are the columns of `basis`.

    The coordinates that leave the surface are inert: they have no slope, and a curvature of −1.
    """

    expansion: Expansion
    basis: Floats


def reflections(normals: Floats) -> tuple[Floats, Bools]:
    """For each stack of row vectors, an orthogonal matrix whose marked columns span those rows.

    Each reflection is onto the nearest axis, so coordinates that no row involves are left alone.
    """
    samples, size = np.arange(len(normals)), normals.shape[-1]
    basis, marked = (
        np.tile(np.eye(size), (samples.size, 1, 1)),
        np.zeros((samples.size, size), bool),
    )
    for row in range(normals.shape[1]):
        mirror = np.where(marked, 0.0, (normals[:, [row]] @ basis)[:, 0])
        axis = np.abs(mirror).argmax(axis=1)
        mirror[samples, axis] += np.copysign(np.linalg.norm(mirror, axis=1), mirror[samples, axis])
        mirror /= np.linalg.norm(mirror, axis=1, keepdims=True)
        basis -= 2 * (basis @ mirror[..., None]) * mirror[:, None]
        marked[samples, axis] = True
    return basis, marked


def _tangent(whole: Expansion, normals: Floats) -> Tangent:
    basis, inert = reflections(normals)
    basis *= ~inert[:, None]
    hessian = basis.swapaxes(1, 2) @ whole.hessian @ basis - inert[:, None] * np.eye(inert.shape[1])
    gradient = (whole.gradient[:, None] @ basis)[:, 0]
    return Tangent(Expansion(whole.value, gradient, hessian), basis)


@dataclass(frozen=True, eq=False)
class Contrasts:
    """The linear hypothesis `rows`·θ = `values`. With no rows it holds nothing."""

    rows: Floats
    values: Floats

    @classmethod
    def none(cls, model: Model) -> "Contrasts":
        return cls(np.empty((0, model.size)), np.empty(0))

    def bounds_medians(self, model: Model) -> bool:
        return bool(model.split(self.rows)[1].any())

    def restore(self, theta: Floats) -> Floats:
        if not self.values.size:
            return theta
        return theta + (self.values - theta @ self.rows.T) @ np.linalg.pinv(self.rows).T

    def restrict(self, theta: Floats, whole: Expansion) -> Tangent:
        if not self.values.size:
            return Tangent(whole, np.eye(theta.shape[1])[None])
        return _tangent(whole, self.rows[None])


@dataclass(frozen=True, eq=False)
class Held:
    """The hypothesis that `quantity` has the working value `x` at `setting`."""

    quantity: Quantity
    setting: Model
    x: float

    def bounds_medians(self, model: Model) -> bool:
        return self.quantity.set_by != "shape"

    def _gap(self, theta: Floats) -> tuple[Expansion, Floats]:
        """The quantity's `gap`, by central differences, and the direction that closes it."""
        lives, set_by = self.setting.lifetimes(theta), self.quantity.set_by
        h, k = _STEP, _STEP * np.clip(lives.shape, 1e-4, 1.0)
        around = lives.log_shape + h * _STENCIL[0], lives.log_median + k * _STENCIL[1]
        f = self.quantity.gap(Lifetimes(lives.distribution, *around), self.x).T.reshape(3, 3, -1, 1)
        terms = Terms(
            f[1, 1],
            (f[2, 1] - f[0, 1]) / (2 * h),
            (f[1, 2] - f[1, 0]) / (2 * k),
            (f[2, 1] - 2 * f[1, 1] + f[0, 1]) / (h * h),
            (f[2, 2] - f[2, 0] - f[0, 2] + f[0, 0]) / (4 * h * k),
            (f[1, 2] - 2 * f[1, 1] + f[1, 0]) / (k * k),
        )
        gap = self.setting.total(theta, terms)
        of_shape = np.arange(theta.shape[1]) < self.setting.shape.size
        direction = gap.gradient * ((of_shape == (set_by == "shape")) | (set_by == "both"))
        return gap, direction / (direction * gap.gradient).sum(axis=1, keepdims=True)

    def restore(self, theta: Floats) -> Floats:
        """By Newton's method. It gives NaN if no point of the surface is found."""
        theta, going = theta.copy(), np.arange(len(theta))
        for _ in range(60):
            gap, direction = self._gap(theta[going])
            step = -gap.value[:, None] * direction
            if self.quantity.set_by == "both":
                step /= self._excess(theta[going], step)
            theta[going] += step
            if not (going := going[np.abs(gap.value) > 1e-7]).size:
                break
        theta[going] = np.nan
        return theta

    def _excess(self, theta: Floats, step: Floats) -> Floats:
        """The factor by which a step is too long to trust."""
        now, then = self.setting.lifetimes(theta), self.setting.lifetimes(theta + step)
        in_median = np.abs(then.log_median - now.log_median) / (2 + 2 * now.shape)
        return np.maximum(np.maximum(np.abs(then.log_shape - now.log_shape), in_median), 1.0)

    def restrict(self, theta: Floats, whole: Expansion) -> Tangent:
        """The surface's curvature enters through the Hessian of the Lagrangian."""
        gap, direction = self._gap(theta)
        multiplier = (direction * whole.gradient).sum(axis=1)
        hessian = whole.hessian - multiplier[:, None, None] * gap.hessian
        gradient = whole.gradient - multiplier[:, None] * gap.gradient
        return _tangent(Expansion(whole.value, gradient, hessian), gap.gradient[:, None])


Constraint = Contrasts | Held
