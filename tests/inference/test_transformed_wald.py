"""The Wald interval on the log and normal-score scales, and equal counting of samples."""

import numpy as np
import pandas as pd
import pytest
from scipy import special

import fatiguelife as fl
from fatiguelife import simulation

Z = special.ndtri([0.025, 0.975])
MICE = fl.datasets.load("mice")


@pytest.mark.parametrize(
    ("ask", "forward", "back"),
    [
        (lambda fit, **how: fit.interval("alpha", **how), lambda a, b: np.log(a), np.exp),
        (lambda fit, **how: fit.interval("beta", **how), lambda a, b: np.log(b), np.exp),
        (
            lambda fit, **how: fit.survival(40, **how),
            lambda a, b: (np.sqrt(b / 40) - np.sqrt(40 / b)) / a,
            special.ndtr,
        ),
    ],
)
def test_it_is_the_delta_method_on_the_transformed_scale(ask, forward, back):
    fit = fl.fit(MICE)
    at = np.array([fit.alpha, fit.beta])
    gradient = [(forward(*at + h) - forward(*at - h)) / (2 * h.sum()) for h in np.diag(1e-6 * at)]
    wanted = back(forward(*at) + Z * np.sqrt(gradient @ fit.cov @ gradient))
    found = ask(fit, method="transformed_wald")
    assert [found.low, found.high] == pytest.approx(wanted, rel=1e-6)


@pytest.mark.parametrize("method", ["profile", "transformed_wald"])
def test_the_errors_of_many_samples_are_those_of_their_own_intervals(method):
    life = fl.BirnbaumSaunders(2.0)
    times, failed, end = simulation.life_tests(life.quantile, 40, 20, scheme="type1", censored=0.7)
    fits = fl.fit_many(times, failed, end=end)
    unbounded = fits.status == fl.Status.UNBOUNDED
    errors = np.transpose(fits.misses(survival=(0.1, 0.85), method=method, boundary=True))
    assert unbounded.any()
    assert np.nansum(errors) > 0
    for own, seen, found, edge in zip(times, failed, errors, unbounded, strict=True):
        if not seen.any() or (edge and method != "profile"):
            assert np.isnan(found).all()
            continue
        bounds = fl.fit(fl.Sample(own, seen), boundary=True).survival(0.1, method=method)
        assert found.tolist() == [bounds.low > 0.85, bounds.high < 0.85]


def test_fleets_and_regressions_agree_with_their_own_intervals():
    how = {"method": "transformed_wald", "level": 0.5}
    fleets = simulation.fleets(fl.BirnbaumSaunders(0.5, 5), 10, end=[6], counts=[40])
    lines = simulation.regressions(
        "x", pd.DataFrame({"x": range(12)}), {"Intercept": 1, "x": 0}, 1, 10
    )
    for errors, intervals in [
        (
            fleets.misses(survival=(3, 0.85), **how),
            [fl.fit(one).survival(3, **how) for one in fleets.samples],
        ),
        (
            lines.misses(survival=(1, 0.85), at={"x": 5}, **how),
            [one.survival(1, {"x": 5}, **how) for one in lines.models],
        ),
    ]:
        wanted = [[one.low > 0.85, one.high < 0.85] for one in intervals]
        assert np.transpose(errors).tolist() == wanted
        assert np.any(wanted)


def test_a_summary_leaves_out_samples_that_do_not_count_and_keeps_unbounded_widths():
    outcomes = {
        ("a", "too high"): np.array([1, 0, 0, 0, np.nan]),
        ("a", "width"): np.array([2, np.inf, np.inf, -1, np.nan]),
    }
    found = simulation.interval_summary(outcomes)
    assert [estimate for estimate, _ in found.values()] == [0.25, np.inf]
