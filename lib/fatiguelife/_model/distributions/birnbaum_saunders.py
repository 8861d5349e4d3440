"""The Birnbaum–Saunders distribution, and the link that its generalisations share."""

from typing import Any

import numpy as np

from fatiguelife._model.distributions.base import Derivatives, Distribution
from fatiguelife._model.distributions.lognormal import Lognormal


class SinhLink(Distribution):
    """The link 2 sinh(e/2), which is √(T/β) − √(β/T) when e = log(T/β)."""

    shape_name = "alpha"

    def link(self, residual: Any) -> Derivatives:
        sinh = np.sinh(residual / 2)
        return Derivatives(2 * sinh, np.cosh(residual / 2), sinh / 2)

    def log_link_slope(self, residual: Any) -> Derivatives:
        tanh = np.tanh(residual / 2)
        return Derivatives(np.log(np.cosh(residual / 2)), tanh / 2, (1 - tanh * tanh) / 4)

    def inverse_link(self, value: Any) -> Any:
        return 2 * np.arcsinh(value / 2)


class SinhNormal(SinhLink, Lognormal):
    """The lognormal distribution's standard normal variable, with the other link."""

    name, title = "birnbaum_saunders", "Birnbaum–Saunders"

    def log_mean(self, shape: Any) -> Any:
        return np.log1p(shape * shape / 2)

    def is_log_concave(self, shape: Any) -> Any:
        return shape <= 2


BIRNBAUM_SAUNDERS = SinhNormal()
