import numpy as np
import pytest
from scipy import stats

import fatiguelife as fl
import field_reference as reference
from fatiguelife import simulation
from fatiguelife._inference.resampling import repetitions
from fatiguelife._inference.roots import signed_roots
from fatiguelife._model.watch import schedule_of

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
    table, row = fl.fit(sample, boundary=True)._table, np.zeros(1, int)
    models = type(table.models).of(np.array([LIFE.alpha]), np.array([LIFE.beta]))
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
@pytest.mark.parametrize("held", [(2.5, -1.28), (0.8, np.nan)])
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
