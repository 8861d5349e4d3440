import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import fatiguelife as fl
import field_reference as reference

X = np.repeat([-1.0, 0, 1], 20)
KINDS = {"late": (True, False), "inspected": (False, True), "both": (True, True)}


def frame_of(seed, late, inspected):
    """Lives with α = 0.6 and the log median x/2, watched to an age of 2."""
    rng, life = np.random.default_rng(seed), stats.fatiguelife(0.6, scale=np.exp(X / 2))
    entry = np.resize([0, 0.4 * late], X.size)
    lives = life.isf(life.sf(entry) * rng.random(X.size))
    visits = [0.4, 0.8, 1.2, 1.6] if inspected else None
    lower, upper = reference.recorded(lives, entry, 2.0, visits)
    return pd.DataFrame({"x": X, "lower": lower, "upper": upper, "entry": entry})


def fitted(frame, law="birnbaum_saunders", formula="upper ~ x"):
    if law == "birnbaum_saunders":
        return fl.regress(formula, frame, lower="lower", entry="entry")
    return fl.regress_rival(formula, frame, law, lower="lower", entry="entry")


def cost(point, sample, law):
    life = reference.LAWS[law](np.exp(point[0]), np.exp(point[1] + point[2] * X))
    return -float(reference.loglik(sample, life))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("law", reference.LAWS)
def test_the_maximum_and_a_profile_limit_against_scipy(law, kind):
    model = fitted(frame_of(1, *KINDS[kind]), law)
    best = optimize.minimize(cost, [0, 0, 0], (model.sample, law))
    shape = getattr(model, "sigma", None) or model.alpha
    assert model.loglik == pytest.approx(-best.fun, abs=1e-7)
    np.testing.assert_allclose([np.log(shape), *model.coef], best.x, atol=1e-4)

    low = model.quantile(0.1, {"x": 1}, method="profile").low

    def held(free):
        intercept = np.log(low / reference.LAWS[law](np.exp(free[0]), 1).ppf(0.1)) - free[1]
        return cost([free[0], intercept, free[1]], model.sample, law)

    drop = optimize.minimize(held, best.x[[0, 2]]).fun - best.fun
    assert 2 * drop == pytest.approx(stats.chi2.isf(0.05, 1), abs=1e-5)


@pytest.mark.parametrize("kind", KINDS)
def test_the_covariance_against_differences(kind):
    model = fitted(frame_of(2, *KINDS[kind]))
    peak, steps = np.array([model.alpha, *model.coef]), 1e-4 * np.eye(3)

    def at(p):
        return cost([np.log(p[0]), *p[1:]], model.sample, "birnbaum_saunders")

    information = [
        [at(peak + a + b) - at(peak + a - b) - at(peak - a + b) + at(peak - a - b) for a in steps]
        for b in steps
    ]
    np.testing.assert_allclose(model.cov, np.linalg.inv(information) * 4e-8, rtol=1e-3, atol=1e-6)


@pytest.mark.parametrize("kind", KINDS)
def test_an_intercept_alone_is_the_one_sample_fit(kind):
    model = fitted(frame_of(3, *KINDS[kind]), formula="upper ~ 1")
    fit = fl.fit(model.sample)
    assert (model.alpha, model.loglik) == pytest.approx((fit.alpha, fit.loglik))
    ours, theirs = model.quantile(0.1, {}), fit.quantile(0.1)
    assert (ours.low, ours.high) == pytest.approx((theirs.low, theirs.high), rel=0.04)


@pytest.mark.slow
@pytest.mark.parametrize("kind", KINDS)
def test_calibrated_tests_keep_their_level(kind):
    pvalues = []
    for seed in range(400):
        model, options = fitted(frame_of(seed, *KINDS[kind])), {"resamples": 39, "rng": seed}
        tests = [model.test({"x": 0.5}, **options), model.test(alpha=0.6, **options)]
        tests += [model.lack_of_fit(part, **options) for part in ("scale", "shape")]
        pvalues.append([test.pvalue for test in tests])
    assert np.mean(np.array(pvalues) <= 0.2, axis=0) == pytest.approx([0.2] * 4, abs=0.06)


def test_inspections_get_all_that_a_regression_offers():
    model, at = fitted(frame_of(4, True, True)), {"x": 0}
    found = [model.interval("x"), model.survival(1, at), model.prediction(at)]
    found += [model.quantile(0.1, at, method=method) for method in ("wald", "bootstrap")]
    assert all(one.low < one.estimate < one.high for one in found)
    assert "inspected at intervals of 0.4" in found[0].note
    assert model.summary().loc["x", "p-value"] < 0.01
    table = model.residuals()
    assert ((table.entry <= table.lower) & (table.lower <= table.score)).all()


def test_counts_stand_for_repeated_rows():
    frame = frame_of(5, True, True)
    pooled = frame.value_counts().reset_index()
    model = fl.regress("upper ~ x", pooled, lower="lower", entry="entry", counts="count")
    assert model.loglik == pytest.approx(fitted(frame).loglik)


def test_bad_intervals_name_their_row():
    frame = frame_of(6, False, True)
    with pytest.raises(fl.DataError, match=r"\[7\]"):
        fitted(frame.assign(upper=frame.upper.mask(frame.index == 7, 0.1), lower=frame.lower + 0.2))
    with pytest.raises(fl.DataError, match="give the lower ends"):
        fl.regress("lower ~ x", frame, schedule=[1])
