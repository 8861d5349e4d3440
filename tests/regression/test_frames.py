"""An answer depends on the data, and not on how a frame stores, orders or labels them."""

import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure

import fatiguelife as fl
from fatiguelife import simulation

pytestmark = pytest.mark.filterwarnings("error")

MOTORS = fl.datasets.load("motorettes")
HOT = MOTORS[MOTORS.celsius > 150]
MODEL = fl.regress("hours ~ celsius", MOTORS, failed="failed")
FACTORS = {
    "category": lambda c: c.astype("category"),
    "ordered": lambda c: c.astype(pd.CategoricalDtype([220, 190, 170], ordered=True)),
    "unused": lambda c: c.astype(pd.CategoricalDtype([130, 170, 190, 200, 220])),
    "float category": lambda c: c.astype(float).astype("category"),
    "nullable category": lambda c: c.astype("Int16").astype("category"),
    "object": lambda c: c.astype(object),
    "text": lambda c: c.astype(str),
    "object text": lambda c: c.astype(str).astype(object),
    "string": lambda c: c.astype(str).convert_dtypes(),
    "text category": lambda c: c.astype("string").astype("category"),
}
NUMBERS = ["uint8", "int16", "float16", "float32", "Int64", "Float64"]


def regress(formula, frame, **options):
    return fl.regress(formula, frame, **{"failed": "failed"} | options)


@pytest.mark.parametrize("term", ["celsius", "C(celsius)"])
@pytest.mark.parametrize("store", FACTORS.values(), ids=FACTORS)
def test_a_level_is_matched_however_it_is_given(store, term):
    model = regress(f"hours ~ {term}", HOT.assign(celsius=store(HOT.celsius)))
    for level in (190, 190.0, "190", np.uint8(190), pd.Categorical([190]), ["190"]):
        assert model.predict({"celsius": level}).item() == pytest.approx(1400.48, abs=0.01)
    with pytest.raises(fl.DataError, match="200 is not one of its levels"):
        model.predict({"celsius": [190, 200]})


QUESTIONS = {
    "predict": lambda model, at: model.predict(at).item(),
    "distribution": lambda model, at: model.distribution(at).beta,
    "quantile": lambda model, at: model.quantile(0.1, at, method="wald").low,
    "survival": lambda model, at: model.survival(900, at, method="wald").low,
}
REFUSERS = QUESTIONS | {"prediction": lambda model, at: model.prediction(at)}


@pytest.mark.parametrize("ask", QUESTIONS.values(), ids=QUESTIONS)
def test_every_question_matches_levels(ask):
    model = regress("hours ~ celsius", HOT.astype({"celsius": "category"}))
    expected = ask(regress("hours ~ C(celsius)", HOT), {"celsius": 190})
    assert [ask(model, {"celsius": c}) for c in (190, "190")] == pytest.approx([expected] * 2)


@pytest.mark.parametrize("ask", REFUSERS.values(), ids=REFUSERS)
def test_every_question_refuses_an_unknown_level_and_text_for_a_number(ask):
    frame = MOTORS.assign(batch=pd.Categorical(np.arange(40) % 3 + 1))
    model = regress("hours ~ celsius + batch", frame)
    with pytest.raises(fl.DataError, match="7 is not one of its levels: 1, 2, 3"):
        ask(model, {"celsius": 190, "batch": 7})
    with pytest.raises(fl.DataError, match="'190', which is not a number"):
        ask(model, {"celsius": "190", "batch": 1})


def test_a_number_that_two_levels_spell_is_refused():
    model = regress("hours ~ celsius + lot", MOTORS.assign(lot=["1.1", "1.10"] * 20))
    assert len(set(model.predict({"celsius": 170, "lot": ["1.1", "1.10"]}))) == 2
    with pytest.raises(fl.DataError, match="levels"):
        model.predict({"celsius": 170, "lot": 1.1})


def test_a_fraction_is_found_among_levels_of_text():
    model = regress("hours ~ celsius + gap", MOTORS.assign(gap=["0.10", "0.25"] * 20))
    number, text = (model.predict({"celsius": 170, "gap": gap}) for gap in (0.1, "0.10"))
    assert number == text


def test_a_computed_level_must_be_known():
    with pytest.raises(fl.DataError, match="13 is not one of its levels"):
        regress("hours ~ C(celsius // 10)", HOT).predict({"celsius": 130})


def test_categories_that_enter_only_arithmetic_are_numbers():
    model = regress("hours ~ I(2 * celsius)", MOTORS.astype({"celsius": "category"}))
    assert model.predict({"celsius": 130}) == pytest.approx(MODEL.predict({"celsius": 130}))


@settings(max_examples=20)
@given(
    st.sampled_from(list(FACTORS)),
    st.sampled_from(NUMBERS),
    st.sampled_from(["bool", "boolean", "object", "category", "int8"]),
    st.sampled_from(["g + x + wet", "g + wet*center(x)", "C(g) + poly(x, 2) + C(wet)", "g:log(x)"]),
    st.booleans(),
    st.permutations(range(30)),
)
def test_a_prediction_at_a_row_is_its_fitted_value(factor, number, flag, right, convert, order):
    plain = HOT.assign(g=HOT.celsius.astype(str), x=np.arange(30) % 7 * 30 + 9.0)
    plain["wet"] = np.arange(30) % 2 == 0
    stored = plain.assign(g=FACTORS[factor](HOT.celsius)).astype({"x": number, "wet": flag})
    stored = (stored.convert_dtypes() if convert else stored).iloc[order]
    model = regress(f"hours ~ {right}", stored)
    expected = regress(f"hours ~ {right}", plain).residuals()["median"][stored.index]
    pd.testing.assert_series_equal(model.residuals()["median"], expected, rtol=1e-6)
    for frame in (stored, plain.iloc[order]):
        np.testing.assert_allclose(model.predict(frame), expected, rtol=1e-6)
    assert model.predict(stored.iloc[0].to_dict()) == pytest.approx(expected.iloc[0])


@settings(max_examples=15)
@given(st.permutations(range(40)), st.permutations(range(40)))
def test_arguments_are_paired_by_label(one, other):
    frame = MOTORS.assign(n=np.arange(40) % 3, stop=MOTORS.hours.where(~MOTORS.failed, 9000))
    expected = regress("hours ~ celsius", frame, counts="n", end="stop")
    shuffled, units = frame.iloc[other], frame.iloc[one][["hours", "celsius"]]
    arguments = {"failed": shuffled.failed, "counts": shuffled.n, "end": shuffled.stop}
    model = fl.regress("hours ~ celsius", units, **arguments)
    pd.testing.assert_frame_equal(model.residuals().sort_index(), expected.residuals(), rtol=1e-6)


def test_the_sorted_motorettes():
    ordered = MOTORS.sort_values("hours")
    model = regress("hours ~ celsius", ordered, failed=MOTORS.failed)
    assert model.alpha == pytest.approx(0.682, abs=1e-3)
    placed = ordered.assign(median=model.residuals()["median"])
    np.testing.assert_allclose(placed["median"], MODEL.predict(ordered))


@pytest.mark.parametrize(
    "failed",
    [MOTORS.failed[1:], MOTORS.failed.set_axis(range(1, 41)), MOTORS.failed.set_axis([0] * 40)],
)
def test_other_labels_are_refused(failed):
    with pytest.raises(fl.DataError, match=r"indexes of the frame and failed differ.*to_numpy"):
        regress("hours ~ celsius", MOTORS, failed=failed)


def test_residuals_have_every_row_even_with_repeated_labels_and_no_units():
    frame = MOTORS.assign(n=np.arange(40) % 3).set_axis(list("abcd") * 10)
    model = regress("hours ~ celsius", frame, failed=frame.failed, counts=frame.n)
    table = model.residuals()
    assert table.index.equals(frame.index)
    assert table["count"].tolist() == frame.n.tolist()
    np.testing.assert_allclose(table["median"], model.predict(frame))
    without = regress("hours ~ celsius", frame[frame.n > 0], counts="n").residuals()
    pd.testing.assert_frame_equal(table[table["count"] > 0], without)


def test_predict_pairs_series_and_returns_an_array():
    frame = MOTORS.assign(x=np.arange(40) % 7).sort_values("hours")
    model = regress("hours ~ celsius + x", frame)
    expected = model.predict(frame)
    assert type(expected) is np.ndarray
    found = model.predict({"celsius": frame.celsius, "x": frame.x.sort_index()})
    np.testing.assert_array_equal(found, expected)
    assert model.predict(frame[:0]).shape == (0,)
    with pytest.raises(fl.DataError, match="indexes of celsius and x differ"):
        model.predict({"celsius": frame.celsius[:5], "x": frame.x[5:10]})
    with pytest.raises(fl.DataError, match="as long as the others"):
        model.predict({"celsius": [150, 170], "x": [1, 2, 3]})


def test_simulated_tests_read_a_frame_in_the_same_way():
    units = pd.DataFrame({"g": pd.Categorical([1, 2] * 6, [0, 1, 2]), "stop": np.arange(12) + 5.0})
    units.index, truth = units.index[::-1], {"Intercept": 2, "g[T.2]": -1}
    named, paired = (
        simulation.regressions("g", units, truth, 0.5, 1, end=end).models[0]
        for end in ("stop", units.stop.sort_index())
    )
    pd.testing.assert_frame_equal(paired.residuals(), named.residuals())
    assert named.predict({"g": 2}) == pytest.approx(named.residuals()["median"][10])
    with pytest.raises(fl.DataError, match=r"I\(1/stop\)"):
        simulation.regressions("1/stop", units, truth, 0.5, 1)


@pytest.mark.parametrize(
    ("name", "values", "advice"),
    [
        ("failed", MOTORS.failed, "give failed='failed'"),
        ("Is_Failed", MOTORS.failed.astype("boolean"), "give failed='Is_Failed'"),
        ("event", 1 * MOTORS.failed, "give failed='event'"),
        ("censored", ~MOTORS.failed, r"give failed=frame\['censored'\] == 0"),
        ("status", MOTORS.failed.map({True: "F", False: "S"}), "give failed='status'"),
        ("delta", 1 * MOTORS.failed, "give failed='delta'"),
        ("ending", MOTORS.failed.map({True: "Broken", False: "Run-out"}), "give failed='ending'"),
        ("status", MOTORS.failed + 1, "give failed=, with True"),
        ("cens", 1 * MOTORS.failed, "give failed=, with True"),
        ("count", 3, "give counts='count'"),
    ],
)
def test_an_overlooked_column_is_named_at_the_callers_line(name, values, advice):
    frame = MOTORS[["hours", "celsius"]].assign(**{name: values})
    with pytest.warns(fl.DataWarning, match=advice) as caught:
        fl.regress("hours ~ celsius", frame)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize(
    ("right", "columns", "options"),
    [
        ("celsius", {"failed": True, "status": "failed", "censored": 0, "counts": 1}, {}),
        ("celsius + status", {"status": ["new", "used"] * 20}, {}),
        ("celsius", {"status": MOTORS.failed}, {"failed": MOTORS.failed}),
        ("celsius", {"count": 2, "n": 3}, {"counts": "n"}),
    ],
)
def test_no_warning_where_nothing_is_overlooked(right, columns, options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fl.regress(f"hours ~ {right}", MOTORS[["hours", "celsius"]].assign(**columns), **options)
    assert caught == []


def test_a_count_among_the_covariates_is_pointed_out():
    frame = MOTORS.assign(qty=np.arange(40) % 3 + 1)
    with pytest.warns(fl.DataWarning, match="'qty' is a covariate, so each row .* counts='qty'"):
        fl.regress("hours ~ celsius", frame, shape="qty", failed="failed")


def test_the_residual_plot_leaves_out_rows_with_no_units():
    frame = MOTORS.assign(n=np.arange(40) % 3)
    models = [regress("hours ~ celsius", rows, counts="n") for rows in (frame, frame[frame.n > 0])]
    with_zeros, without = (fl.plots.residuals(m, Figure().subplots()).lines for m in models)
    for found, expected in zip(with_zeros, without, strict=True):
        assert set(np.round(found.get_xdata(), 8)) == set(np.round(expected.get_xdata(), 8))
