"""A formula means what it seems to, or is refused with the spelling that does.

The reference is always a fit to columns that NumPy computed beforehand.
"""

import json
import pickle

import formulaic
import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import fatiguelife as fl
from fatiguelife._cli.main import main
from fatiguelife._formulas.terms import parse, parse_right_side

MOTORS = fl.datasets.load("motorettes").assign(kelvin=lambda frame: frame.celsius + 273.2)
IN_SERVICE = {"celsius": 130, "kelvin": 403.2}

_rng, _rows = np.random.default_rng(0), np.arange(48)
UNITS = pd.DataFrame(
    {
        "t": _rng.uniform(1, 9, 48),
        "x": _rng.integers(20, 120, 48),
        "y": _rng.uniform(1, 3, 48),
        "z": _rng.uniform(1, 3, 48),
        "g": np.array(list("abc"))[_rows % 3],
        "batch": pd.Categorical(_rows // 12 + 1),
        "wet": _rows % 2 == 0,
        "hot": _rows % 5 < 2,
        "load (kN)": _rng.uniform(1, 2, 48),
        "yield.mpa": _rng.uniform(1, 2, 48),
    }
)
X, Y, Z = (UNITS[name].to_numpy(float) for name in "xyz")
WET, HOT, BATCH = (UNITS[name].to_numpy(float) for name in ("wet", "hot", "batch"))


def motors(formula, frame=MOTORS):
    return fl.regress(formula, frame, failed="failed")


def advice(formula, frame, **options):
    with pytest.raises(fl.DataError, match="Write: ") as refusal:
        fl.regress(formula, frame, **options)
    return str(refusal.value).partition("Write: ")[2]


def matrix(right, frame=UNITS):
    return parse(f"t ~ {right}", frame)[1]


@pytest.mark.parametrize(
    ("written", "spelt", "reference", "value"),
    [
        ("1/x", "I(1/x)", "v", 1 / X),
        ("1000/(273.2+x)", "I(1000/(273.2+x))", "v", 1000 / (273.2 + X)),
        ("2*x", "I(2*x)", "v", 2 * X),
        ("1e-3*x", "I(1e-3*x)", "v", X / 1000),
        ("x/1000", "I(x/1000)", "v", X / 1000),
        ("x + 273", "I(x + 273)", "v", X + 273),
        ("273 + x + y", "I(273 + x) + y", "v + y", X + 273),
        ("x + x**2", "x + I(x**2)", "x + v", X**2),
        ("x + x^2", "x + I(x**2)", "x + v", X**2),
        ("-273 + x", "I(-273 + x)", "v", X - 273),
        ("x*x", "I(x*x)", "v", X**2),
        ("x + x:x", "x + I(x*x)", "x + v", X**2),
        ("(x - 1)**2", "I((x - 1)**2)", "v", (X - 1) ** 2),
        ("(x + y)**0.5", "I((x + y)**0.5)", "v", np.sqrt(X + Y)),
        ("x**-1", "I(x**-1)", "v", 1 / X),
        ("10**y", "I(10**y)", "v", 10**Y),
        ("x/y", "I(x/y)", "v", X / Y),
        ("(x + y)/z", "I((x + y)/z)", "v", (X + Y) / Z),
        ("-x", "I(-x)", "v", -X),
        ("1 - x", "I(1 - x)", "v", 1 - X),
        ("y - x", "I(y - x)", "v", Y - X),
        ("wet - hot", "I(wet - hot)", "v", WET - HOT),
        ("1/x - 1/300", "I(1/x - 1/300)", "v", 1 / X - 1 / 300),
        ("1/x - 1", "I(1/x) - 1", "v - 1", 1 / X),
        ("g*(x + x**2)", "g*(x + I(x**2))", "g*(x + v)", X**2),
        ("1/batch", "I(1/batch)", "v", 1 / BATCH),
        ("batch**2", "I(batch**2)", "v", BATCH**2),
        ("1/log(x)", "I(1/log(x))", "v", 1 / np.log(X)),
        ("{x + 1}/2", "I((x + 1)/2)", "v", (X + 1) / 2),
        ("x % 7", "I(x % 7)", "v", X % 7),
        ("x %% 7", "I(x % 7)", "v", X % 7),
        ("x %/% y", "I(x // y)", "v", X // Y),
        ("1/x + [z]", "I(1/x) + [z]", "v + z", 1 / X),
        ("y + [1/x]", "y + [I(1/x)]", "y + v", 1 / X),
        ("1/[x + y]", "I(1/(x + y))", "v", 1 / (X + Y)),
        ("x > 70", "I(x > 70)", "v", 1.0 * (X > 70)),
        ("1/`load (kN)`", "I(1/`load (kN)`)", "v", 1 / UNITS["load (kN)"]),
        ("1/yield.mpa", "I(1/`yield.mpa`)", "v", 1 / UNITS["yield.mpa"]),
        ("I(x^2)", "I(x**2)", "v", X**2),
        ("{2*x^2}", "{2*x**2}", "v", 2 * X**2),
        ("log(x^2)/2", "I(log(x**2)/2)", "v", np.log(X)),
    ],
)
def test_the_advice_gives_the_arithmetic(written, spelt, reference, value):
    assert advice(f"t ~ {written}", UNITS) == f"t ~ {spelt}"
    np.testing.assert_allclose(matrix(spelt), matrix(reference, UNITS.assign(v=value)))


@pytest.mark.parametrize(
    ("written", "spelt", "reference", "value"),
    [
        ("x/batch**2", "I(x/batch**2)", "v", X / BATCH**2),
        ("g -x", "g + I(-x)", "g + v", -X),
        ("g*1/x", "g*I(1/x)", "g*v", 1 / X),
        ("g:x/y", "g:I(x/y)", "g:v", X / Y),
    ],
)
def test_arithmetic_among_levels_is_only_explained(written, spelt, reference, value):
    with pytest.raises(fl.DataError, match=r"put the arithmetic inside I\(\)") as refusal:
        matrix(written)
    assert "Write: " not in str(refusal.value)
    np.testing.assert_allclose(matrix(spelt), matrix(reference, UNITS.assign(v=value)))


@pytest.mark.parametrize("right", ["log(x)*g", "~ log(x)*g", " ~1", "."])
def test_a_right_side_alone(right):
    frame = UNITS[["t", "x", "g"]]
    found, terms = parse_right_side(right, frame, ["t"])
    _, expected, whole = parse(f"t ~ {right.replace('~', '')}", frame)
    assert (terms.names, terms.variables, terms.time_columns) == (whole.names, whole.variables, [])
    np.testing.assert_array_equal(found, expected)
    np.testing.assert_array_equal(terms.at(frame[:2]), expected[:2])


@pytest.mark.parametrize(
    ("right", "message"),
    [
        ("1/x", r"Write: I\(1/x\)$"),
        ("~ x + x^2", r"Write: x \+ I\(x\*\*2\)$"),
        ("x.rank()", "other rows"),
        ("x | y", "one set of terms"),
        *((right, "only the right side") for right in ("t ~ x", "~", "", None)),
    ],
)
def test_a_right_side_alone_is_refused_alike(right, message):
    with pytest.raises(fl.DataError, match=message):
        parse_right_side(right, UNITS)


FORMULAS = st.recursive(
    st.sampled_from(["x", "y", "log(z)", "batch", "wet", "g", "1", "2", "0.5"]),
    lambda parts: st.one_of(
        st.tuples(parts, st.sampled_from([" + ", " - ", "*", "/", ":"]), parts).map("".join),
        st.tuples(st.sampled_from(["({})", "[{}]", "-{}", "({})**2"]), parts).map(
            lambda p: p[0].format(p[1])
        ),
    ),
    max_leaves=5,
)


@settings(max_examples=30)
@given(FORMULAS)
def test_any_advice_can_be_followed(right):
    try:
        _, found, terms = parse(f"t ~ {right}", UNITS)
    except fl.DataError as refusal:
        spelt = str(refusal).partition("Write: ")[2]
        assume(spelt)
        _, found, terms = parse(spelt, UNITS)
    np.testing.assert_allclose(terms.at(UNITS.iloc[3].to_dict()), found[[3]])


@pytest.mark.parametrize(
    ("left", "times"),
    [("t/1000", UNITS.t / 1000), ("t - 0.5", UNITS.t - 0.5), ("t^2", UNITS.t**2)],
)
def test_arithmetic_on_the_left(left, times):
    model = fl.regress(advice(f"{left} ~ x", UNITS), UNITS)
    np.testing.assert_allclose(model.sample.times, times)


@pytest.mark.parametrize(
    ("formula", "median"),
    [("hours ~ 1/kelvin", 49_166), ("hours ~ celsius + I(celsius^2)", 364_499)],
)
def test_following_the_advice_for_the_motorettes(formula, median):
    model = motors(advice(formula, MOTORS, failed="failed"))
    assert model.predict(IN_SERVICE).item() == pytest.approx(median, abs=1)


def test_following_the_commands_advice(tmp_path, capsys):
    # So many units that no limit is calibrated. Repeating every row leaves the estimate alone.
    MOTORS.assign(qty=100).to_csv(path := tmp_path / "motors.csv", index=False)

    def analyse(formula):
        status = main(["analyse", str(path), "--json", "--at=kelvin=403.2", "--formula", formula])
        return status, *capsys.readouterr()

    def median(formula):
        return json.loads(analyse(formula)[1])["predictions"][0]["quantiles"][0]["estimate"]

    status, _, message = analyse("hours ~ 1/kelvin")
    assert status == 2
    assert median(message.partition("Write: ")[2].strip()) == pytest.approx(49_166, abs=1)
    assert "center()" in analyse("hours ~ I(kelvin - kelvin.mean())")[2]
    assert median("hours ~ center(kelvin)") == pytest.approx(35_656, abs=1)


@pytest.mark.parametrize(
    "right",
    [
        *("x*y", "x:y", "(x + y)**2", "(x + y + z)^2 - x:y", "(x + y)*(x + y)", "x*y - x"),
        *("g/x", "x/g", "wet/x", "batch/x", "C(wet)/x", "x %in% g", "(g*x)/y", "(1 + x):g", "2:x"),
        *("[x + y]*z", "I(x % 7)", "I(g == '%')"),
        *("0 + x", "x - 1", "-1 + x", "x + 1", "1", "x*log(x)", "log(x) + sqrt(y)"),
        *("C(x // 40)", "C(wet)", "C(batch, contr.treatment(2))", "C(g, Sum)", "I(g == '^')"),
        *("poly(x, 3)", "bs(x, df=5)", "cr(x, df=4)", "center(x)*scale(y)", "center(log(x))"),
        *("`load (kN)`", "log(`load (kN)`)", "Q('load (kN)')", "yield.mpa", "{x + 1}"),
        *("I(wet & hot)", "np.where(wet, x, 0)", "x.clip(40, 90)", "g.str.upper()"),
    ],
)
def test_formula_algebra_is_formulaics_and_is_remembered(right):
    _, found, terms = parse(f"t ~ {right}", UNITS)
    expected = formulaic.model_matrix(right, UNITS, context={"sqrt": np.sqrt})
    assert terms.names == list(expected.columns)
    np.testing.assert_allclose(found, expected.to_numpy(float))
    stored = pickle.loads(pickle.dumps(terms))
    np.testing.assert_allclose(stored.at(UNITS.iloc[7].to_dict()), found[[7]], atol=1e-12)


@pytest.mark.parametrize(
    "right",
    [
        *("I(x - x.mean())", "x - x.mean()", "I(x / x.max())", "I(x - np.min(x))", "np.mean(x)"),
        *("x.rank()", "x.cumsum()", "x.diff()", "lag(x)", "np.sort(x)", "I(x / len(x))"),
        *("C(x > x.median())", "np.digitize(x, np.quantile(x, [0.3, 0.6]))", "I(x - x[0])"),
        *("y.clip(upper=y.quantile(0.99))", "I(x - x.groupby(g).transform('mean'))"),
        *("center(x / x.std())", "g:I(x - x.mean())", "I(1e9 + y - y.mean())"),
    ],
)
def test_a_term_that_depends_on_other_rows_is_refused(right):
    with pytest.raises(fl.DataError, match=r"center\(\) or scale\(\).*as a column"):
        matrix(right)


@pytest.mark.parametrize("term", ["center(celsius)", "scale(celsius)"])
def test_centring_leaves_a_prediction_alone(term):
    assert motors(f"hours ~ {term}").predict(IN_SERVICE).item() == pytest.approx(35_656, abs=1)


@pytest.mark.parametrize(
    ("right", "value"),
    [
        ("I(wet + hot)", WET + HOT),
        ("I((x > 50) + (x > 90))", np.digitize(X, [50.5, 90.5])),
        ("I(-(x > 50))", -1.0 * (X > 50)),
        ("exp(wet)", np.exp(WET)),
        ("I(x**12)", X**12),
        ("x.pow(12)", X**12),
        ("np.power(x, 12)", X**12),
        ("exp10(y)", 10**Y),
        ("log(batch)", np.log(BATCH)),
        ("I(center(x) * center(x))", (X - X.mean()) ** 2),
    ],
)
def test_arithmetic_is_that_of_real_numbers(right, value):
    _, found, terms = parse(f"t ~ {right}", UNITS)
    np.testing.assert_allclose(found[:, 1], value, rtol=1e-13)
    np.testing.assert_allclose(terms.at(UNITS.iloc[5].to_dict())[0, 1], value[5], rtol=1e-13)


@pytest.mark.parametrize(
    "dtype",
    ["int8", "uint8", "int16", "uint64", "float16", "float32", "Int8", "UInt16", "Float32"],
)
def test_the_storage_of_a_number_does_not_matter(dtype):
    right = "I(x**2) + I(50 - x) + log(x) + x:w + poly(w, 3, raw=True) + np.square(w - x)"
    wide = UNITS.assign(x=X, w=X[::-1])
    narrow = wide.astype({"x": dtype, "w": dtype})
    _, found, terms = parse(f"t ~ {right}", narrow)
    np.testing.assert_array_equal(found, matrix(right, wide))
    np.testing.assert_array_equal(terms.at(narrow), found)


def test_a_square_of_small_integers():
    model = motors("hours ~ celsius + I(celsius**2)", MOTORS.astype({"celsius": "int16"}))
    assert model.predict(IN_SERVICE).item() == pytest.approx(364_499, abs=1)


@settings(max_examples=12)
@given(st.integers(0, 15), st.integers(-6, 6))
def test_units_do_not_matter(stress_power, time_power):
    stress, time = 10**stress_power, 10.0**time_power
    frame = MOTORS.assign(s=MOTORS.celsius * stress, hours=MOTORS.hours * time)
    median = motors("hours ~ s + I(s**2)", frame).predict({"s": 130 * stress}).item()
    assert median / time == pytest.approx(364_499, abs=1)


def test_the_advice_for_subtracting_a_column_named_1_can_be_followed():
    frame = UNITS.assign(**{"1": Y})
    np.testing.assert_allclose(parse(advice("t ~ x - `1`", frame), frame)[1][:, 1], X - Y)


def test_a_column_may_have_a_functions_name():
    frame = UNITS.assign(I=X, scale=Y)
    assert advice("t ~ 1/I", frame) == "t ~ I(1/I)"
    np.testing.assert_allclose(matrix("I(1/I) + scale(scale)", frame), matrix("I(1/x) + scale(y)"))


@pytest.mark.parametrize(("right", "shape"), [("celsius + failed", None), ("celsius", "failed")])
def test_a_status_among_the_covariates_is_pointed_out(right, shape):
    with pytest.warns(fl.DataWarning, match="'failed' is a covariate, so every unit is taken to"):
        fl.regress(f"hours ~ {right}", MOTORS, shape=shape)


@pytest.mark.parametrize("right", [".", ". - failed"])
def test_a_dot_leaves_out_the_columns_given_as_arguments(right):
    frame = MOTORS[["hours", "celsius", "failed"]].assign(n=np.arange(40) % 3 + 1)
    model = fl.regress(f"hours ~ {right}", frame, failed="failed", counts="n")
    assert list(model.coef.index) == ["Intercept", "celsius"]


@pytest.mark.parametrize(
    ("right", "message"),
    [
        ("x*g*x", r"I\(x\*\*2\)"),
        ("pd.cut(x, 3)", "as a column first"),
        ("I(g * 2)", "arithmetic on text"),
        ("C(g.map({'a': 1, 'b': 2}))", r"\[2\] is missing"),
        ("C(g, levels=['a', 'b'])", "leaves out"),
        ("g - 5", r"inside I\(\)"),
        ("g + I(5)", "names no column"),
        ("x | y", "one set of terms"),
        ("x %*% y", r"unknown operator, %\*%"),
        ("(1/x]", r"opens a bracket with \( and closes it with ]"),
        ("[x", "cannot be read"),
    ],
)
def test_other_refusals(right, message):
    with pytest.raises(fl.DataError, match=message):
        matrix(right)
