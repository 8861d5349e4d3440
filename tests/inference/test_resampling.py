import numpy as np
import pytest
from scipy import special, stats

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._inference import pvalues
from fatiguelife._inference.ordering import order_statistics
from fatiguelife._model.distributions.birnbaum_saunders import BIRNBAUM_SAUNDERS
from fatiguelife._model.lifetimes import Lifetimes
from fatiguelife._model.quantities.quantile import Quantile
from fatiguelife._model.quantities.shape import ALPHA
from fatiguelife._model.quantities.survival import Survival
from fatiguelife._model.schemes.recognise import recognise
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.drawing import TogetherDraws, design_of
from fatiguelife._one_sample.parameters import ParameterBatch
from fatiguelife._one_sample.problem import OneSample
from fatiguelife._one_sample.resampling import bootstrap, repetitions
from fatiguelife._one_sample.roots import Held, held_at, signed_roots

DRAWS = 20_000
STAGGERED = fl.Sample(np.arange(1.0, 9.0), np.array([1, 0, 1, 1, 0, 1, 0, 1], bool))
PROGRESSIVE = fl.Sample([1, 2, 3, 4, 1, 3, 4], [1, 1, 1, 1, 0, 0, 0], counts=[1, 1, 1, 1, 3, 2, 1])


def same_distribution(ours, theirs):
    assert np.isnan(ours).mean() == pytest.approx(np.isnan(theirs).mean(), abs=0.005)
    assert stats.ks_2samp(ours[~np.isnan(ours)], theirs[~np.isnan(theirs)]).pvalue > 1e-4


def repeated(sample, alpha, beta, numbers=range(DRAWS)):
    row, model = np.zeros(1, int), ParameterBatch.of(np.array([alpha]), np.array([beta]))
    return next(repetitions(SampleBatch.of(sample), row, model, row + 3, np.array(numbers)))[1]


def same_fits(drawn, plain):
    refits = ParameterBatch(*drawn.fits())
    same_distribution(refits.alpha, plain.parameters.alpha)
    same_distribution(refits.beta, plain.parameters.beta)


@pytest.mark.parametrize("alpha", [0.01, 1.0, 4.0])
@pytest.mark.parametrize(("failures", "fraction"), [(20, None), (6, None), (8, 0.4), (19, 0.95)])
def test_refits_match_plain_numpy_samples(alpha, failures, fraction):
    life = fl.BirnbaumSaunders(alpha, 7.0)
    end = fraction and float(life.quantile(fraction))
    stop = {"end": end} if end else {"failures": failures}
    times, failed = simulation.draw(life, DRAWS, 20, **stop)
    seen = times[0, failed[0]]
    sample = fl.Sample.type1(seen, 20, end) if end else fl.Sample.type2(seen, 20)
    same_fits(repeated(sample, alpha, 7.0), SampleBatch(times, failed, np.ones(20)))


def test_staggered_refits_match_a_direct_conditional_bootstrap():
    times, failed = STAGGERED.times, STAGGERED.failed
    # Product-limit chances of withdrawal at 2, 5 and 7, or never, worked out on paper.
    ends, chances = np.array([2, 5, 7, np.inf]), np.array([8, 12, 18, 18]) / 56
    rng = np.random.default_rng(0)
    limits = np.tile(times, (DRAWS, 1))
    for unit in np.flatnonzero(failed):
        later = chances * (ends > times[unit])
        limits[:, unit] = rng.choice(ends, DRAWS, p=later / later.sum())
    lives = fl.BirnbaumSaunders(0.7, 5).sample((DRAWS, 8), rng=rng)
    plain = SampleBatch(np.minimum(lives, limits), lives <= limits, np.ones(8))
    same_fits(repeated(STAGGERED, 0.7, 5.0), plain)


def test_progressive_refits_match_a_test_that_is_run_unit_by_unit():
    running, columns = fl.BirnbaumSaunders(0.7, 5).sample((DRAWS, 10), rng=0), []
    for withdrawn in (3, 0, 2, 1):
        first = running.min(axis=1, keepdims=True)
        running = running[running > first].reshape(DRAWS, -1)[:, withdrawn:]
        columns.append(first)
    times = np.hstack([columns[k] for k in (0, 1, 2, 3, 0, 0, 0, 2, 2, 3)])
    failed = np.tile(np.arange(10) < 4, (DRAWS, 1))
    plain = SampleBatch(times, failed, np.ones(10))
    same_fits(repeated(PROGRESSIVE, 0.7, 5.0), plain)

    scheme = recognise(fl.Sample(times[0], failed[0]), np.zeros(10, int))
    lives = Lifetimes(BIRNBAUM_SAUNDERS, *np.log(np.full((10, 2), [0.7, 5.0])).T)
    y, flags = next(scheme.resamples(lives, 0, np.arange(DRAWS)))[1][:2]
    assert (flags.sum(axis=1) == 4).all()
    same_distribution(
        SampleBatch(np.exp(y), flags, np.ones(10)).parameters.beta, plain.parameters.beta
    )


@pytest.mark.parametrize("alpha", [0.05, 1.0, 3.0, 50.0])
@pytest.mark.parametrize(
    "sample", [STAGGERED, PROGRESSIVE, fl.Sample.type1([1, 2], 40, 4.9), fl.Sample([1, 2, 3])]
)
def test_fits_in_lanes_agree_with_the_sure_search(sample, alpha):
    drawn = repeated(sample, alpha, 5.0, range(300))
    ((_, table),) = drawn.batches()
    for held in map(Held, [alpha, 5.0, 2.0, 9.0], [np.nan, 0.0, -1.3, 1.3]):
        rise, fall, roots = drawn.fits(held)
        np.testing.assert_allclose(roots, signed_roots(table, held), atol=1e-4, equal_nan=False)
        np.testing.assert_allclose(
            ParameterBatch(rise, fall).beta, table.parameters.beta, rtol=1e-5
        )


@pytest.mark.parametrize("sample", [STAGGERED, PROGRESSIVE, fl.Sample.type1([1, 2], 40, 4.9)])
def test_a_repetition_is_the_same_in_any_selection(sample):
    chosen = [3, 17, 18, 95]
    some, every = (repeated(sample, 1.0, 5.0, numbers).fits() for numbers in (chosen, range(100)))
    np.testing.assert_allclose(some, every[:, chosen], rtol=1e-12)


@pytest.mark.parametrize(
    ("target", "value"),
    [(ALPHA, 0.6), (Quantile.at(0.1), 35), (Survival.at(70), 0.5)],
)
def test_null_roots_match_samples_from_the_restricted_fit(target, value):
    table, x = (
        SampleBatch.of(fl.Sample.type1([41, 44, 46, 54, 58], n=12, end=60)),
        target.working(value),
    )
    held = table.held(*held_at(target, x))
    life = fl.BirnbaumSaunders(held.alpha[0], held.beta[0])
    plain = SampleBatch(*simulation.draw(life, DRAWS, 12, end=60), np.ones(12))
    roots = OneSample(table, target).null_roots(x, 2, np.arange(DRAWS))
    assert not np.isnan(roots).any()
    # Rounded, since all the samples with no failure share one root.
    same_distribution(roots.round(6), signed_roots(plain, held_at(target, x)).round(6))


def test_a_type1_test_that_censored_nothing_is_still_repeated_as_type1():
    stopped, free = fl.Sample.type1([1, 2, 3, 4], n=4, end=4.1), fl.Sample([1, 2, 3, 4])
    assert [design_of(SampleBatch.of(one)).end for one in (stopped, free)] == [4.1, np.inf]
    assert isinstance(design_of(SampleBatch.of(PROGRESSIVE)), TogetherDraws)


def test_a_billion_survivors_cost_nothing():
    failures = np.linspace(90, 100, 30)
    table = SampleBatch.of(fl.Sample.type1(failures, n=10**9, end=100.5))
    refits = bootstrap(table, 500, 0)
    at_end = special.ndtr(refits.score(100.5)) * 1e9
    assert at_end.mean() == pytest.approx(30, abs=1.5)
    assert at_end.var() == pytest.approx(30, rel=0.25)  # the count of failures is Poisson


def test_a_value_with_no_place_counts_against_both_limits():
    values = np.array([np.nan, np.inf, *range(37, 0, -1)])
    found = order_statistics(values, np.array([0.025, 0.05, 0.075, 0.925, 0.95, 0.975]))
    assert found.tolist() == [-np.inf, 1, 2, 37, np.inf, np.inf]


def test_a_pvalue_counts_a_few_unplaced_resamples_against_itself_and_refuses_many():
    simulated = np.zeros(999)
    simulated[:4] = np.nan
    assert pvalues.upper_tail(1.0, simulated)[0] == 5 / 1000
    simulated[:100] = np.nan
    assert np.isnan(pvalues.upper_tail(1.0, simulated)[0])


def test_models_on_the_wall_have_an_infinite_median_and_finite_early_quantiles():
    wall = ParameterBatch(np.array([0.0]), np.array([3.0]))
    assert wall.beta == wall.alpha == wall.time(0.5) == np.inf
    assert wall.score(wall.time(-1.0)) == pytest.approx(-1)
