"""The mean, conditional reliability and the ratio of medians, and several answers at once."""

import pickle

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import integrate, stats

import fatiguelife as fl
import field_reference
from field_reference import EVERY_LAW
from general_reference import fitted, height, life, made, restricted_maximum, theta_of

MICE = fl.fit(fl.datasets.load("mice"))
MOTORS = fl.regress("hours ~ arrhenius(celsius)", fl.datasets.load("motorettes"), failed="failed")
CRITICAL, AT = stats.chi2.isf(0.05, 1), {"x": 0.5}
QUESTIONS = {
    "mean": (lambda m, **o: m.mean(AT, **o), lambda of: of(0.5).mean()),
    "given": (
        lambda m, **o: m.survival(9, AT, given=5, **o),
        lambda of: of(0.5).sf(9) / of(0.5).sf(5),
    ),
    "ratio": (
        lambda m, **o: m.median_ratio({"x": -2}, AT, **o),
        lambda of: of(-2).ppf(0.5) / of(0.5).ppf(0.5),
    ),
    "B10": (lambda m, **o: m.quantile(0.1, AT, **o), lambda of: of(0.5).ppf(0.1)),
}


@pytest.mark.parametrize("question", QUESTIONS)
@pytest.mark.parametrize(
    ("law", "kind"),
    list(zip(EVERY_LAW, ["late", "inspected", "censored", "late and inspected"], strict=True)),
)
def test_profile_bounds_against_a_constrained_search(law, kind, question):
    (ask, value), model = QUESTIONS[question], fitted(law, frame := made(law, kind))
    found = ask(model, side="lower", level=0.975, method="profile")

    def log_value(theta):
        return np.log(value(lambda x: life(law, theta, x)))

    assert np.log(found.estimate) == pytest.approx(log_value(theta_of(model)))
    best = restricted_maximum(
        height(law, model, frame), theta_of(model), lambda t: log_value(t) - np.log(found.low)
    )
    assert 2 * (model.loglik - best) == pytest.approx(CRITICAL, abs=1e-5)


@pytest.mark.parametrize("law", ["weibull", "lognormal", "student", "student:7"])
def test_the_mean_is_the_integral_of_the_survival_function(law):
    fit = fl.fit_rival(MICE.sample, law)
    area = sum(
        integrate.quad(fit.distribution().sf, *ends)[0] for ends in [(0, 100), (100, np.inf)]
    )
    assert fit.mean(method="wald").estimate == pytest.approx(area)


def test_a_mean_that_does_not_exist_is_refused():
    with pytest.raises(fl.DataError, match="no finite mean"):
        fl.fit_rival(MICE.sample, "student:2").mean()


def test_conditional_reliability_where_the_hazard_of_the_log_lifetime_falls():
    """With α above 2 a longer median can lower it, so the hypothesis folds back on itself."""
    fit = fl.fit(fl.BirnbaumSaunders(4).sample(25, rng=1))
    log_alpha, log_beta = np.meshgrid(np.linspace(0.9, 2, 500), np.linspace(-1.5, 1.5, 500))
    rise, fall = np.exp(-log_alpha - log_beta / 2), np.exp(log_beta / 2 - log_alpha)
    inside = 2 * (fit.loglik - field_reference.loglik_of_scores(fit.sample, rise, fall)) < CRITICAL
    lives = stats.fatiguelife(np.exp(log_alpha[inside]), scale=np.exp(log_beta[inside]))
    for age in (0.02, 0.1, 0.5, 3.0):
        found = fit.survival(2 * age, given=age, method="profile")
        chances = lives.sf(2 * age) / lives.sf(age)
        assert [found.low, found.high] == pytest.approx([chances.min(), chances.max()], abs=5e-4)


def test_with_no_finite_estimate():
    fit = fl.fit(fl.Sample.type1([600, 900, 1100, 1100, 1900, 2600, 4200], 70, 5000), boundary=True)
    mean, chance = fit.mean(resamples=199), fit.survival(4000, given=2000, resamples=199)
    assert (mean.estimate, mean.high) == (np.inf, np.inf)
    assert fit.interval("beta", method="profile").low < fit.mean(method="profile").low < np.inf
    assert chance.estimate == pytest.approx(fit.distribution.sf(4000) / fit.distribution.sf(2000))
    assert 0.85 < chance.low < chance.estimate < chance.high < 1


@pytest.mark.parametrize("failures", [[], [70.0, 90.0]])
def test_with_a_known_shape_the_bounds_follow_from_the_median(failures):
    fit = fl.fit(fl.Sample.type1(failures, 20, 100), alpha=0.5)
    least = fl.BirnbaumSaunders(0.5, fit.interval("beta", side="lower").low)
    assert fit.mean(side="lower").low == pytest.approx(least.mean, rel=1e-3)
    assert fit.survival(90, given=60, side="lower").low == pytest.approx(
        least.sf(90) / least.sf(60), rel=1e-3
    )
    with pytest.raises(fl.DataError, match="several medians"):
        fl.fit(fit.sample, alpha=3).survival(90, given=60)


@settings(max_examples=8)
@given(st.integers(-8, 8), st.sampled_from(["profile", "calibrated"]))
def test_the_unit_of_time_does_not_matter(power, method):
    unit, options = 10.0**power, {"method": method, "resamples": 39}
    other = fl.fit(fl.Sample(MICE.sample.times * unit, MICE.sample.failed))
    assert other.mean(**options).low / unit == pytest.approx(MICE.mean(**options).low, rel=1e-3)
    assert other.survival(60 * unit, given=50 * unit, **options).high == pytest.approx(
        MICE.survival(60, given=50, **options).high, rel=1e-3
    )


def test_the_acceleration_factor_is_the_coefficient_on_another_scale():
    gap = (1 / 403.15 - 1 / 463.15) / 8.617333262e-5
    ratio = MOTORS.median_ratio({"celsius": 130}, {"celsius": 190}, resamples=199)
    energy = MOTORS.interval("arrhenius(celsius)", resamples=199)
    assert np.log([ratio.estimate, ratio.low, ratio.high]) == pytest.approx(
        gap * np.array([energy.estimate, energy.low, energy.high]), rel=1e-3
    )


def test_a_table_holds_the_answers_to_the_separate_questions():
    settings = pd.DataFrame({"celsius": [130, 150]}, index=[7, 3])
    table = MOTORS.survival([900, 2000], settings, given=500, side="lower", resamples=39)
    frame = pickle.loads(pickle.dumps(table)).to_frame()
    assert frame.iloc[:, :3].to_numpy().tolist() == [
        [c, t, 500] for c in (130, 150) for t in (900, 2000)
    ]
    for row, found in zip(frame.itertuples(), table, strict=True):
        alone = MOTORS.survival(
            row.time, {"celsius": row.celsius}, given=500, side="lower", resamples=39
        )
        assert found == alone
        assert (row.low, row.mcse_low) == (alone.low, alone.mcse[0])
    assert list(frame.columns[3:]) == list(alone.to_frame().columns)
    assert MICE.quantile([0.1], method="profile").low.tolist() == [
        MICE.quantile(0.1, method="profile").low
    ]


def test_a_covariate_keeps_its_text_and_gives_way_to_a_column_of_results():
    frame = pd.DataFrame({"t": [3, 4, 6, 7, 9, 12], "level": ["<b>", "a"] * 3})
    table = fl.regress("t ~ level", frame).mean({"level": ["a", "<b>"]}, method="profile")
    assert table.to_frame()[["at level", "level"]].to_numpy().tolist() == [
        ["a", 0.95],
        ["<b>", 0.95],
    ]
    assert "<b>" not in table._repr_html_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: MICE.survival(50, given=60), "at least 0 and less than the time 50"),
        (lambda: MICE.survival(50, given=-1), "at least 0 and less than the time 50"),
        (lambda: MICE.survival([50, 60, 70], given=[1, 2]), "t has 3 values and given has 2"),
        (lambda: MICE.quantile([]), "not empty"),
        (lambda: MICE.quantile([[0.1]]), "flat sequence"),
        (lambda: MICE.quantile([0.1, 10]), "between 0 and 1, not 10"),
        (lambda: MICE.test(beta=50, given=3), "only with survival="),
        (lambda: MICE.test(mean=50, method="wald"), "only alpha or beta"),
        (lambda: MOTORS.mean(), "give a value for celsius"),
        (lambda: MOTORS.mean({"celsius": []}), "at least one setting"),
        (lambda: MOTORS.median_ratio({"celsius": 1}, {"celsius": 1}), "same median"),
        (lambda: MOTORS.test(median_ratio=2, at={"celsius": 1}), "reference="),
    ],
)
def test_refusals(call, message):
    with pytest.raises(fl.DataError, match=message):
        call()
