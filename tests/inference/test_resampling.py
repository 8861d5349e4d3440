import mpmath as mp
import numpy as np
import pytest
from scipy import special, stats

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._inference.problem import signed_roots
from fatiguelife._inference.resampling import Design, Models, bootstrap, order_statistics
from fatiguelife._inference.table import Table
from fatiguelife._inference.targets import Target
from fatiguelife._kernels import order_statistics as kernels

DRAWS = 20_000


def same_distribution(ours, theirs):
    assert stats.ks_2samp(ours[~np.isnan(ours)], theirs[~np.isnan(theirs)]).pvalue > 1e-4


def test_the_stream_is_splitmix64():
    # The first outputs for the seed 1234567, from the generator's reference implementation.
    for position, word in enumerate([6457827717110365317, 3203168211198807973], 1):
        uniform = (mp.mpf(word >> 12) + 0.5) / 2**52
        assert kernels.exponential(1234567, position) == pytest.approx(-mp.log(uniform), rel=1e-14)


def test_the_stream_is_exponential_and_uncorrelated():
    values = np.array([kernels.exponential(5, position) for position in range(100_000)])
    assert stats.kstest(values, "expon").pvalue > 1e-4
    for lag in (1, 2, 20, 50):
        assert abs(np.corrcoef(values[lag:], values[:-lag])[0, 1]) < 4 / values.size**0.5


def test_normal_scores_against_scipy():
    totals = np.geomspace(1e-32, 200, 3000)
    found = [kernels.normal_score(total) for total in totals]
    np.testing.assert_allclose(found, -special.ndtri_exp(-totals), rtol=1e-13, atol=1e-13)


@pytest.mark.parametrize("alpha", [0.01, 1.0, 4.0])
@pytest.mark.parametrize(("failures", "fraction"), [(20, None), (6, None), (8, 0.4), (19, 0.95)])
def test_refits_match_plain_numpy_samples(alpha, failures, fraction):
    life = fl.BirnbaumSaunders(alpha, 7.0)
    end = fraction and float(life.quantile(fraction))
    stop = {"end": end} if end else {"failures": failures}
    plain = Table(*simulation.draw(life, DRAWS, 20, **stop), np.ones(20)).free
    refits = Design.single(20, failures, end).refits(alpha, 7.0, 1, DRAWS)
    same_distribution(refits.alpha, plain.alpha)
    same_distribution(refits.beta, plain.beta)


def test_staggered_refits_match_a_direct_conditional_bootstrap():
    times, failed = np.arange(1.0, 9.0), np.array([1, 0, 1, 1, 0, 1, 0, 1], bool)
    # Product-limit chances of withdrawal at 2, 5 and 7, or never, worked out on paper.
    ends, chances = np.array([2, 5, 7, np.inf]), np.array([8, 12, 18, 18]) / 56
    rng = np.random.default_rng(0)
    limits = np.tile(times, (DRAWS, 1))
    for unit in np.flatnonzero(failed):
        later = chances * (ends > times[unit])
        limits[:, unit] = rng.choice(ends, DRAWS, p=later / later.sum())
    lives = fl.BirnbaumSaunders(0.7, 5).sample((DRAWS, 8), rng=rng)
    plain = Table(np.minimum(lives, limits), lives <= limits, np.ones(8)).free
    refits = Design.of(Table.of(fl.Sample(times, failed))).refits(0.7, 5.0, 3, DRAWS)
    same_distribution(refits.alpha, plain.alpha)
    same_distribution(refits.beta, plain.beta)


@pytest.mark.parametrize(
    ("target", "value"),
    [(Target.parameter("alpha"), 0.6), (Target.quantile(0.1), 35), (Target.survival(70), 0.5)],
)
def test_null_roots_match_samples_from_the_restricted_fit(target, value):
    table, x = Table.of(fl.Sample.type1([41, 44, 46, 54, 58], n=12, end=60)), target.working(value)
    held = table.held(*target.constraint(x))
    life = fl.BirnbaumSaunders(held.alpha[0], held.beta[0])
    plain = Table(*simulation.draw(life, DRAWS, 12, end=60), np.ones(12))
    roots = Design.of(table).null_roots(table, 0, *target.constraint(x), 2, DRAWS)
    ok = plain.status == fl.Status.OK
    # The rest of the mass is the unbounded samples, which only the kernel gives a root.
    lost = np.mean(plain.status == fl.Status.UNBOUNDED)
    gap = stats.ks_2samp(roots, signed_roots(plain, target, x)[ok]).statistic
    assert gap < lost + 0.022


def test_a_type1_test_that_censored_nothing_is_still_repeated_as_type1():
    stopped, free = fl.Sample.type1([1, 2, 3, 4], n=4, end=4.1), fl.Sample([1, 2, 3, 4])
    assert Design.of(Table.of(stopped)).groups[0, 0] == 4.1
    assert Design.of(Table.of(free)).stop == 4


def test_a_billion_survivors_cost_nothing():
    failures = np.linspace(90, 100, 30)
    table = Table.of(fl.Sample.type1(failures, n=10**9, end=100.5))
    refits = bootstrap(table, 500, 0)
    at_end = special.ndtr(refits.score(100.5)) * 1e9
    assert at_end.mean() == pytest.approx(30, abs=1.5)
    assert at_end.var() == pytest.approx(30, rel=0.25)  # the count of failures is Poisson


def test_order_statistics_skip_nan_and_keep_infinity():
    values = np.array([np.nan, np.inf, *range(38, 0, -1)])
    assert order_statistics(values, np.array([0.025, 0.05, 0.95, 0.975])).tolist() == [
        1,
        2,
        38,
        np.inf,
    ]


def test_models_on_the_wall_have_an_infinite_median_and_finite_early_quantiles():
    wall = Models(np.array([0.0]), np.array([3.0]))
    assert wall.beta == wall.alpha == wall.time(0.5) == np.inf
    assert wall.score(wall.time(-1.0)) == pytest.approx(-1)
