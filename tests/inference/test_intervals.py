from typing import get_args

import mpmath as mp
import numpy as np
import pytest
from hypothesis import assume, given, settings
from scipy import special, stats

import fatiguelife as fl
import reference
from fatiguelife._classical.parameter_intervals import IntervalMethod
from reference import samples

Z = stats.norm.isf(0.025)
LOCOMOTIVES = fl.fit(fl.datasets.load("locomotives"))
# With so small a shape the distribution is normal, where exact intervals are known.
NORMAL = fl.BirnbaumSaunders(1e-5, 1e5).sample(8)


def ends(found):
    return np.array([found.low, found.high])


def questions(fit, **options):
    """Each interval, with the hypothesis that one of its limits makes."""
    t = float(np.median(fit.sample.times))
    return [
        (fit.interval("alpha", **options), lambda x: {"alpha": x}),
        (fit.interval("beta", **options), lambda x: {"beta": x}),
        (fit.quantile(0.1, **options), lambda x: {"quantile": (0.1, x)}),
        (fit.survival(t, **options), lambda x: {"survival": (t, x)}),
    ]


def fit_or_skip(sample):
    try:
        return fl.fit(sample)
    except fl.NoEstimateError:
        assume(False)


@given(samples())
def test_a_profile_limit_is_where_a_slow_profile_falls_by_half_chi_square(sample):
    fit = fit_or_skip(sample)
    found = fit.quantile(0.2, method="profile")
    assert found.low < found.estimate < found.high
    for limit in ends(found)[np.isfinite(ends(found)) & (ends(found) > 0)]:

        def along(a, limit=limit):
            shift = 2 * np.arcsinh(np.exp(a) * special.ndtri(0.2) / 2)
            return reference.loglik(sample, a, np.log(limit) - shift)

        _, best = reference.line_maximum(along, np.linspace(-14, 25, 400))
        assert 2 * (fit.loglik - best) == pytest.approx(Z**2, abs=1e-5)


def test_a_profile_stays_level_however_large_the_shape():
    # With the shape held, this likelihood has a lower peak as well, where the median is near zero.
    sample = fl.Sample.type1([0.04807342, 0.40697215, 0.48725996], n=4, end=1)
    _, level = reference.line_maximum(
        lambda b: reference.loglik(sample, np.log(1e6), b), np.linspace(-40, 40, 400)
    )
    profile = [fl.fit(sample, alpha=alpha).loglik for alpha in np.geomspace(1e6, 1e20, 60)]
    np.testing.assert_allclose(profile, level, atol=1e-8)
    assert fl.fit(sample).interval("alpha", method="profile").high == np.inf


@given(samples())
def test_profile_intervals_invert_the_likelihood_ratio_test(sample):
    fit = fit_or_skip(sample)
    for found, null in questions(fit, method="profile"):
        for limit in {found.low, found.high} - {0, np.inf}:
            if found.quantity[0] != "s" or limit < 1 - 1e-9:
                assert fit.test(**null(limit), method="lr").pvalue == pytest.approx(0.05, abs=1e-5)


@settings(max_examples=20)
@given(samples(alphas=(-3, 0.3), smallest=12))
def test_calibrated_intervals_invert_the_calibrated_test(sample):
    fit, options = fit_or_skip(sample), {"resamples": 799, "rng": 4}
    assume(sample.failures >= 6)
    for found, null in questions(fit, **options):
        assert found.method == "calibrated"
        for limit, against in [(found.low, "greater"), (found.high, "less")]:
            if 0 < limit < np.inf:
                pvalue = fit.test(**null(limit), alternative=against, **options).pvalue
                assert pvalue == pytest.approx(0.025, abs=0.004)


@pytest.mark.parametrize("method", ["calibrated", "bootstrap_t"])
def test_exact_in_the_normal_limit(method):
    fit, s, options = fl.fit(NORMAL), NORMAL.std(ddof=1), {"method": method, "resamples": 39_999}
    exact = {
        "beta": stats.t.interval(0.95, 7, NORMAL.mean(), s / 8**0.5),
        "alpha": s / fit.beta * np.sqrt(7 / stats.chi2.isf([0.025, 0.975], 7)),
    }
    for name, limits in exact.items():
        found = fit.interval(name, **options)
        assert (abs(ends(found) - limits) < 4 * np.array(found.mcse)).all()
        assert max(found.mcse) < 0.02 * (found.high - found.low)


def test_a_b10_bound_is_the_normal_tolerance_limit():
    factor = stats.nct.ppf(0.95, 7, stats.norm.isf(0.1) * 8**0.5) / 8**0.5
    found = fl.fit(NORMAL).quantile(0.1, side="lower", resamples=39_999)
    assert found.low == pytest.approx(
        NORMAL.mean() - factor * NORMAL.std(ddof=1), abs=4 * found.mcse[0]
    )
    assert found.high == np.inf


def test_prediction_is_students_in_the_normal_limit():
    found = fl.fit(NORMAL).prediction()
    exact = stats.t.interval(0.95, 7, NORMAL.mean(), NORMAL.std(ddof=1) * (9 / 8) ** 0.5)
    assert (abs(ends(found) - exact) < 4 * np.array(found.mcse)).all()


def test_bca_is_nearly_exact_for_a_normal_scale():
    times = fl.BirnbaumSaunders(1e-5).sample(20)
    exact = times.std() * np.sqrt(20 / stats.chi2.isf([0.025, 0.975], 19))
    found = fl.fit(times).interval("alpha", method="bca", resamples=59_999)
    assert ends(found) == pytest.approx(exact, rel=0.012)


@pytest.mark.parametrize("method", ["calibrated", "bootstrap"])
def test_the_reported_monte_carlo_error_is_the_spread_over_seeds(method):
    fit = fl.fit(fl.datasets.load("mice"))
    found = [
        fit.quantile(0.1, side="lower", method=method, resamples=999, rng=k) for k in range(80)
    ]
    assert np.mean([one.mcse[0] for one in found]) == pytest.approx(
        np.std([one.low for one in found]), rel=0.3
    )


def test_wald_against_a_numerical_delta_method():
    def spread(function):
        at = [LOCOMOTIVES.alpha, LOCOMOTIVES.beta]
        slope = np.array([float(mp.diff(function, at, order)) for order in ((1, 0), (0, 1))])
        return float(function(*at)) + np.array([-Z, Z]) * np.sqrt(slope @ LOCOMOTIVES.cov @ slope)

    def log_b10(alpha, beta):
        return mp.log(beta) + 2 * mp.asinh(alpha * special.ndtri(0.1) / 2)

    survival = spread(lambda *p: mp.exp(reference.mp_logsf(80, *p)))
    assert ends(LOCOMOTIVES.survival(80, method="wald")) == pytest.approx(survival)
    assert np.log(ends(LOCOMOTIVES.quantile(0.1, method="wald"))) == pytest.approx(spread(log_b10))
    assert ends(LOCOMOTIVES.interval("alpha", method="wald")) == pytest.approx(
        spread(lambda a, b: a)
    )


def test_a_limit_that_does_not_exist_is_infinite():
    fit = fl.fit(fl.Sample.type1([10, 20, 20, 30, 30, 30], n=26, end=30))
    assert fit.interval("beta", 0.95, method="profile").high < 1e4
    for method in ("profile", "calibrated"):
        assert fit.interval("beta", 0.99, method=method).high == np.inf
        assert fit.interval("alpha", 0.99, method=method).high == np.inf
    assert fl.fit([1, 30]).interval("beta", 0.99, method="profile").low == 0


@pytest.mark.parametrize("method", get_args(IntervalMethod))
def test_units_sides_and_repeatability(method):
    times, options = fl.datasets.load("sustainers").times, {"method": method, "resamples": 399}
    fit = fl.fit(times)
    both = fit.interval("beta", 0.9, **options)
    assert ends(fl.fit(times * 1e-9).interval("beta", 0.9, **options)) * 1e9 == pytest.approx(
        ends(both), rel=1e-4
    )
    assert ends(fit.interval("beta", 0.95, side="lower", **options)) == pytest.approx(
        [both.low, np.inf]
    )
    assert ends(fit.interval("beta", 0.95, side="upper", **options)) == pytest.approx(
        [0, both.high]
    )
    assert fit.interval("beta", 0.9, **options) == both


def test_a_large_sample_defaults_to_the_profile_and_says_so():
    fit = fl.fit(fl.BirnbaumSaunders(0.5).sample(1001))
    for found in (fit.interval("alpha"), fit.quantile(0.1), fit.survival(1), fit.test(beta=1)):
        assert found.method in ("profile", "lr")
        assert "enough failures" in found.note
        assert found.note in repr(found)
    assert fit.test(beta=1, method="calibrated").method == "calibrated"


@pytest.mark.parametrize("alpha", [0.001, 0.05, 0.3, 1, 10, 1000])
def test_the_hazard_peak_against_mpmath(alpha):
    fit = fl.fit(fl.BirnbaumSaunders(alpha, 3).sample(30))
    peak = fit.hazard_peak(resamples=39).estimate
    left, middle, right = (
        reference.mp_logpdf(t, fit.alpha, fit.beta) - reference.mp_logsf(t, fit.alpha, fit.beta)
        for t in peak * np.array([1 - 1e-6, 1, 1 + 1e-6])
    )
    assert middle > max(left, right)


@pytest.mark.slow
def test_the_hazard_peak_has_limits_that_miss_on_both_sides_alike():
    life, grid = fl.BirnbaumSaunders(0.5), np.geomspace(0.1, 100, 5000)
    truth = grid[life.hazard(grid).argmax()]
    found = [
        fl.fit(fl.Sample.type2(times[:12], 20)).hazard_peak(0.8, resamples=99, rng=row)
        for row, times in enumerate(np.sort(life.sample((300, 20), rng=0)))
    ]
    assert np.mean([one.low > truth for one in found]) == pytest.approx(0.1, abs=0.06)
    assert np.mean([one.high < truth for one in found]) == pytest.approx(0.1, abs=0.06)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda fit: fit.interval("gamma"), "parameter must be one of"),
        (lambda fit: fit.interval("beta", level=95), "level must be"),
        (lambda fit: fit.interval("beta", side="left"), "side must be"),
        (lambda fit: fit.interval("beta", resamples=10), "needs resamples=39"),
        (lambda fit: fit.interval("beta", rng=-1), "rng must be"),
        (lambda fit: fit.interval("beta", method="bca"), "complete sample.*'calibrated'"),
        (lambda fit: fit.quantile(10), "fraction failed"),
        (lambda fit: fit.quantile(0.1, method="bca"), "must be one of 'calibrated'"),
        (lambda fit: fit.survival(0), "time must be"),
        (lambda fit: fit.test(alpha=1, method="bartlett"), "complete sample.*'calibrated'"),
        (lambda fit: fit.test(quantile=60), "must be a pair"),
        (lambda fit: fit.test(quantile=(0.1, 60), method="wald"), "tests only alpha or beta"),
        (lambda fit: fit.test(alpha=1, method="wald", alternative="less"), "two-sided"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(fl.DataError, match=message):
        call(LOCOMOTIVES)
