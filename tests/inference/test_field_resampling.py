import numpy as np
import pytest
from scipy import stats

import fatiguelife as fl
import field_reference as reference
from fatiguelife import simulation
from fatiguelife._model.quantities.quantile import Quantile
from fatiguelife._model.schemes.windows import schedule_of
from fatiguelife._one_sample.batch import SampleBatch
from fatiguelife._one_sample.drawing import design_of, signature
from fatiguelife._one_sample.problem import OneSample, edge_pvalue
from fatiguelife._one_sample.resampling import null_roots_of_each, repetitions, restricted_fits
from fatiguelife._one_sample.roots import Held, held_at, signed_roots

INF, YEARS = np.inf, np.arange(1.0, 6)
LIFE = fl.BirnbaumSaunders(0.8, 6)
PLANS = {
    "inspected": {"end": [5.0] * 5, "schedule": [1, 2, 3.5]},
    "once": {"end": YEARS, "schedule": []},
    "late": {"end": YEARS, "entry": (YEARS - 2).clip(0)},
    "late and inspected": {"end": YEARS, "entry": (YEARS - 2).clip(0), "schedule": YEARS},
}


def fleets(plan, size, each=40, life=LIFE):
    return simulation.fleets(life, size, counts=[each] * 5, **PLANS[plan])


def repeated(sample, size):
    table, row = fl.fit(sample, boundary=True)._batch, np.zeros(1, int)
    models = type(table.parameters).of(np.array([LIFE.alpha]), np.array([LIFE.beta]))
    return next(repetitions(table, row, models, row + 7, np.arange(size)))[1]


@pytest.mark.parametrize("plan", PLANS)
def test_repetitions_of_one_sample_match_fleets_drawn_unit_by_unit(plan):
    given, rng, life = PLANS[plan], np.random.default_rng(1), stats.fatiguelife(0.8, scale=6)
    end, entry = (np.repeat(given.get(name, 0 * YEARS), 40) for name in ("end", "entry"))

    def b10(sample):
        return fl.fit(sample, boundary=True).distribution.quantile(0.1)

    def draw():
        lives = life.isf(life.sf(entry) * rng.random(200))
        ends = reference.recorded(lives, entry, end, given.get("schedule"))
        return fl.Sample.intervals(*ends, entry=entry)

    plain = [b10(draw()) for _ in range(400)]
    rise, fall = repeated(draw(), 2000).fits()
    z = stats.norm.ppf(0.1)
    resampled = (2 * fall / (np.sqrt(z * z + 4 * rise * fall) - z)) ** 2
    assert stats.ks_2samp(plain, resampled).pvalue > 1e-3
    assert stats.ks_2samp(plain, list(map(b10, fleets(plan, 400).samples))).pvalue > 1e-3


@pytest.mark.parametrize("plan", PLANS)
@pytest.mark.parametrize("held", [Held(2.5, -1.28), Held(0.8, np.nan)])
def test_the_lanes_find_the_roots_of_the_scalar_search(plan, held):
    drawn = repeated(fleets(plan, 1, each=10).samples[0], 500)
    scalar = drawn.measured(lambda table: signed_roots(table, held)[None], 1)[0]
    differing = np.mean(~(np.abs(drawn.fits(held)[2] - scalar) < 1e-4))
    assert differing <= (0.01 if "late" in plan else 0)


@pytest.mark.parametrize("plan", PLANS)
def test_the_studys_shortcut_says_what_the_intervals_do(plan):
    found, truth = fleets(plan, 40, each=10), float(LIFE.quantile(0.1))
    misses = found.misses(quantile=(0.1, truth), level=0.6)
    for sample, high, low in zip(found.samples, *misses, strict=True):
        if not np.isnan(high):
            limits = fl.fit(sample, boundary=True).quantile(0.1, 0.6, method="profile")
            assert (high, low) == (limits.low > truth, limits.high < truth)
    assert np.nansum(misses) > 5


# So few units that some fleets have no failure, no spread or no finite estimate.
SPARSE = pytest.mark.parametrize("plan", [*PLANS.values(), {"end": YEARS}], ids=[*PLANS, "timed"])


def sparse(plan, size=120):
    return simulation.fleets(LIFE, size, counts=[2] * 5, **plan)


@SPARSE
def test_a_fleet_is_the_sample_that_a_user_would_make_of_it(plan):
    for sample in sparse(plan).samples:
        for name, value in vars(sample._rows(np.arange(sample.times.size))).items():
            np.testing.assert_array_equal(getattr(sample, name), value, strict=True)


@SPARSE
def test_fleets_are_fitted_together_exactly_as_each_is_alone(plan):
    found, held = sparse(plan), Held(2.5, -1.28)
    alone = [SampleBatch.of(sample) for sample in found.samples]
    assert len(set(found.status)) > 2
    for measure in (
        lambda table: table.status,
        lambda table: signed_roots(table, held),
        lambda table: np.transpose(restricted_fits(table, held)),
    ):
        together = found._each(lambda stack, measure=measure: measure(stack.batch))
        np.testing.assert_array_equal(together, np.concatenate([*map(measure, alone)]))


@SPARSE
def test_fleets_that_share_a_design_are_resampled_exactly_as_each_is_alone(plan):
    tables = [SampleBatch.of(sample) for sample in sparse(plan).samples if sample.failures]
    target, keys, numbers = Quantile.at(0.1), np.arange(len(tables)), np.arange(20)
    held = held_at(target, 1.0)
    models = type(tables[0].parameters)(*np.hstack([restricted_fits(one, held) for one in tables]))
    alone = [OneSample(one, target).null_roots(1.0, k, numbers) for k, one in enumerate(tables)]
    np.testing.assert_array_equal(null_roots_of_each(tables, models, held, keys, numbers), alone)
    assert len({*map(signature, tables)}) < len({*map(design_of, tables)})


@SPARSE
def test_repetitions_that_are_alike_are_measured_once_with_the_same_result(plan):
    drawn = repeated(next(one for one in sparse(plan).samples if one.failures == 3), 400)
    sizes = []

    def roots(table):
        sizes.append(len(table))
        return signed_roots(table, (2.5, -1.28))[None]

    found = drawn.measured(roots, 1)
    assert sum(sizes) < 400
    np.testing.assert_array_equal(found, np.hstack([roots(part) for _, part in drawn.batches()]))


def test_the_early_stop_does_not_change_whether_the_limiting_distribution_is_refuted():
    tables = [
        SampleBatch.of(fl.Sample.type1([first, 2], n=200, end=5)) for first in (1, 1.2, 1.5, 1.9)
    ]
    assert all(table.status[0] == fl.Status.UNBOUNDED for table in tables)
    refuted = [OneSample(table, Quantile.at(0.001)).is_beyond_boundary(0.0) for table in tables]
    assert refuted == [edge_pvalue(table) <= 0.002 for table in tables]
    assert any(refuted) and not all(refuted)


@SPARSE
@pytest.mark.parametrize("method", ["wald", "transformed_wald"])
def test_the_wald_misses_of_fleets_are_those_of_each_interval(plan, method):
    found, truth = sparse(plan), float(LIFE.sf(2))
    misses = found.misses(survival=(2, truth), method=method, level=0.6)
    np.testing.assert_array_equal(np.isnan(misses.too_high), found.status != fl.Status.OK)
    for sample, high, low in zip(found.samples, *misses, strict=True):
        if not np.isnan(high):
            bounds = fl.fit(sample).survival(2, 0.6, method=method)
            assert (high, low) == (bounds.low > truth, bounds.high < truth)


@pytest.mark.parametrize("plan", PLANS)
def test_the_test_of_fit_keeps_its_level_and_has_power(plan):
    pvalues = [
        fl.goodness_of_fit(sample, boundary=True, resamples=39, rng=k).pvalue
        for k, sample in enumerate(fleets(plan, 300).samples)
    ]
    assert np.mean(np.array(pvalues) <= 0.2) == pytest.approx(0.2, abs=0.07)
    given, rng = PLANS[plan], np.random.default_rng(2)
    end, entry = (np.repeat(given.get(name, 0 * YEARS), 200) for name in ("end", "entry"))
    lives = np.where(rng.random(1000) < 0.15, entry + 0.9, 4.5) * rng.uniform(0.95, 1.05, 1000)
    bathtub = fl.Sample.intervals(
        *reference.recorded(lives, entry, end, given.get("schedule")), entry=entry
    )
    assert fl.goodness_of_fit(bathtub, boundary=True, resamples=199).pvalue < 0.02


@pytest.mark.parametrize(
    ("lower", "upper", "ages", "assumed"),
    [
        ([0, 0, 2, 5], [3, 5, INF, INF], [], "inspected once"),
        ([2, 6, 10], [4, 8, INF], [2, 4, 6, 8, 10], "at intervals of 2"),
        ([0, 1, 3.5, 5], [1, 3.5, 5, INF], [1, 3.5, 5], "at 1, 3.5, 5"),
        ([1, 2, 2.5, 6], [3, 4, 4.5, INF], [2, 4], "an approximate inspection schedule"),
    ],
)
def test_a_schedule_that_is_not_given_is_inferred_and_stated(lower, upper, ages, assumed):
    schedule = schedule_of(fl.Sample.intervals(lower, upper))
    assert schedule.ages.tolist() == ages
    assert assumed in schedule.assumption


def test_a_schedule_that_is_given_needs_no_note_and_must_fit_the_data():
    ends = [0, 1, 3.5, 5], [1, 3.5, 5, INF], [2, 5, 4, 9]
    assert not fl.fit(fl.Sample.intervals(*ends, schedule=[1, 3.5])).quantile(0.1).note
    with pytest.raises(fl.DataError, match=r"upper\[1\].*earlier inspection"):
        fl.Sample.intervals(*ends, schedule=[1, 2, 3.5])
    with pytest.raises(fl.DataError, match=r"lower\[1\].*no inspection at that age"):
        fl.Sample.intervals(*ends, schedule=[3.5])
