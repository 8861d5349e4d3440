"""A formula for the shape, and the units on which an estimate rests."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import fatiguelife as fl
from fatiguelife._analysis import extrapolation, influence
from fatiguelife.notebook import _stress_plots

pytestmark = pytest.mark.usefixtures("rough_bounds")

FORMULA = "cycles ~ log(MPa)"
MPA = np.repeat([200.0, 250, 300, 400], 12)
SCORES = stats.norm.ppf((np.arange(48) * 5 % 12 + 0.5) / 12)
FANNED = 0.15 * (MPA / 400) ** -2.5


def coupons(alpha, **columns):
    cycles = np.exp(40 - 5 * np.log(MPA) + 2 * np.arcsinh(alpha * SCORES / 2))
    return pd.DataFrame({"MPa": MPA, "cycles": cycles, **columns})


def run(analyse, frame, *options):
    return analyse("--formula", FORMULA, *options, text=frame.to_csv(index=False))


def test_a_rejected_common_shape_leads_to_a_command_that_fits_a_formula(analyse):
    frame = coupons(FANNED)
    first = run(analyse, frame, "--at", "MPa=220")
    command = first.commands[-1]
    model = fl.regress(FORMULA, frame, shape="log(MPa)")
    assert f"depend on log(MPa) (log-likelihood {model.loglik:.2f})" in first.said
    found, said = analyse(*command, "--json").json, analyse(*command).said
    assert [found[key] for key in ("shape_formula", "alpha", "suggestions")] == [
        "log(MPa)",
        None,
        [],
    ]
    assert found["intervals"]["shape[log(MPa)]"]["estimate"] == pytest.approx(-2.5, abs=0.01)
    (life,), fitted = found["predictions"], model.distribution({"MPa": 220})
    assert life["shape"]["low"] < life["shape"]["estimate"] == pytest.approx(fitted.alpha)
    assert life["b10"]["estimate"] == pytest.approx(fitted.quantile(0.1))
    assert [one["at"] for one in found["shape_range"]] == [{"MPa": 400}, {"MPa": 200}]
    rival = fl.regress_rival(FORMULA, frame, "weibull", shape="log(MPa)")
    assert found["rival_loglik"]["weibull"] == pytest.approx(rival.loglik)
    assert found["search"] == model.search
    assert model.search[1:] in said
    assert "shape alpha at MPa = 220" in said
    assert "does not reject the formula for the shape" in said
    assert not any(words in said for words in ("common shape", "accelerated failure"))


@pytest.mark.parametrize(("stress", "offered"), [(250, ["C(MPa)"]), (220, [])])
def test_a_shape_with_no_trend_is_offered_a_factor_if_that_can_predict(analyse, stress, offered):
    alpha = np.where(np.isin(MPA, [250, 300]), 0.6, 0.15)
    found = run(analyse, coupons(alpha), "--at", f"MPa={stress}")
    shapes = [one[one.index("--shape") + 1] for one in found.commands if "--shape" in one]
    assert (shapes, "none of the usual formulas" in found.said) == (offered, not offered)


def test_the_columns_of_the_shape_are_covariates(analyse):
    frame = coupons(0.2, lot=np.tile(["a", "b"], 24))
    refused = run(analyse, frame, "--shape", "lot", "--at", "MPa=250")
    assert (refused.status, "for no others: MPa, lot" in refused.said) == (2, True)
    found = run(analyse, frame, "--shape", "lot", "--at", "MPa=250,lot=b", "--json").json
    assert "shape[lot[T.b]]" in found["intervals"]


def test_a_constant_median_is_not_searched_for_curvature(analyse):
    frame = pd.DataFrame({"x": np.linspace(1, 2, 24), "hours": np.exp(0.3 * SCORES[:24])})
    options = "--formula", "hours ~ 1", "--shape", "x", "--json"
    found = analyse(*options, text=frame.to_csv(index=False))
    assert (found.status, "no trend" in found.json["problems"]["test of the formula"]) == (0, True)


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ("print(MPa)", "in --shape, 'print(MPa)' is not allowed"),
        ("MPa.real", "is not allowed"),
        ("cycles ~ MPa", "the right side of a formula"),
        (" ", "the right side of a formula"),
        ("log(cycles)", "which holds the times"),
        ("volts", "no column 'volts'"),
    ],
)
def test_a_shape_passes_the_same_guard_as_a_formula(analyse, shape, message):
    found = run(analyse, coupons(0.2), "--shape", shape)
    assert (found.status, message in found.said) == (2, True)


def test_a_shape_needs_a_formula(analyse):
    found = analyse("--shape", "MPa", text=coupons(0.2).to_csv(index=False))
    assert (found.status, "needs --formula" in found.said) == (2, True)


@pytest.mark.parametrize(("shape", "warned"), [("log(MPa)", True), (None, False)])
def test_a_b10_life_that_turns_back_as_the_shape_grows_is_warned_of(shape, warned):
    model = fl.regress_rival(FORMULA, coupons(FANNED), "lognormal", shape=shape)
    said = extrapolation.of_turns(model, {"MPa": 110}, {"MPa": MPA})
    assert ["predicted B10 life" in one for one in said] == [True] * warned


def test_a_lifetime_moved_to_another_setting_keeps_its_quantile():
    lots = np.tile(np.array(["a", "b"], object), 24)
    frame = coupons(np.where(lots == "a", 0.1, 0.5), lot=lots)
    model = fl.regress(f"{FORMULA} + lot", frame, shape="lot")
    moved = _stress_plots._moved(model, {"MPa": MPA, "lot": lots}, {"lot": "a"}, model.sample.times)
    own, other = (model.distribution({"MPa": 200, "lot": lot}) for lot in "ba")
    assert other.cdf(moved[1]) == pytest.approx(own.cdf(frame.cycles[1]))


def test_an_influential_outlier_is_named_and_a_robust_fit_is_offered(analyse):
    frame = coupons(0.2)
    frame.loc[3, "cycles"] /= 30
    options = "--at", "MPa=400", "--at", "MPa=180"
    found, said = run(analyse, frame, *options, "--json").json, run(analyse, frame, *options)
    table = fl.regress(FORMULA, frame).influence(quantile=0.1, at={"MPa": 180})
    unit = found["influence"]
    assert (unit["at"], unit["covariates"], unit["notable"]) == ({"MPa": 180}, {"MPa": 200}, True)
    assert [unit["time"], unit["ratio"], unit["b10_without"]] == pytest.approx(
        table.loc[3, ["time", "ratio", "estimate"]].tolist()
    )
    assert f"depends heavily on one unit that failed at {frame.cycles[3]:,.0f}" in said.said
    robust = fl.regress_rival(FORMULA, frame, "student")
    assert f"(log-likelihood {robust.loglik:.2f})" in said.said
    assert "student" in said.commands[-1]


@pytest.mark.parametrize(("units", "notable"), [(5, False), (12, True)])
def test_influence_among_a_handful_of_failures_is_not_remarked_on(analyse, units, notable):
    text = pd.DataFrame({"hours": [2, *100 * np.exp(0.2 * SCORES[:units])]}).to_csv(index=False)
    unit = analyse("--json", text=text).json["influence"]
    assert (unit["time"], unit["ratio"] > 2, unit["notable"]) == (2, True, notable)
    assert ("depends heavily" in analyse(text=text).said) == notable


def test_a_large_factor_far_from_the_data_is_not_notable():
    model = fl.regress(FORMULA, coupons(0.8))
    unit = influence.most_influential(model, [{"MPa": 5}], {})
    assert (abs(np.log(unit["ratio"])) > np.log(1.5), unit["notable"]) == (True, False)


def test_influence_is_skipped_in_a_long_file(analyse, monkeypatch):
    monkeypatch.setattr(influence, "MOST_ROWS", 3)
    assert analyse("--json", text="hours\n3\n5\n8\n9").json["influence"] is None


@pytest.mark.parametrize(
    "options", [("--formula", f"{FORMULA} + failed"), ("--formula", FORMULA, "--shape", "failed")]
)
def test_a_status_in_the_model_is_not_lost_in_silence(analyse, options):
    text = coupons(0.2, failed=np.resize([1, 1, 0], 48)).to_csv(index=False)
    found = analyse(*options, text=text)
    assert "'failed' looks like the status, but it is used in the model" in found.said
    assert "looks like the status" not in analyse(*found.commands[0]).said


def test_a_count_in_the_model_is_not_lost_in_silence(analyse):
    found = run(analyse, coupons(0.2, qty=np.resize([1, 1, 5], 48)), "--shape", "qty")
    assert "'qty' looks like a count of units, but it is used in the model" in found.said
    assert "looks like a count" not in analyse(*found.commands[0]).said


def test_a_true_covariate_may_be_named_status(analyse):
    frame = coupons(0.2, status=np.resize(["new", "used"], 48))
    found = run(analyse, frame, "--shape", "status")
    assert (found.status, "looks like the status" in found.said) == (0, False)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--shape", "mpa"), "'MPa' and 'mpa' name the same column"),
        (("--shape", "broke", "--status", "broke"), "column 'broke' gives the status"),
    ],
)
def test_a_column_has_one_name_and_one_purpose(analyse, options, message):
    found = run(analyse, coupons(0.2, broke=np.resize([1, 1, 0], 48)), *options)
    assert (found.status, message in found.said) == (2, True)


def test_an_intercept_alone_is_the_common_shape(analyse):
    plain, stated = (run(analyse, coupons(0.2), "--json", *more) for more in ([], ["--shape", "1"]))
    assert stated.json["alpha"] == plain.json["alpha"] > 0


def test_separate_shapes_are_offered_when_a_trend_fits_far_worse(analyse):
    frame = coupons(np.repeat([1.2, 0.1, 0.1, 0.4], 12))
    commands = run(analyse, frame, "--at", "MPa=200").commands
    offered = [one[one.index("--shape") + 1] for one in commands if "--shape" in one]
    assert offered == ["log(MPa)", "C(MPa)"]
