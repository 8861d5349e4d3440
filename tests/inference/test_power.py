"""A p-value falls away from the data, and a test rejects just what its interval excludes."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import Phase, assume, given, settings
from hypothesis import strategies as st
from scipy import special

import fatiguelife as fl
from fatiguelife import simulation

FEW = {"resamples": 199}
STEP = 2 / 200  # one resample's weight in a two-sided p-value
SCALES = {
    "log": (np.log, np.exp),
    "probit": (special.ndtri, special.ndtr),
    "linear": (np.positive, np.positive),
}


def check_both_sides(interval, test, scale):
    there, back = SCALES[scale]
    centre = there(interval.estimate)
    for sign, limit in [(-1, interval.low), (1, interval.high)]:
        reach = abs(there(limit) - centre)
        steps = np.array([0.3, 0.7, 0.97, 1.03, 1.5, 3, 8]) * (reach if reach < np.inf else 1)
        steps = steps[np.abs(centre + sign * steps) < (7 if scale == "probit" else 18)]
        found = np.array([test(float(back(centre + sign * step))).pvalue for step in steps])
        assert (np.diff(found[found.argmax() :]) <= STEP + 1e-9).all()
        assert (found[steps < reach] > 0.05).all()
        # Past the limit, a p-value that is nearly level can step back by one resample.
        assert (found[steps > reach] <= 0.05 + STEP + 1e-9).all()
        assert (found[steps > reach][:1] <= 0.05).all()


@settings(max_examples=40, phases=[Phase.generate])
@given(
    seed=st.integers(0, 10**6),
    n=st.sampled_from([10, 20, 60]),
    alpha=st.sampled_from([0.1, 0.5, 1.0, 2.5]),
    plan=st.sampled_from([("type2", 0), ("type2", 0.4), ("type1", 0.4), ("staggered", 0.3)]),
)
def test_one_sample(seed, n, alpha, plan):
    life, design = fl.BirnbaumSaunders(alpha), {"scheme": plan[0], "censored": plan[1]}
    times, failed, _ = simulation.life_tests(life.quantile, 1, n, **design, rng=seed)
    assume(failed.sum() >= 5 and fl.fit_many(times, failed).status == fl.Status.OK)
    fit, mission = fl.fit(fl.Sample(times[0], failed[0])), float(life.quantile(0.3))
    for name in ("alpha", "beta"):
        check_both_sides(
            fit.interval(name, **FEW), lambda x, k=name: fit.test(**{k: x}, **FEW), "log"
        )
    for p in (0.1, 0.9):
        check_both_sides(
            fit.quantile(p, **FEW), lambda x, p=p: fit.test(quantile=(p, x), **FEW), "log"
        )
    check_both_sides(
        fit.survival(mission, **FEW), lambda x: fit.test(survival=(mission, x), **FEW), "probit"
    )


@settings(max_examples=8, phases=[Phase.generate])
@given(
    seed=st.integers(0, 10**6),
    alpha=st.sampled_from([0.2, 0.6, 1.2]),
    failing=st.sampled_from([1.0, 0.7]),
)
def test_regression(seed, alpha, failing):
    x, at = np.linspace(-1, 1, 24), {"x": 0.5}
    life = np.exp(x) * fl.BirnbaumSaunders(alpha).sample(24, rng=seed)
    end = np.quantile(life, failing)
    frame = pd.DataFrame({"x": x, "time": life.clip(max=end), "failed": life <= end})
    model = fl.regress("time ~ x", frame, failed="failed")
    check_both_sides(model.interval("alpha", **FEW), lambda x: model.test(alpha=x, **FEW), "log")
    check_both_sides(model.interval("x", **FEW), lambda x: model.test({"x": x}, **FEW), "linear")
    check_both_sides(
        model.quantile(0.1, at, **FEW),
        lambda x: model.test(quantile=(0.1, x), at=at, **FEW),
        "log",
    )
    check_both_sides(
        model.survival(1.0, at, **FEW),
        lambda x: model.test(survival=(1.0, x), at=at, **FEW),
        "probit",
    )


@pytest.mark.parametrize("null", [{"quantile": (0.1, 1000)}, {"survival": (300, 0.99)}])
def test_a_hypothesis_on_a_wall_gets_the_least_pvalue(null):
    assert fl.fit(fl.datasets.load("sustainers")).test(**null).pvalue == 2 / 10_000


@pytest.mark.parametrize("n", [10, 20])
@pytest.mark.parametrize("quantile", [(0.1, 400), (0.9, 50)])
def test_a_quantile_that_is_far_out_is_always_rejected(n, quantile):
    times = fl.BirnbaumSaunders(0.5, 100).sample((60, n), rng=0)
    assert max(fl.fit(row).test(quantile=quantile, **FEW).pvalue for row in times) <= 0.05
    assert (fl.fit_many(times).test(quantile=quantile, **FEW).pvalue <= 0.05).all()
    model = fl.regress("t ~ 1", pd.DataFrame({"t": times[0]}))
    assert model.test(quantile=quantile, at={}, **FEW).pvalue <= 0.05


def test_a_restricted_regression_that_runs_along_a_wall_gains_nothing_from_rounding():
    x = np.linspace(-1, 1, 24)
    life = np.exp(x) * fl.BirnbaumSaunders(1.8).sample(24, rng=1)
    end = np.quantile(life, 0.7)
    frame = pd.DataFrame({"x": x, "time": life.clip(max=end), "failed": life <= end})
    model = fl.regress("time ~ x", frame, failed="failed")
    tests = [
        model.test(quantile=(0.1, t), at={"x": 0.5}, method="lr") for t in 10.0 ** np.arange(9)
    ]
    assert (np.diff([test.statistic for test in tests]) > 0).all()
