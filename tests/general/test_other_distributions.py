"""The questions that the Weibull, lognormal and Student-t fits answer, against exact theory."""

import numpy as np
import pandas as pd
import pytest
from scipy import optimize, stats

import fatiguelife as fl
import field_reference
from general_reference import made

TIMES = np.array([153.0, 172, 193, 205, 235, 423, 120, 310])
LOGS, N = np.log(TIMES), TIMES.size


def close(found, low, high):
    return (np.abs([found.low - low, found.high - high]) < 4 * np.array(found.mcse)).all()


def test_the_lognormal_fit_gives_the_normal_theory_intervals():
    fit, spread = fl.fit_rival(TIMES, "lognormal"), LOGS.std(ddof=1)
    assert close(
        fit.interval("median"), *np.exp(stats.t.interval(0.95, N - 1, LOGS.mean(), spread / N**0.5))
    )
    assert close(
        fit.interval("sigma"), *spread * np.sqrt((N - 1) / stats.chi2.ppf([0.975, 0.025], N - 1))
    )
    assert close(
        fit.prediction(),
        *np.exp(stats.t.interval(0.95, N - 1, LOGS.mean(), spread * (1 + 1 / N) ** 0.5)),
    )
    found = fit.test({"median": 150})
    assert found.pvalue == pytest.approx(
        stats.ttest_1samp(LOGS, np.log(150)).pvalue, abs=4 * found.mcse
    )
    assert fit.residuals().score.to_numpy() == pytest.approx((LOGS - LOGS.mean()) / LOGS.std())


def test_the_weibull_fit_has_its_usual_parameters():
    fit = fl.fit_rival(TIMES, "weibull")
    shape, _, scale = stats.weibull_min.fit(TIMES, floc=0)
    assert fit.summary().estimate.to_dict() == pytest.approx(
        {"shape": shape, "scale": scale}, rel=1e-4
    )
    usual, sigma = (fit.interval(name, resamples=199) for name in ("shape", "sigma"))
    assert [usual.low, usual.high] == pytest.approx([1 / sigma.high, 1 / sigma.low], rel=1e-3)
    wald = fit.interval("shape", method="wald")
    assert wald.high - wald.estimate == pytest.approx(
        1.959964 * fit.cov.loc["shape", "shape"] ** 0.5
    )
    exponential = stats.expon.logpdf(TIMES, scale=TIMES.mean()).sum()
    assert fit.test({"shape": 1}, method="lr").statistic == pytest.approx(
        2 * (fit.loglik - exponential)
    )


def test_a_covariate_named_sigma_keeps_its_name():
    model = fl.regress_rival("t ~ sigma", pd.DataFrame({"t": TIMES, "sigma": range(N)}), "weibull")
    assert model.interval("sigma", method="wald").estimate == pytest.approx(model.coef["sigma"])
    assert model.interval("alpha", method="wald").estimate == pytest.approx(model.sigma)


@pytest.mark.parametrize("name", ["ad", "cvm", "ks"])
def test_the_statistics_of_fit_are_scipys(name):
    known = dict(zip(["c", "loc", "scale"], stats.weibull_min.fit(TIMES, floc=0), strict=True))
    theirs = stats.goodness_of_fit(
        stats.weibull_min, TIMES, known_params=known, statistic=name, n_mc_samples=1
    )
    ours = fl.goodness_of_fit(TIMES, name, law="weibull", resamples=9)
    assert ours.statistic == pytest.approx(theirs.statistic, rel=1e-3)


@pytest.mark.parametrize("kind", ["censored", "inspected", "late"])
def test_they_are_ours_where_the_two_distributions_coincide(kind):
    """Times that are raised to a small power are lognormal and Birnbaum–Saunders alike."""
    frame = made("lognormal", kind) ** 1e-3
    sample = fl.Sample.intervals(frame.lower, frame.upper, entry=frame.entry)
    ours, theirs = (
        fl.goodness_of_fit(sample, law=law, resamples=999)
        for law in ("birnbaum_saunders", "lognormal")
    )
    assert theirs.statistic == pytest.approx(ours.statistic, rel=1e-4)
    assert theirs.pvalue == pytest.approx(ours.pvalue, abs=0.07)


@pytest.mark.parametrize("step", [None, 10])
def test_the_weibull_test_of_fit_keeps_its_level(step):
    rng, pvalues = np.random.default_rng(0), []
    for times in 100 * rng.weibull(2.5, (120, 30)):
        times = np.maximum(np.rint(times / step), 1) * step if step else times
        sample = fl.Sample(times.clip(max=155), times < 155)
        pvalues.append(
            fl.goodness_of_fit(sample, law="weibull", resolution=step, resamples=19, rng=rng).pvalue
        )
    assert np.mean(np.array(pvalues) <= 0.5) == pytest.approx(0.5, abs=0.15)
    assert (
        fl.goodness_of_fit(fl.datasets.load("coupons_31kpsi"), law="weibull", resolution=1).pvalue
        < 0.05
    )


@pytest.mark.parametrize("law", ["weibull", "student"])
def test_a_comparison_is_the_ratio_to_the_separate_fits(law):
    groups = [TIMES, fl.Sample.type2([50, 90, 300, 420], 6)]
    pooled = fl.Sample(np.r_[TIMES, groups[1].times], [1] * 12 + [0], counts=[1] * 12 + [2])
    gain = sum(fl.fit_rival(one, law).loglik for one in groups) - fl.fit_rival(pooled, law).loglik
    assert fl.compare(groups, "both", law=law, resamples=19).statistic == pytest.approx(2 * gain)


def test_the_student_fit_resists_an_outlier_and_is_the_global_maximum():
    clean = fl.BirnbaumSaunders(0.2, 100).sample(20, rng=0)
    sample = fl.Sample(np.append(clean, 1.0))
    fit = fl.fit_rival(sample, "student")
    assert fit.predict().item() == pytest.approx(fl.fit(clean).beta, rel=0.03)
    assert fl.fit(sample).beta < 0.5 * fl.fit(clean).beta

    def fall(p):
        return -field_reference.loglik(sample, field_reference.StudentLife(*np.exp(p)[..., None]))

    search = {"rng": 0, "vectorized": True, "updating": "deferred", "polish": False, "tol": 1e-6}
    assert fit.loglik == pytest.approx(
        -optimize.differential_evolution(fall, [(-5, 3), (-2, 7)], **search).fun, abs=1e-3
    )
    assert "no proof" in fit.search
    assert "global maximum" in fl.fit_rival(sample, "weibull").search


def test_the_fitted_student_distribution():
    life = fl.fit_rival(TIMES, "student:3").distribution()
    theirs, times = (
        field_reference.StudentLife(life.shape, life.median, 3),
        np.geomspace(1e-3, 1e8, 12),
    )
    for name in ("logpdf", "cdf", "sf"):
        np.testing.assert_allclose(
            getattr(life, name)(times), getattr(theirs, name)(times), rtol=1e-9
        )
    assert life.quantile([1e-4, 0.3, 0.99]) == pytest.approx(
        theirs.ppf([1e-4, 0.3, 0.99]), rel=1e-6
    )
    assert (life.pdf([0, np.inf]).tolist(), life.mean) == ([0, 0], pytest.approx(theirs.mean()))


def test_ties_that_heavy_tails_would_collapse_onto_are_no_estimate():
    with pytest.raises(fl.NoEstimateError, match=r"tied.*alpha shrinks to zero"):
        fl.fit_rival([10] * 9 + [14], "student")


@pytest.mark.parametrize(
    "law",
    ["gamma", "weibull:2", "student:x", "student:0", "student:1:2", None, "birnbaum_saunders"],
)
def test_an_unknown_distribution_is_refused(law):
    with pytest.raises(fl.DataError, match=r"law must be one of|degrees of freedom|use fit\(\)"):
        fl.fit_rival(TIMES, law)


def test_the_weibull_shape_at_a_setting_is_that_of_its_distribution():
    motors, at = fl.datasets.load("motorettes"), {"celsius": 170}
    model = fl.regress_rival("hours ~ celsius", motors, "Weibull", shape="celsius", failed="failed")
    usual, sigma = (model.interval(name, at=at, method="profile") for name in ("shape", "sigma"))
    assert usual.estimate == pytest.approx(model.distribution(at).args[0])
    assert [usual.low, usual.high] == pytest.approx([1 / sigma.high, 1 / sigma.low])
    assert model.test({"shape": usual.low}, at=at, method="lr").pvalue == pytest.approx(0.05)


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda fit: fit.test(alpha=2), r"no alpha: ask for 'sigma' or 'shape', as in test\("),
        (lambda fit: fit.test({"alpha": 2}), "no alpha"),
        (lambda fit: fit.interval("alpha"), "no alpha"),
        (lambda fit: fit.quantile(0.1, 0.9), "give level=0.9"),
        (fl.goodness_of_fit, r"give the model's \.sample"),
    ],
)
def test_a_call_that_suits_another_fit_is_refused_with_the_right_one(ask, message):
    with pytest.raises(fl.DataError, match=message):
        ask(fl.fit_rival(TIMES, "weibull"))
