import numpy as np
import pandas as pd
import pytest

import fatiguelife as fl
from general_reference import fitted, made

AT = {"x": -1.5}


@pytest.mark.parametrize(
    ("law", "kind", "shape"),
    [
        ("birnbaum_saunders", "censored", None),
        ("weibull", "late and inspected", "x"),
        ("student", "censored", None),
    ],
)
def test_each_row_has_the_fit_without_it(law, kind, shape):
    frame = made(law, kind, n=24).set_axis(range(100, 124))
    model = fitted(law, frame, shape)
    found = model.influence(quantile=0.1, at=AT)
    for label in [found.cook.idxmax(), 107]:
        without = fitted(law, frame.drop(label), shape)
        estimates = without.summary().estimate
        assert found.loc[label, estimates.index].tolist() == pytest.approx(
            estimates.tolist(), rel=1e-5
        )
        b10s = [one.quantile(0.1, AT, method="wald").estimate for one in (without, model)]
        assert found.loc[label, ["estimate", "ratio"]].tolist() == pytest.approx(
            [b10s[0], b10s[0] / b10s[1]], rel=1e-5
        )


def test_one_unit_of_a_counted_row_is_left_out():
    found = fl.fit(fl.Sample.type1([3, 5, 6, 8], 10, 9)).influence(mean=True).iloc[-1]
    without = fl.fit(fl.Sample.type1([3, 5, 6, 8], 9, 9))
    assert [found["count"], found.alpha, found.estimate] == pytest.approx(
        [6, without.alpha, without.distribution.mean]
    )


def test_cooks_distance_is_in_standard_errors():
    fit = fl.fit([153, 172, 193, 205, 235, 423])
    row = fit.influence().iloc[-1]
    move = np.log([row.alpha / fit.alpha, row.beta / fit.beta]) * [fit.alpha, fit.beta]
    assert row.cook == pytest.approx(move @ np.linalg.solve(fit.cov, move) / 2)


def test_a_unit_without_which_there_is_no_estimate():
    frame = pd.DataFrame({"t": [3, 4, 6, 5, 9], "cook": [0, 0, 0, 0, 1], "n": [1, 1, 0, 1, 1]})
    found = fl.regress("t ~ cook", frame, counts="n").influence()
    assert found.index.tolist() == [0, 1, 3, 4]
    assert np.isinf(found.cook).tolist() == [False, False, False, True]
    assert np.isfinite(found["coef cook"]).tolist() == [True, True, True, False]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"quantile": 0.1, "mean": True}, "at most one"),
        ({"given": 3}, "goes only with survival="),
        ({"at": AT}, "needs a quantity"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(fl.DataError, match=message):
        fitted("weibull", made("weibull", "complete")).influence(**options)
