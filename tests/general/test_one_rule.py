"""Tests, intervals and studies reject by one rule, and each scheme repeats a test rightly."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._inference.rejection import Rule
from fatiguelife._inference.streams import key_source
from general_reference import made

UNITS = pd.DataFrame({"x": np.resize([0.0, 1, 2], 24), "entry": np.resize([0, 0, 0, 1.0], 24)})
DESIGN = {"end": 9.0, "entry": "entry", "schedule": [2, 3, 4, 6], "law": "weibull"}
LINE, AT = {"Intercept": 2, "x": -0.4}, {"x": 1}


def test_a_study_counts_the_intervals_and_tests_that_a_user_gets():
    fits = simulation.regressions("x", UNITS, LINE, 0.5, 16, **DESIGN)
    options, truth = {"level": 0.6, "resamples": 99}, 5.0
    high, low = fits.misses(mean=truth, at=AT, method="calibrated", **options)
    assert 0 < high.sum() + low.sum() < 16
    streams = key_source(0), key_source(0)
    for model, above, below in zip(fits.models, high, low, strict=True):
        found = model.mean(AT, rng=streams[0], **options)
        test = model.test(mean=truth, at=AT, resamples=99, rng=streams[1])
        assert (found.low > truth, found.high < truth) == (above, below)
        assert (test.pvalue <= 0.4) == bool(above + below)


def test_a_change_to_the_rule_reaches_all_three(monkeypatch):
    fits = fl.fit_many([times := [41.0, 44, 46, 54, 55, 58, 60]])

    def answers():
        found = fl.fit(times).interval("beta", resamples=199).low > 30
        missed = fits.misses(beta=30, method="calibrated", resamples=199).too_high[0]
        return [found, missed, fl.fit(times).test(beta=30, resamples=199).pvalue < 0.05]

    assert all(answers())
    monkeypatch.setattr(
        Rule, "floor", lambda self, x, found=0.0: max(found, 0.3 * (x > np.log(25)))
    )
    assert not any(answers())


@pytest.mark.parametrize("copies", [1, 40])
def test_resampled_inspections_have_the_fitted_chances(copies):
    frame = made("weibull", "late and inspected", n=12).assign(n=copies)
    options = {
        "lower": "lower",
        "entry": "entry",
        "counts": "n",
        "end": 16,
        "schedule": range(2, 17, 2),
    }
    model = fl.regress_rival("upper ~ x", frame, "weibull", **options)
    drawn = list(model._solution.draw(model._solution.theta, 0, np.arange(3000)))
    for age in (4, 10, 16):
        found = np.concatenate(
            [
                (one.counts * one.failed * (one.log_time < np.log(age + 0.1))).sum(axis=1)
                for *_, one in drawn
            ]
        )
        lives = [model.distribution({"x": x}) for x in frame.x]
        chances = np.array(
            [
                1 - one.sf(max(age, entry)) / one.sf(entry)
                for one, entry in zip(lives, frame.entry, strict=True)
            ]
        )
        variance = copies * chances @ (1 - chances)
        assert found.mean() == pytest.approx(
            copies * chances.sum(), abs=4 * (variance / 3000) ** 0.5
        )
        assert found.var() == pytest.approx(variance, rel=0.12)


def test_only_the_failures_of_a_vast_fleet_are_drawn():
    fit = fl.fit_rival(fl.Sample.type1(np.linspace(40, 100, 12), 10**9, 100.5), "weibull")
    ((_, _, drawn),) = fit._solution.draw(fit._solution.theta, 0, np.arange(500))
    assert drawn.failures.mean() == pytest.approx(12, abs=0.6)
    times = np.exp(drawn.log_time[drawn.failed])
    assert (
        stats.kstest(
            fit.distribution().cdf(times) / fit.distribution().cdf(100.5), "uniform"
        ).pvalue
        > 1e-3
    )
    assert fit.quantile(1e-8, resamples=99).method == "calibrated"


@pytest.mark.parametrize("kind", ["censored", "inspected", "late"])
def test_a_resample_is_the_same_in_any_selection(kind):
    problem = fl.regress(
        "upper ~ x", made("lognormal", kind), lower="lower", entry="entry"
    )._parameter("x")
    some, every = (problem.null_roots(-0.5, 3, np.array(one)) for one in ([2, 17, 40], range(41)))
    assert some == pytest.approx(every[[2, 17, 40]], abs=1e-9)
