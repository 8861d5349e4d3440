"""What a study asks of many samples must be what a user gets from each one."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import fatiguelife as fl
from fatiguelife import simulation

LIFE = fl.BirnbaumSaunders(0.6, 3.0)
LEVEL = 0.6  # so that there are misses on both sides


def outside(intervals, truth):
    found = [[one.low > truth, one.high < truth] for one in intervals]
    assert np.any(found, axis=0).all()
    return np.transpose(found).tolist()


def singly(times, failed):
    return [fl.fit(fl.Sample(*row)) for row in zip(times, failed, strict=True)]


@pytest.mark.parametrize("parameter", ["alpha", "beta"])
@pytest.mark.parametrize(
    "method",
    [
        "wald",
        "profile",
        "calibrated",
        "cox_reid",
        "barndorff_nielsen",
        "asymptotic",
        "bias_corrected",
    ],
)
def test_misses_are_those_of_the_intervals(parameter, method):
    drawn, truth = simulation.draw(LIFE, 20, 12), getattr(LIFE, parameter)
    options = {"level": LEVEL, "method": method, "resamples": 49}
    found = fl.fit_many(*drawn).misses(
        **{parameter: truth}, **options, rng=np.random.default_rng(1)
    )
    rng = np.random.default_rng(1)
    intervals = [fit.interval(parameter, **options, rng=rng) for fit in singly(*drawn)]
    assert np.array(found, bool).tolist() == outside(intervals, truth)


@pytest.mark.parametrize("method", ["bootstrap", "bootstrap_t", "bca"])
def test_bootstrap_misses_agree_with_the_intervals_on_the_same_resamples(method):
    drawn = simulation.draw(LIFE, 30, 12)
    fits, options = fl.fit_many(*drawn), {"level": LEVEL, "method": method}
    found = fits.misses(beta=3, **options, resamples=fits.resample(49, rng=2))
    np.testing.assert_array_equal(found, fits.misses(beta=3, **options, resamples=49, rng=2))
    rng = np.random.default_rng(np.random.default_rng(2).integers(2**63))
    intervals = [fit.interval("beta", **options, resamples=49, rng=rng) for fit in singly(*drawn)]
    assert np.array(found, bool).tolist() == outside(intervals, 3)


@pytest.mark.parametrize("method", ["wald", "profile"])
@pytest.mark.parametrize(("name", "at"), [("quantile", 0.1), ("survival", 2.0)])
def test_misses_of_a_quantile_and_a_probability_under_censoring(name, at, method):
    drawn = simulation.draw(LIFE, 25, 12, failures=8)
    truth = float(LIFE.quantile(at) if name == "quantile" else LIFE.sf(at))
    found = fl.fit_many(*drawn).misses(**{name: (at, truth)}, level=LEVEL, method=method)
    intervals = [getattr(fit, name)(at, LEVEL, method=method) for fit in singly(*drawn)]
    assert np.array(found, bool).tolist() == outside(intervals, truth)


def test_the_predictive_cdf_is_what_a_prediction_inverts():
    times = LIFE.sample((1, 10))
    limits = fl.fit(times[0]).prediction(rng=np.random.default_rng(0).integers(2**63))
    refits = fl.fit_many(times).resample(9999)
    chances = [refits.predictive_cdf([time]).item() for time in (limits.low, limits.high)]
    assert chances == pytest.approx([0.025, 0.975])


def test_the_supremum_is_the_height_that_the_profile_rises_toward():
    times, failed = [[1, 2, 1000, 1000, 1000, 1000]], [[1, 1, 0, 0, 0, 0]]
    fits = fl.fit_many(times, failed)
    assert fits.status[0] == fl.Status.UNBOUNDED
    far = fl.fit(fl.Sample(times[0], failed[0]), beta=1e14)
    assert fits.supremum[0] == pytest.approx(far.loglik)
    assert np.isnan([fits.loglik, *fits.misses(beta=1), fits.resample(1).alpha[0]]).all()
    assert np.isnan(fl.fit_many([[3, 3]]).supremum[0])


@pytest.mark.parametrize("scheme", ["type1", "type2", "staggered"])
def test_life_tests_censor_their_share_and_keep_the_law(scheme):
    times, failed, end = simulation.life_tests(LIFE.quantile, 400, 50, scheme=scheme, censored=0.4)
    assert 1 - failed.mean() == pytest.approx(0.4, abs=0.012)
    assert (end is not None) == (scheme == "type1")
    pooled = fl.fit(fl.Sample(times.ravel(), failed.ravel()))
    assert (pooled.alpha, pooled.beta) == pytest.approx((0.6, 3.0), rel=0.03)
    assert simulation.life_tests(LIFE.quantile, 2, 5, scheme=scheme, censored=0)[1].all()


@pytest.mark.parametrize("censored", [0, 0.4])
def test_tests_of_fit_are_those_of_each_sample_in_any_order(censored):
    times, failed, _ = simulation.life_tests(
        LIFE.quantile, 3, 20, scheme="staggered", censored=censored
    )
    asked = [("ad", None), ("ks", None), *([] if censored else [("vasicek", 3), ("correa", None)])]
    fits = fl.fit_many(times[:, ::-1], failed[:, ::-1])
    statistics = simulation.fit_statistics(fits, asked)
    pvalues = simulation.fit_pvalues(fits, asked, resamples=99, rng=5)
    for column, (name, window) in enumerate(asked):
        options = {"window": window, "resamples": 99, "rng": np.random.default_rng(5)}
        rows = zip(times, failed, strict=True)
        tests = [fl.goodness_of_fit(fl.Sample(*row), name, **options) for row in rows]
        assert statistics[:, column] == pytest.approx([test.statistic for test in tests])
        assert pvalues[:, column] == pytest.approx([test.pvalue for test in tests])


def test_statistics_of_scores_against_scipy():
    z = np.random.default_rng(0).standard_normal((1, 30))
    entropy = stats.differential_entropy(z[0], window_length=4, method="vasicek")
    ratio = np.exp(entropy - stats.norm.entropy()) / z.std(ddof=1)
    found = simulation.score_statistics(z, ["ks", ("vasicek", 4)])[0]
    assert found == pytest.approx([stats.kstest(z[0], "norm").statistic, ratio])


UNITS = pd.DataFrame({"x": np.repeat([0.0, 1.0, 2.0], 6), "stop": np.repeat([12, 5, 2.0], 6)})
LINE = {"Intercept": 2.0, "x": -1.0}


@pytest.mark.parametrize("method", ["profile", "calibrated"])
def test_regressions_are_what_regress_gives(method):
    fits = simulation.regressions("x", UNITS, LINE, 0.5, 14, end="stop")
    again = []
    for model in fits.models:
        frame = UNITS.assign(life=model.sample.times, failed=model.sample.failed)
        frame["life"] = frame.life.where(frame.failed, frame.stop)
        again.append(fl.regress("life ~ x", frame, failed="failed", end="stop"))
        assert [model.alpha, model.loglik] == pytest.approx([again[-1].alpha, again[-1].loglik])
    assert np.mean([model.coef for model in again], axis=0) == pytest.approx([2, -1], abs=0.15)
    options = {"at": {"x": 1}, "level": LEVEL, "method": method, "resamples": 19}
    found = fits.misses(quantile=(0.5, np.e), **options, rng=np.random.default_rng(3))
    rng = np.random.default_rng(3)
    intervals = [model.quantile(0.5, **options, rng=rng) for model in again]
    assert np.array(found, bool).tolist() == outside(intervals, np.e)


def test_a_regression_with_no_estimate_is_kept_as_none():
    fits = simulation.regressions("x", UNITS, LINE, 0.1, 2, end=0.01)
    assert fits.models == [None, None]
    assert np.isnan(fits.misses(quantile=(0.5, 1), at={"x": 1})).all()


def test_summaries_report_the_spread_that_they_have():
    values = np.random.default_rng(0).standard_normal((400, 2000))
    for summary in (lambda x: simulation.rate(x > 1), lambda x: simulation.quantile(x, 0.9)):
        estimates, errors = np.transpose([summary(row) for row in values])
        assert errors.mean() == pytest.approx(estimates.std(), rel=0.12)
    limits = [simulation.quantile(row, 0.9) for row in values[::-1]]
    pairs = zip(values, limits, strict=True)
    estimates, errors = np.transpose([simulation.power(x + 1 - c, e) for x, (c, e) in pairs])
    assert errors.mean() == pytest.approx(estimates.std(), rel=0.12)


CENSORED = [[1, 2, 3, 4, 4]], [[1, 1, 1, 0, 0]]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda f: f.misses(alpha=1, method="bca"), "needs a complete sample"),
        (lambda f: f.misses(quantile=(0.1, 1), method="bca"), "must be one of"),
        (lambda f: f.misses(alpha=1, method="calibrated", resamples=9), "needs resamples=39"),
        (lambda f: f.misses(alpha=1, method="calibrated", resamples=f.resample()), "as a number"),
        (lambda f: f.misses(alpha=1, resamples=fl.fit_many([[1, 2]]).resample()), "other fits"),
        (lambda f: f.resample().predictive_cdf([1, 2]), "one time for each"),
        (lambda f: simulation.fit_statistics(f, ["vasicek"]), "needs a complete sample"),
        (lambda f: simulation.fit_statistics(f, [("ad", 2)]), "only to the entropy statistics"),
        (lambda f: simulation.score_statistics([[1, 2, 3]], [("correa", 2)]), "at most half"),
        (lambda f: simulation.score_statistics([[1, 2, np.nan]], ["ad"]), "must be finite"),
        (
            lambda f: simulation.life_tests(abs, 1, 5, scheme="type1", censored=40),
            "between 0 and 1",
        ),
        (lambda f: simulation.life_tests(abs, 1, 5, scheme="type2", censored=0.95), "no failure"),
        (lambda f: simulation.regressions("x", UNITS, {"x": 1}, 1, 1), "Intercept, x"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(fl.DataError, match=message):
        call(fl.fit_many(*CENSORED))
