import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import fatiguelife as fl
from fatiguelife._goodness.rounding import apparent_resolution

LIFE = fl.BirnbaumSaunders(0.3, 100)


def rounded(step, seed=0, life=LIFE):
    return np.rint(life.sample(100, rng=seed) / step) * step


@pytest.mark.parametrize("stop", [np.inf, 125])
def test_the_level_holds_when_the_resamples_are_rounded_alike(stop):
    found = []
    for seed in range(200):
        times = rounded(10, seed)
        sample = fl.Sample(times.clip(max=stop), times < stop)
        found.append(fl.goodness_of_fit(sample, resolution=10, resamples=99, rng=seed).pvalue)
    assert 0.01 <= np.mean(np.array(found) <= 0.05) <= 0.1
    assert np.mean(found) == pytest.approx(0.5, abs=0.08)


def test_a_wrong_model_is_still_rejected():
    times = np.ceil(np.random.default_rng(0).uniform(0, 30, 200)) * 10
    assert fl.goodness_of_fit(times, resolution=10, resamples=199).pvalue <= 0.01


def test_the_warning_names_a_step_that_silences_it():
    with pytest.warns(fl.DataWarning, match="give resolution=10$") as caught:
        assert "tied" in fl.goodness_of_fit(rounded(10), resamples=19).note
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert "nearest 10" in fl.goodness_of_fit(rounded(10), resolution=10, resamples=19).note
        assert not fl.goodness_of_fit(rounded(0.5), resamples=19).note


@given(st.sampled_from([2.0, 5.0, 10.0]), st.sampled_from([1e-3, 1 / 60, 1.0, 1609.344]))
def test_the_unit_changes_nothing(step, unit):
    times = rounded(step)
    assert apparent_resolution(fl.Sample(times * unit)) == pytest.approx(step * unit)
    one, other = (
        fl.goodness_of_fit(times * k, resolution=step * k, resamples=39) for k in (1, unit)
    )
    assert one.pvalue == other.pvalue


@pytest.mark.parametrize(("step", "message"), [(3, "give resolution=10$"), (-1, "resolution")])
def test_a_step_that_the_times_do_not_have_is_refused(step, message):
    with pytest.raises(fl.DataError, match=message):
        fl.goodness_of_fit(rounded(10), resolution=step)
