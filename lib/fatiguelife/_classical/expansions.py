"""Large-sample expansions for complete samples: information, bias and Bartlett constants.

All rest on one integral. With θ = 1/α² and e = log(T/β),
G(θ) = E[sech²(e/2)] = √(2πθ)·erfcx(√(2θ)).
"""

from typing import Literal

import numpy as np
from scipy import special

from fatiguelife._arrays import Floats
from fatiguelife._data import checks


def _mean_sech_squared(theta: Floats) -> Floats:
    return np.sqrt(2 * np.pi * theta) * special.erfcx(np.sqrt(2 * theta))


def information(alpha: Floats) -> Floats:
    """One unit's expected information for log β. That for log α is 2, and they are orthogonal."""
    theta = alpha**-2.0
    return theta + 0.5 - _mean_sech_squared(theta) / 4


def relative_biases(alpha: Floats, n: float) -> tuple[Floats, Floats]:
    """Cox and Snell's biases of α̂ and β̂ to order 1/n, as fractions of α and β."""
    for_beta = information(alpha)
    return -(1 + (1 + 2 / alpha**2) / for_beta) / (4 * n), 1 / (2 * n * for_beta)


def bartlett_constants(alpha: Floats) -> tuple[Floats, Floats]:
    """Lawley's expansion for the tests of α and of β."""
    theta = alpha**-2.0
    g, i = _mean_sech_squared(theta), information(alpha)
    g_slope = g / (2 * theta) + 2 * g - 2
    i_slope, mean_cosh = 1 - g_slope / 4, 1 + 1 / (2 * theta)
    mixed = (2 * theta * mean_cosh - 1) / i
    mixed += 2 * (theta / i) ** 2 * mean_cosh * (0.75 * mean_cosh - i_slope)
    fourth = (4 * g - 6 * (g - theta * g_slope)) / 16 - theta * mean_cosh
    return 1 / 3 + mixed, mixed + fourth / (4 * i * i)


def bartlett_constant(alpha: float, parameter: Literal["alpha", "beta"] = "alpha") -> float:
    """Return the Bartlett correction constant c for a complete sample.

    Under the null hypothesis the likelihood ratio statistic LR has mean 1 + c/n to order 1/n, and
    LR / (1 + c/n) has a χ² distribution with an error of order 1/n². As α tends to 0, c tends to
    its value for the normal distribution: 11/6 for α and 3/2 for β.

    Parameters
    ----------
    alpha
        The shape. The constant does not depend on β.
    parameter
        The parameter being tested, ``"alpha"`` or ``"beta"``.

    Examples
    --------
    >>> round(bartlett_constant(1.0), 3)
    2.158
    """
    index = checks.choice(parameter, "parameter", ("alpha", "beta")) == "beta"
    # Below this shape the constants equal their limits to all digits.
    shape = max(checks.number(alpha, "alpha", 0, 1e100), 1e-9)
    return float(bartlett_constants(np.array(shape))[index])
