import pytest

import fatiguelife as fl
from fatiguelife._analysis.formula import covariates, variables


def test_plain_formulas_give_their_columns():
    assert variables("hours ~ I(1000 / (273.2 + celsius))") == ("hours", ["celsius"])
    formula = "`Life (h)` ~ log(`Stress, MPa`) * C(batch) + I(x**2) - 1 + sqrt(exp(x)):batch"
    assert variables(formula) == ("Life (h)", ["Stress, MPa", "batch", "x"])


@pytest.mark.parametrize(
    "right",
    [
        "open(x)",
        "I(__import__(x))",
        "np.log(x)",
        "I(x.sum())",
        "{x + 1}",
        "C(x, 'a')",
        "I(x[0])",
        "I(x)(y)",
        "I((print)(x))",
        "`print`(x)",
        "I(x if y else z)",
        "I(lambda: x)(1)",
        "I(9**9**9)",
        "x ~ y",
        "x\n+ y",
        "poly(x)",
        "",
    ],
)
def test_anything_else_is_refused(right):
    with pytest.raises(fl.DataError):
        variables(f"hours ~ {right}")
    with pytest.raises(fl.DataError):
        covariates(right)


def test_a_right_side_alone_gives_its_columns():
    assert covariates("log(`Stress, MPa`) + C(batch)") == ["Stress, MPa", "batch"]
    assert (covariates(" ~ x"), covariates("1")) == (["x"], [])
    with pytest.raises(fl.DataError, match="not allowed"):
        variables("hours ~ ~ x")


def test_the_left_is_one_column():
    with pytest.raises(fl.DataError, match="time itself"):
        variables("log(hours) ~ x")
