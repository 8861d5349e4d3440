import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import optimize, special, stats

import fatiguelife as fl
from fatiguelife._general import search
from fatiguelife._inference.status import Status
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.model import Model
from fatiguelife._model.observations import Observations
from fatiguelife._model.predictors.linear import Constant, Linear
from fatiguelife._model.schemes.recognise import recognise

MOTORS = fl.datasets.load("motorettes").assign(x=lambda frame: 1000 / (273.2 + frame.celsius))
MODEL = fl.regress("hours ~ x", MOTORS, failed="failed")


def loglik(frame, alpha, log_medians):
    half = (np.log(frame.hours.to_numpy()) - log_medians) / 2
    with np.errstate(all="ignore"):
        z = 2 * np.sinh(half) / alpha
        density = (
            np.log(np.cosh(half) / alpha / frame.hours.to_numpy()) - (z * z + np.log(2 * np.pi)) / 2
        )
        total = np.where(frame.failed, density, special.log_ndtr(-z)).sum(axis=-1)
    return np.nan_to_num(total, nan=-1e300, neginf=-1e300)


def polish(function, start):
    options = {"xatol": 1e-9, "fatol": 1e-11, "maxfev": 4000}
    return -optimize.minimize(
        lambda p: -function(p), start, method="Nelder-Mead", options=options
    ).fun


def simulated(seed, alpha, n, censored):
    rng = np.random.default_rng(seed)
    frame = pd.DataFrame({"x": rng.normal(size=n), "g": np.arange(n) % 2})
    lives = np.exp(frame.x + frame.g) * fl.BirnbaumSaunders(alpha).sample(n, rng=rng)
    end = np.quantile(lives, 1 - censored)
    return frame.assign(hours=np.minimum(lives, end), failed=lives <= end)


def test_the_motorettes():
    assert [*MODEL.coef, MODEL.alpha, MODEL.loglik] == pytest.approx(
        [-14.20315, 10.08246, 0.644523, -149.19872], abs=1e-5
    )


@settings(max_examples=40)
@given(
    st.integers(0, 10**6),
    st.sampled_from([0.001, 0.3, 1, 2.5, 5, 50]),
    st.sampled_from([8, 14, 40]),
    st.sampled_from([0, 0.3]),
)
def test_no_global_search_finds_a_higher_peak(seed, alpha, n, censored):
    frame = simulated(seed, alpha, n, censored)
    try:
        model = fl.regress("hours ~ x + g", frame, failed="failed")
    except fl.NoEstimateError as error:
        assert "was found" not in str(error)
        assume(False)
    matrix = np.c_[np.ones(n), frame.x, frame.g]

    def height(p):
        return loglik(frame, np.exp(p[0])[..., None], (matrix @ p[1:]).T)

    assert model.loglik == pytest.approx(height(np.r_[np.log(model.alpha), model.coef]), abs=1e-7)
    bounds = [(np.log(alpha) - 3, np.log(alpha) + 4), *[(-15, 15)] * 3]
    search = {"rng": 0, "vectorized": True, "updating": "deferred", "polish": False, "maxiter": 150}
    rough = optimize.differential_evolution(
        lambda p: -height(p), bounds, strategy="rand1bin", **search
    )
    assert model.loglik >= polish(height, rough.x) - 1e-6


def test_a_resample_with_a_failure_or_two_reaches_its_supremum():
    """Such a likelihood has a level ridge, along which Newton's steps are rounding errors."""
    x, ends = (np.repeat(MOTORS.groupby("x")[name].max().to_numpy(), 6) for name in ("x", "hours"))
    matrix, truth = np.c_[np.ones(24), x, np.arange(24) % 2], [-13.6, 10.08, 0]
    lives = np.exp(matrix @ truth) * fl.BirnbaumSaunders(0.3).sample((3000, 24), rng=0)
    hours, failed = np.minimum(lives, ends), lives <= ends
    line = Linear.of(matrix, np.ones(24))
    model, data = Model(BIRNBAUM_SAUNDERS, Constant.for_rows(24), line), np.ones(hours.shape)
    peaks = search.climb(
        model, Observations(np.log(hours), failed, data), np.r_[np.log(0.3), line.scales @ truth]
    )
    assert Status.NOT_CONVERGED not in peaks.status
    on_ridges = np.flatnonzero(peaks.status == Status.UNBOUNDED)
    for row in on_ridges[np.argsort(np.abs(peaks.step[on_ridges]).max(axis=1))[:3]]:
        frame = pd.DataFrame({"hours": hours[row], "failed": failed[row]})

        def height(p, frame=frame):
            return loglik(frame, np.exp(p[0]), line.basis @ p[1:])

        assert polish(height, peaks.theta[row]) == pytest.approx(height(peaks.theta[row]), abs=1e-7)


@pytest.mark.parametrize("alpha", [0.001, 0.5, 10])
def test_the_covariance_against_finite_differences(alpha):
    frame = simulated(1, alpha, 60, 0.3)
    model = fl.regress("hours ~ x + g", frame, failed="failed")
    at, steps = np.r_[model.alpha, model.coef], np.diag(np.diag(model.cov) ** 0.5 / 200)

    def height(p):
        return loglik(frame, p[0], np.c_[np.ones(60), frame.x, frame.g] @ p[1:])

    curvature = [
        [
            height(at + a - b) + height(at - a + b) - height(at + a + b) - height(at - a - b)
            for a in steps
        ]
        for b in steps
    ]
    scaled = np.linalg.inv(steps) @ model.cov.to_numpy() @ np.linalg.inv(steps)
    np.testing.assert_allclose(np.array(curvature) / 4 @ scaled, np.eye(4), atol=1e-3)


@pytest.mark.parametrize("change", [lambda x: x + 20_000, lambda x: x * 1e6, lambda x: x * -1e-9])
def test_centring_and_scale_change_nothing(change):
    model = fl.regress("hours ~ x", MOTORS.assign(x=change(MOTORS.x)), failed="failed")
    assert model.loglik == pytest.approx(MODEL.loglik, abs=1e-8)
    for method in ("wald", "profile", "bootstrap"):
        moved, same = (
            m.quantile(0.1, {"x": x}, method=method)
            for m, x in [(model, change(2.5)), (MODEL, 2.5)]
        )
        assert [moved.low, moved.estimate, moved.high] == pytest.approx(
            [same.low, same.estimate, same.high]
        )


@pytest.mark.parametrize("method", ["wald", "profile", "calibrated"])
@pytest.mark.parametrize("data", ["mice", "locomotives"])
def test_an_intercept_alone_is_the_one_sample_fit(data, method):
    frame, time = fl.datasets.frame(data), fl.datasets.provenance(data).time
    model, fit = fl.regress(f"{time} ~ 1", frame, failed="failed"), fl.fit(fl.datasets.load(data))
    assert (model.alpha, model.loglik) == pytest.approx((fit.alpha, fit.loglik))
    options = {"method": method, "resamples": 599}
    for ours, theirs in [
        (model.interval("alpha", **options), fit.interval("alpha", method=method)),
        (model.quantile(0.1, {}, **options), fit.quantile(0.1, method=method)),
        (model.survival(55, {}, **options), fit.survival(55, method=method)),
    ]:
        allowed = 4.5 * np.array(ours.mcse or (0, 0)) + 1e-7 * ours.high
        assert (np.abs([ours.low - theirs.low, ours.high - theirs.high]) <= allowed).all()


def test_profile_limits_against_a_slow_profile():
    def drop(log_medians, start):
        return 2 * (
            MODEL.loglik - polish(lambda p: loglik(MOTORS, np.exp(p[0]), log_medians(p)), start)
        )

    x, critical = MOTORS.x.to_numpy(), stats.chi2.isf(0.05, 1)
    slope, b10 = (
        MODEL.interval("x", method="profile"),
        MODEL.quantile(0.1, {"x": 2.5}, method="profile"),
    )
    for limit in (slope.low, slope.high):
        assert drop(lambda p, b=limit: p[1] + b * (x - 2.2), [0, 8]) == pytest.approx(critical)
        assert MODEL.test({"x": limit}, method="lr").statistic == pytest.approx(critical)
    for limit in np.log([b10.low, b10.high]):

        def through(p, limit=limit):
            return limit + 2 * np.arcsinh(np.exp(p[0]) * stats.norm.isf(0.1) / 2) + p[1] * (x - 2.5)

        assert drop(through, [0, 10]) == pytest.approx(critical)


def test_a_term_is_tested_as_a_whole():
    hot = MOTORS[MOTORS.celsius > 150]
    full, null = (fl.regress(f, hot, failed="failed") for f in ("hours ~ C(celsius)", "hours ~ 1"))
    ratio = full.test("C(celsius)", method="lr")
    assert ratio.statistic == pytest.approx(2 * (full.loglik - null.loglik))
    assert ratio.pvalue == pytest.approx(stats.chi2.sf(ratio.statistic, 2))
    assert full.test("C(celsius)", resamples=199).pvalue == 1 / 200

    matrix, slopes = pd.get_dummies(hot.celsius, dtype=float).to_numpy()[:, 1:], full.coef.iloc[1:]
    along = [
        loglik(hot, null.alpha, null.coef.iloc[0] + h * matrix @ slopes) for h in (-1e-6, 1e-6)
    ]
    assert full.test("C(celsius)", method="gradient").statistic == pytest.approx(
        np.diff(along)[0] / 2e-6
    )
    wald = slopes @ np.linalg.solve(full.cov.iloc[2:, 2:], slopes)
    assert full.test("C(celsius)", method="wald").statistic == pytest.approx(wald)


def test_calibration_gives_students_interval_in_the_normal_limit():
    frame = simulated(2, 1e-4, 7, 0).assign(hours=lambda f: f.hours / np.exp(f.g))
    line = stats.linregress(frame.x, np.log(frame.hours))
    found = fl.regress("hours ~ x", frame).interval("x", resamples=9999)
    exact = np.array(stats.t.interval(0.95, 5, line.slope, line.stderr))
    assert (abs([found.low, found.high] - exact) < 4 * np.array(found.mcse)).all()


def test_counts_stand_for_rows():
    pooled = MOTORS.groupby(["x", "hours", "failed"]).size().reset_index(name="units")
    model = fl.regress("hours ~ x", pooled, failed="failed", counts="units")
    assert model.loglik == pytest.approx(MODEL.loglik)
    np.testing.assert_allclose(model.cov, MODEL.cov)
    assert model.residuals()["count"].sum() == 40


def test_interactions_and_prediction_at_new_levels():
    frame = simulated(3, 0.2, 80, 0.2).assign(g=lambda f: f.g.map({0: "a", 1: "b"}))
    model = fl.regress("hours ~ x * g", frame, failed="failed")
    assert model.predict({"x": 2, "g": "b"}) == pytest.approx(np.exp(model.coef @ [1, 2, 1, 2]))
    np.testing.assert_allclose(model.predict(frame), model.residuals()["median"])
    with pytest.raises(fl.DataError, match="categor"):
        model.predict({"x": 2, "g": "c"})


def test_limits_that_do_not_exist_are_infinite():
    frame = pd.DataFrame({"t": [10, 20, 20, 30, 30, 30, 30], "n": [1] * 6 + [20]})
    model = fl.regress("t ~ 1", frame, failed=[1] * 6 + [0], counts="n", end=30)
    for method in ("profile", "bootstrap"):
        assert model.interval("Intercept", 0.99, method=method, resamples=999).high == np.inf
        assert model.interval("alpha", 0.99, method=method, resamples=999).high == np.inf
    assert model.quantile(0.1, {}, method="bootstrap", resamples=999).high < 100


def test_the_censoring_scheme_is_recognised():
    def repeated(y, failed, settings, log_median, count):
        scheme = recognise(fl.Sample(np.exp(y), failed), np.array(settings))
        lives = Lifetimes(BIRNBAUM_SAUNDERS, np.zeros(len(y)), np.full(len(y), log_median))
        drawn = next(scheme.resamples(lives, 0, np.arange(count)))[1]
        return drawn.log_time.round(12), drawn.failed

    ends = repeated(np.log(MOTORS.hours), MOTORS.failed, np.arange(40) // 10, 50.0, 1)[0]
    assert np.exp(ends[0, ::10]) == pytest.approx([8064, 5448, 1680, 528])

    y, failed = np.array([1.0, 2, 2, 1, 3, 3]), np.array([1, 1, 0, 1, 1, 0], bool)
    flags = repeated(y, failed, [0, 0, 0, 1, 1, 1], 0.0, 50)[1]
    assert (flags.reshape(100, 3).sum(axis=1) == 2).all()

    times, flags = repeated(y - failed / 2, failed, range(6), 50.0, 200)
    assert not flags.any()
    assert [set(column) for column in times.T] == [{2, 3}, {2, 3}, {2}, {2, 3}, {3}, {3}]


@pytest.mark.parametrize(
    ("formula", "changes", "error", "message"),
    [
        ("hours ~ C(celsius)", {}, fl.NoEstimateError, "no failure at celsius = 150"),
        ("hours ~ x + y", {"y": 2 * MOTORS.x + 1}, fl.DataError, "collinear.*Intercept, x, y"),
        ("hours ~ x + y", {"y": 0}, fl.DataError, "collinear or empty: y"),
        ("hours ~ x", {"failed": False}, fl.NoEstimateError, "no failure"),
        ("hours ~ x", {"hours": np.exp(MOTORS.x), "failed": True}, fl.NoEstimateError, "shrinks"),
        ("hours ~ x", {"failed": MOTORS.failed + 1}, fl.DataError, r"failed\[10\] is 2"),
        ("hours ~ x", {"x": MOTORS.x.drop(7)}, fl.DataError, r"x\[7\] is missing"),
        ("hours ~ C(x)", {"x": MOTORS.x.drop(7)}, fl.DataError, r"x\[7\] is missing"),
        ("hours ~ x", {"hours": MOTORS.hours.drop(3)}, fl.DataError, r"hours\[3\] is missing"),
        ("hours ~ log(x - 2.1)", {}, fl.DataError, r"\[30\] is missing"),
        ("log(hours) ~ x", {}, fl.DataError, "the model takes its log"),
        ("hours ~ kelvin", {}, fl.DataError, "kelvin"),
        ("hours ~ x +* 2(", {}, fl.DataError, "formula"),
        ("hours", {}, fl.DataError, "has the form"),
        ("hours ~ x", {"hours": "long"}, fl.DataError, "one numeric column"),
    ],
)
def test_refusals(formula, changes, error, message):
    with pytest.raises(error, match=message):
        fl.regress(formula, MOTORS.assign(**changes), failed="failed")


def test_names_stay_text_in_html():
    frame = simulated(3, 0.2, 30, 0).assign(g=lambda f: f.g.map({0: "!", 1: "<script>"}))
    assert "<script>" not in fl.regress("hours ~ g", frame)._repr_html_()
