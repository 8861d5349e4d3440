"""The closed forms against the general formulas, with cumulants by quadrature."""

import itertools
from functools import cache

import mpmath as mp
import numpy as np
import pytest

import fatiguelife as fl
from fatiguelife._classical import expansions

SHAPES = [0.001, 0.02, 0.3, 1, 2, 10]


def cumulants(alpha):
    """κ(indices, by): E of a derivative of one unit's ℓ in (log α, log β), differentiated `by`."""

    def loglik(y, a, b):
        return mp.log(mp.cosh((y - b) / 2)) - a - 2 * mp.sinh((y - b) / 2) ** 2 / mp.exp(2 * a)

    @cache
    def expected(by_a, by_b, a):
        # The trapezoid rule in y converges geometrically on such integrands.
        step = mp.mpf(min(alpha, 1)) / 3
        reach = int(2 * mp.asinh(4.5 * alpha) / step) + 1
        return mp.fsum(
            mp.diff(lambda *at, y=y: loglik(y, *at), (a, 0), (by_a, by_b)) * mp.exp(loglik(y, a, 0))
            for y in (k * step for k in range(-reach, reach + 1))
        ) * step / mp.sqrt(2 * mp.pi)  # fmt: skip

    def kappa(indices, by=()):
        if 1 in by:
            return 0  # log β is a location
        a, h = mp.log(alpha), mp.mpf("1e-5")
        stencil = [{0: 1}, {1: 0.5, -1: -0.5}, {1: 1, 0: -2, -1: 1}][len(by)]
        order = indices.count(0), indices.count(1)
        return sum(w * expected(*order, a + k * h) for k, w in stencil.items()) / h ** len(by)

    return kappa


def lawley(k, free):
    inverse = {r: 1 / k((r, r)) for r in free}  # the information is diagonal
    four = sum(
        inverse[r] * inverse[t] * (k((r, r, t, t)) / 4 - k((r, r, t), (t,)) + k((r, t), (r, t)))
        for r, t in itertools.product(free, repeat=2)
    )
    six = sum(
        inverse[r] * inverse[t] * inverse[v] * (
            k((r, t, v)) * (k((r, t, v)) / 6 - k((r, v), (t,)))
            + k((r, t, t)) * (k((r, v, v)) / 4 - k((r, v), (v,)))
            + k((r, t), (v,)) * k((r, v), (t,))
            + k((r, t), (t,)) * k((r, v), (v,))
        )
        for r, t, v in itertools.product(free, repeat=3)
    )  # fmt: skip
    return four - six


@pytest.mark.parametrize("alpha", SHAPES)
def test_information_bias_and_bartlett_constants(alpha):
    with mp.workdps(30):
        k = cumulants(alpha)
        assert [-k((0, 0)), k((0, 1)), -k((1, 1))] == pytest.approx(
            [2, 0, expansions.information(np.array(alpha))], rel=1e-9, abs=1e-9
        )
        # Cox and Snell's bias of the logarithm, plus half its variance.
        biases = [
            sum((k((r, t), (t,)) - k((r, t, t)) / 2) / k((t, t)) for t in (0, 1)) / k((r, r))
            - 1 / (2 * k((r, r)))
            for r in (0, 1)
        ]
        assert expansions.relative_biases(np.array(alpha), 1) == pytest.approx(biases, rel=1e-7)
        both = lawley(k, (0, 1))
        found = fl.bartlett_constant(alpha), fl.bartlett_constant(alpha, "beta")
        assert found == pytest.approx([both - lawley(k, (1,)), both - lawley(k, (0,))], rel=1e-6)


def test_bartlett_constants_reach_the_normal_limits():
    assert fl.bartlett_constant(1e-200) == pytest.approx(11 / 6)
    assert fl.bartlett_constant(1e-200, "beta") == pytest.approx(3 / 2)


@pytest.mark.parametrize("alpha", [0, -1, np.nan, np.inf, "1"])
def test_bartlett_constant_refuses(alpha):
    with pytest.raises(fl.DataError, match="alpha must be"):
        fl.bartlett_constant(alpha)
