import numpy as np
import pytest
from scipy import optimize, stats

import fatiguelife as fl
import field_reference as reference

GROUPS = [
    fl.Sample.type1([41, 44, 46, 54, 55, 58], n=9, end=59),
    fl.Sample.intervals([0, 40, 60, 80], [40, 60, 80, np.inf], [2, 3, 5, 4]),
    fl.Sample([52, 57, 66, 68, 75, 93], entry=[0, 0, 50, 50, 60, 60]),
]


def highest(groups, shapes, scales, start):
    """Each group takes the log shape and the log scale at its own places in the point."""

    def cost(point):
        lives = map(
            reference.LAWS["birnbaum_saunders"], np.exp(point[shapes]), np.exp(point[scales])
        )
        return -float(sum(map(reference.loglik, groups, lives)))

    return -optimize.minimize(cost, start).fun


def test_each_ratio_against_scipy():
    both = highest(GROUPS, [0, 0, 0], [1, 1, 1], [-1, 4])
    shape = highest(GROUPS, [0, 0, 0], [1, 2, 3], [-1, 4, 4, 4])
    neither = highest(GROUPS, [0, 1, 2], [3, 4, 5], [-1, -1, -1, 4, 4, 4])
    gaps = {"scale": (shape - both, 2), "shape": (neither - shape, 2), "both": (neither - both, 4)}
    for shared, (gap, degrees) in gaps.items():
        found = fl.compare(GROUPS, shared, method="lr")
        assert found.statistic == pytest.approx(2 * gap, abs=1e-6)
        assert found.pvalue == pytest.approx(stats.chi2.sf(2 * gap, degrees), rel=1e-5)


def test_the_motorettes_against_a_scale_at_each_level():
    """No unit failed at 150 degrees, so that level's own likelihood rises to 1."""
    motors = fl.datasets.load("motorettes")
    model = fl.regress("hours ~ I(1000 / (273.2 + celsius))", motors, failed="failed")
    levels = [fl.Sample(part.hours, part.failed) for _, part in motors.groupby("celsius")][1:]
    apart = highest(levels, [0, 0, 0], [1, 2, 3], [-0.5, 8, 7, 6])
    assert model.lack_of_fit().statistic == pytest.approx(2 * (apart - model.loglik), abs=1e-6)
    own = sum(fl.fit(level, boundary=True).loglik for level in levels)
    assert model.lack_of_fit("shape").statistic == pytest.approx(2 * (own - apart), abs=1e-6)


@pytest.mark.parametrize("shared", ["scale", "shape", "both"])
def test_calibration_keeps_the_level_in_groups_of_four(shared):
    lives = fl.BirnbaumSaunders(0.5).sample((400, 2, 4), rng=0)
    pvalues = [
        fl.compare(list(pair), shared, resamples=19, rng=k).pvalue for k, pair in enumerate(lives)
    ]
    assert np.mean(np.array(pvalues) <= 0.2) == pytest.approx(0.2, abs=0.06)


@pytest.mark.parametrize(
    ("groups", "shared", "message"),
    [
        ([[1, 2]], "scale", "two groups"),
        ({"a": [1, 2], "b": [3, -4]}, "scale", r"in group 'b', times\[1\]"),
        ({"a": [1, 2], "b": [3]}, "shape", "group 'b' has one failure time"),
        ([[1, 2], fl.Sample([3], [0])], "shape", "failures in two groups"),
        ([[1, 2], [3, 4]], "median", "shared"),
    ],
)
def test_what_cannot_be_compared(groups, shared, message):
    with pytest.raises((fl.DataError, fl.NoEstimateError), match=message):
        fl.compare(groups, shared)


def test_a_formula_with_a_scale_for_each_level_cannot_lack_fit():
    motors = fl.datasets.load("motorettes").query("celsius > 180")
    with pytest.raises(fl.DataError, match="more settings than coefficients"):
        fl.regress("hours ~ celsius", motors, failed="failed").lack_of_fit()
