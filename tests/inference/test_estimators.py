from typing import get_args

import numpy as np
import pytest
from hypothesis import given, settings
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife._classical.estimators import Estimator
from reference import samples

METHODS = get_args(Estimator)
TIMES = fl.datasets.load("sustainers").times


def pair(found):
    return np.array([found.alpha, found.beta])


@pytest.mark.parametrize("method", METHODS)
def test_every_estimator_is_consistent(method):
    truth = fl.BirnbaumSaunders(0.8, 30)
    found = fl.fit(truth.sample(2500)).estimate(method, resamples=50)
    assert pair(found) == pytest.approx([0.8, 30], rel=0.08)
    assert (found.mcse is not None) == ("bootstrap" in method)


@settings(max_examples=15)
@given(samples(["complete"], alphas=(-3, -0.2), smallest=8))
def test_every_estimator_ignores_units_and_counts_rows_in_full(sample):
    counts = np.arange(sample.n) % 2 + 1
    plain = fl.fit(np.repeat(sample.times, counts))
    scaled = fl.fit(fl.Sample(sample.times * 1e9, counts=counts))
    for method in METHODS:
        expected = pair(plain.estimate(method, resamples=20)) * [1, 1e9]
        assert pair(scaled.estimate(method, resamples=20)) == pytest.approx(expected, rel=1e-6)


def test_moments_match_the_means_of_t_and_its_reciprocal():
    life = fl.BirnbaumSaunders(*pair(fl.fit(TIMES).estimate("moments")))
    assert [life.mean, life.moment(-1)] == pytest.approx([TIMES.mean(), (1 / TIMES).mean()])


def test_from_li_2_matches_the_median_and_variance():
    life = fl.BirnbaumSaunders(*pair(fl.fit(TIMES).estimate("from_li_2")))
    assert [life.beta, life.variance] == pytest.approx([np.median(TIMES), TIMES.var(ddof=1)])


@pytest.mark.parametrize("method", ["from_li_3", "from_li_4"])
def test_the_plot_estimators_are_exact_on_exact_quantiles_despite_an_outlier(method):
    times = fl.BirnbaumSaunders(0.7, 5).quantile(np.arange(1, 22) / 22)
    times[-1] *= 100
    assert pair(fl.fit(times).estimate(method)) == pytest.approx([0.7, 5])


def test_the_jackknife_against_scipy_fits():
    def slow(times):
        def minus_loglik(x):
            return -stats.fatiguelife.logpdf(times, x[0], scale=200 * x[1]).sum()

        found = optimize.minimize(minus_loglik, [0.3, 1], method="Nelder-Mead", tol=1e-9)
        return found.x * [1, 200]

    without = np.mean([slow(np.delete(TIMES, unit)) for unit in range(10)], axis=0)
    assert pair(fl.fit(TIMES).estimate("jackknife")) == pytest.approx(
        10 * slow(TIMES) - 9 * without, rel=1e-5
    )


def test_the_parametric_bootstrap_agrees_with_cox_and_snell():
    fit = fl.fit(fl.datasets.load("ozone"))
    found = fit.estimate("bootstrap", resamples=200_000)
    assert (abs(pair(found) - pair(fit.estimate("cox_snell"))) < 4 * np.array(found.mcse)).all()


def test_the_nonparametric_bootstrap_against_every_resample():
    times = np.array([1.0, 2, 3, 7])
    drawn = np.stack(np.meshgrid(*[times] * 4), axis=-1).reshape(-1, 4)
    every = np.where(np.ptp(drawn, axis=1) > 0, pair(fl.fit_many(drawn)), [[0], [1]] * drawn[:, 0])
    fit = fl.fit(times)
    found = fit.estimate("nonparametric_bootstrap", resamples=50_000)
    exact = 2 * pair(fit) - every.mean(axis=1)
    assert (abs(pair(found) - exact) < 4 * np.array(found.mcse)).all()


@pytest.mark.parametrize("method", sorted(set(METHODS) - {"ml", "barndorff_nielsen"}))
def test_a_censored_sample_is_refused_with_another_method_named(method):
    with pytest.raises(fl.DataError, match=r"needs a complete sample.*'barndorff_nielsen'"):
        fl.fit(fl.datasets.load("mice")).estimate(method)
