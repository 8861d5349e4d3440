import mpmath as mp
import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import stats

import fatiguelife as fl
import reference
from fatiguelife import simulation
from reference import samples

ONE_SAMPLE_SETS = [name for name in fl.datasets.names() if name != "motorettes"]


def fit_or_none(sample):
    try:
        return fl.fit(sample)
    except fl.NoEstimateError:
        return None


def check_against_slow_maximiser(sample):
    fit, (_, _, best) = fit_or_none(sample), reference.maximum(sample)
    if fit is None:
        # Far along the ridge the likelihood must be as high as anywhere that the search reached.
        grid = reference.log_beta_grid(sample) + 20
        _, far = reference.line_maximum(lambda b: reference.loglik(sample, 20, b), grid)
        assert far >= best - 1e-6
    else:
        at_fit = reference.loglik(sample, np.log(fit.alpha), np.log(fit.beta))
        assert fit.loglik == pytest.approx(at_fit, abs=1e-8)
        assert fit.loglik >= best - 1e-8


@settings(max_examples=120)
@given(samples())
def test_agrees_with_a_slow_independent_maximiser(sample):
    check_against_slow_maximiser(sample)


@pytest.mark.parametrize("alpha", [0.001, 0.02, 5, 50])
@pytest.mark.parametrize("scheme", ["type1", "type2", "right"])
def test_extreme_shapes_half_censored(alpha, scheme):
    for seed in range(3):
        check_against_slow_maximiser(reference.random_sample(seed, alpha, 30, scheme, 0.5))


@settings(max_examples=150)
@given(samples(), st.floats(-2, 2.5))
def test_holding_alpha_finds_the_highest_peak(sample, power):
    held = fl.fit(sample, alpha=10**power)
    _, best = reference.line_maximum(
        lambda b: reference.loglik(sample, np.log(held.alpha), b), reference.log_beta_grid(sample)
    )
    assert held.alpha == 10**power
    # Of two nearly equal peaks, the grid can pick the lower.
    there = reference.loglik(sample, np.log(held.alpha), np.log(held.beta))
    assert held.loglik == pytest.approx(there, rel=1e-9, abs=1e-7)
    assert there >= best - 1e-7 - 1e-9 * abs(best)


@given(samples(), st.floats(-6, 6))
def test_holding_beta_matches_a_line_search(sample, log_beta):
    held = fl.fit(sample, beta=np.exp(log_beta))
    log_alpha, best = reference.line_maximum(
        lambda a: reference.loglik(sample, a, log_beta), np.linspace(-15, 15, 301)
    )
    assert held.loglik == pytest.approx(best, rel=1e-9, abs=1e-7)
    assert np.log(held.alpha) == pytest.approx(log_alpha, abs=1e-5)


@pytest.mark.parametrize("name", ONE_SAMPLE_SETS)
@pytest.mark.parametrize("power", [-200, -9, -4, 4, 9, 200])
def test_units_do_not_matter(name, power):
    sample = fl.datasets.load(name)
    fit, scaled = fl.fit(sample), fl.fit(fl.Sample(sample.times * 10.0**power, sample.failed))
    assert scaled.alpha == pytest.approx(fit.alpha, rel=1e-11)
    assert scaled.beta / 10.0**power == pytest.approx(fit.beta, rel=1e-11)


@given(samples(), st.floats(-9, 9), st.randoms())
def test_scale_and_order_invariance(sample, power, random):
    order = random.sample(range(sample.times.size), sample.times.size)
    times, failed, counts = sample.times[order], sample.failed[order], sample.counts[order]
    fit = fit_or_none(sample)
    changed = fit_or_none(fl.Sample(times * 10**power, failed, counts=counts))
    assert (fit is None) == (changed is None)
    assume(fit)
    assert [changed.alpha, changed.beta / 10**power] == pytest.approx([fit.alpha, fit.beta], 1e-8)


@given(samples(["complete"]))
def test_reciprocal_invariance(sample):
    fit, inverse = fl.fit(sample), fl.fit(1 / sample.times)
    assert [inverse.alpha, 1 / inverse.beta] == pytest.approx([fit.alpha, fit.beta], rel=1e-9)


@pytest.mark.parametrize("alpha", [1e-7, 0.001, 0.5, 10])
@pytest.mark.parametrize("scheme", ["complete", "right"])
def test_score_and_information_match_mpmath(alpha, scheme):
    sample = reference.random_sample(4, alpha, 12, scheme, 0.2)
    fit = fl.fit(sample)

    def derivative(*orders):
        at = mp.mpf(fit.alpha), mp.mpf(fit.beta)
        return float(mp.diff(lambda a, b: reference.mp_loglik(sample, a, b), at, orders))

    hessian = [[derivative(2, 0), derivative(1, 1)], [derivative(1, 1), derivative(0, 2)]]
    errors = np.sqrt(np.diag(fit.cov))
    assert fit.loglik == pytest.approx(derivative(0, 0), abs=1e-9)
    assert [derivative(1, 0), derivative(0, 1)] * errors == pytest.approx([0, 0], abs=1e-7)
    scale = np.outer(errors, errors)
    assert fit.cov / scale == pytest.approx(-np.linalg.inv(hessian) / scale, abs=1e-7)


def test_agrees_with_scipy_on_the_locomotives():
    sample = fl.datasets.load("locomotives")
    data = stats.CensoredData.right_censored(sample.times, ~sample.failed)
    alpha, _, beta = stats.fatiguelife.fit(data, floc=0)
    assert [fl.fit(sample).alpha, fl.fit(sample).beta] == pytest.approx([alpha, beta], rel=1e-4)


def test_counts_integers_and_expanded_rows_agree():
    counted = fl.fit(fl.Sample([10, 20, 30, 30], [1, 1, 1, 0], counts=[1, 2, 3, 20]))
    listed = fl.fit(fl.Sample([10.0, 20, 20, *[30] * 23], np.arange(26) < 6))
    assert [counted.alpha, counted.beta] == pytest.approx([0.723853, 51.6674], rel=1e-6)
    assert [listed.alpha, listed.loglik] == pytest.approx([counted.alpha, counted.loglik], 1e-12)


@pytest.mark.parametrize(
    "sample",
    [
        fl.Sample([5, 9], [1, 0]),
        fl.Sample([5, 5, 5, 6], [1, 1, 1, 0]),
        fl.Sample([100, 100.0001, 1e-9], [1, 1, 0]),
        fl.Sample([1, 2, 3, 1e20], [1, 1, 1, 0]),
        fl.Sample([1e-300, 1, 1e300]),
        fl.Sample.type1([97, 98, 99], n=10**9, end=100),
        fl.Sample([1, 2, 3], counts=[10**9, 1, 10**6]),
    ],
)
def test_awkward_samples(sample):
    fit, (_, _, best) = fit_or_none(sample), reference.maximum(sample)
    if fit is None:
        check_against_slow_maximiser(sample)
    else:
        assert fit.loglik >= best - 1e-9 * max(abs(best), 1)
        assert fit.loglik == pytest.approx(float(reference.mp_loglik(sample, fit.alpha, fit.beta)))


@pytest.mark.parametrize(
    ("sample", "status", "message"),
    [
        (fl.Sample.type1([2, 4, 7, 9], n=84, end=10), "UNBOUNDED", "alpha and beta grow together"),
        (fl.Sample([4, 5], [0, 0]), "NO_FAILURES", "no failure"),
        (fl.Sample([4, 5, 6], [0, 0, 1]), "NO_SPREAD", "one failure, at the largest time"),
        (fl.Sample([4]), "NO_SPREAD", "one failure"),
        (fl.Sample([4, 4, 4]), "NO_SPREAD", "all times are equal"),
        (fl.Sample([3, 4, 4], [0, 1, 1]), "NO_SPREAD", "all failure times are equal"),
        (fl.Sample([1e-320, 1, 1e308]), "NOT_CONVERGED", "orders of magnitude"),
    ],
)
def test_a_likelihood_with_no_maximum_is_recognised(sample, status, message):
    with pytest.raises(fl.NoEstimateError, match=message):
        fl.fit(sample)
    many = fl.fit_many(*(np.repeat(x, sample.counts)[None] for x in (sample.times, sample.failed)))
    assert many.status[0] == fl.Status[status]
    assert np.isnan([many.alpha, many.beta, many.loglik, many.test(beta=1).pvalue]).all()


def test_a_restricted_maximum_may_exist_without_a_free_one():
    assert fl.fit([4, 4], alpha=0.5).beta == pytest.approx(4)
    assert fl.fit([4, 4], beta=1).alpha == pytest.approx(1.5)
    with pytest.raises(fl.NoEstimateError, match="all times are equal"):
        fl.fit([4, 4], beta=4)
    with pytest.raises(fl.NoEstimateError, match="no failure"):
        fl.fit(fl.Sample([4], [0]), beta=1)


def test_fit_many_is_fit_row_by_row():
    times, failed = simulation.draw(fl.BirnbaumSaunders(2), 200, 8, end=0.6)
    many = fl.fit_many(np.asfortranarray(times), failed.astype(int))
    fits = [fit_or_none(fl.Sample(*row)) for row in zip(times, failed, strict=True)]
    assert {fl.Status.OK, fl.Status.UNBOUNDED, fl.Status.NO_FAILURES} <= set(many.status)
    np.testing.assert_array_equal(many.alpha, [fit.alpha if fit else np.nan for fit in fits])
    np.testing.assert_array_equal(many.loglik, [fit.loglik if fit else np.nan for fit in fits])


@pytest.mark.parametrize("alpha", [1e-4, 0.5, 3, 100])
@pytest.mark.parametrize("failures", [2, 5, 10])
def test_the_search_always_reaches_an_answer(alpha, failures):
    drawn = simulation.draw(fl.BirnbaumSaunders(alpha), 5000, 10, failures=failures)
    fits = fl.fit_many(*drawn)
    assert set(fits.status) <= {fl.Status.OK, fl.Status.UNBOUNDED}
    for null in ({"alpha": alpha}, {"beta": 1}):
        assert np.isfinite(fits.test(**null).statistic[fits.status == fl.Status.OK]).all()


def test_results_are_immutable_and_readable():
    fit = fl.fit(fl.datasets.load("mice"))
    with pytest.raises(AttributeError):
        fit.alpha = 1
    with pytest.raises(ValueError, match="read-only"):
        fit.cov[0, 0] = 1
    for result in (fit, fit.sample, fit.test(beta=54), fl.fit_many([[1, 2]])):
        assert "0x" not in repr(result)
        assert result._repr_html_().startswith("<table")
