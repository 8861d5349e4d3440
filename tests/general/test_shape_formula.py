import numpy as np
import pandas as pd
import pytest

import fatiguelife as fl
from general_reference import fitted, made

GROUPS = [fl.datasets.load(name) for name in ("coupons_21kpsi", "coupons_31kpsi")]
COUPONS = pd.concat(
    [pd.DataFrame({"t": one.times, "stress": k}) for k, one in zip((21, 31), GROUPS, strict=True)]
)
MOTORS = fl.datasets.load("motorettes")


def test_a_formula_that_matches_each_group_gives_the_separate_fits():
    model = fl.regress("t ~ log(stress)", COUPONS, shape="log(stress)")
    fits = [fl.fit(one) for one in GROUPS]
    assert model.loglik == pytest.approx(sum(fit.loglik for fit in fits))
    for stress, fit in zip((21, 31), fits, strict=True):
        at = {"stress": stress}
        assert model.distribution(at).alpha == pytest.approx(fit.alpha)
        ours, theirs = (
            model.interval("alpha", at=at, method="profile"),
            fit.interval("alpha", method="profile"),
        )
        assert [ours.low, ours.high] == pytest.approx([theirs.low, theirs.high])
    assert np.isnan(model.alpha)
    assert model.test("shape[log(stress)]", method="lr").statistic == pytest.approx(
        fl.compare(GROUPS, "shape", method="lr").statistic
    )
    assert model.residuals().groupby("shape").score.var(ddof=0).tolist() == pytest.approx(
        [1, 1], abs=1e-3
    )
    assert "highest maximum found" in model.search


def test_a_formula_of_one_constant_is_the_common_shape():
    common, constant = (
        fl.regress("hours ~ celsius", MOTORS, shape=s, failed="failed") for s in (None, "1")
    )
    assert constant.shape_coef.tolist() == pytest.approx(common.shape_coef.tolist())
    ours, theirs = (m.quantile(0.1, {"celsius": 130}, resamples=199) for m in (constant, common))
    assert [ours.low, ours.high] == pytest.approx([theirs.low, theirs.high], rel=1e-3)


@pytest.mark.parametrize("law", ["birnbaum_saunders", "weibull"])
def test_lack_of_fit_is_the_ratio_to_the_larger_model(law):
    frame = made(law, "censored")
    model = fitted(law, frame)
    scales, both = fitted(law, frame, "x", "C(x)"), fitted(law, frame, "C(x)", "C(x)")
    assert model.lack_of_fit(method="lr").statistic == pytest.approx(
        2 * (scales.loglik - model.loglik)
    )
    found = model.lack_of_fit("shape", method="lr")
    assert found.statistic == pytest.approx(2 * (both.loglik - scales.loglik))
    assert model.lack_of_fit("shape").pvalue == pytest.approx(found.pvalue, abs=0.1)
    assert both.test("shape[C(x)]", method="lr").statistic == pytest.approx(
        2 * (both.loglik - fitted(law, frame, None, "C(x)").loglik)
    )


def test_the_shape_may_use_a_column_that_the_median_does_not():
    model = fl.regress(
        "t ~ 1",
        COUPONS.assign(t=COUPONS.t / COUPONS.groupby("stress").t.transform("median")),
        shape="stress",
    )
    assert model.distribution({"stress": 21}).alpha > 1.5 * model.distribution({"stress": 31}).alpha
    with pytest.raises(fl.DataError, match="give a value for stress"):
        model.quantile(0.1, {})


def test_the_shape_cannot_depend_on_the_lower_ends_of_intervals():
    frame = MOTORS.assign(seen=MOTORS.hours - 100)
    with pytest.raises(fl.DataError, match="depend on seen, which holds the intervals' lower ends"):
        fl.regress("hours ~ celsius", frame, lower="seen", shape="seen")


@pytest.mark.parametrize(
    ("shape", "error", "message"),
    [
        ("C(celsius)", fl.NoEstimateError, "no failure at celsius = 150, so the shape"),
        (
            "odd",
            fl.NoEstimateError,
            "shrinks to zero at the setting of the unit whose time is 1764",
        ),
        ("1/celsius", fl.DataError, r"for the shape, .*Write: I\(1/celsius\)"),
        ("kelvin", fl.DataError, "for the shape, .*kelvin"),
        ("hours", fl.DataError, "holds the times"),
        ("celsius + failed", fl.DataError, "depend on failed, which holds the status"),
        ("alpha ~ celsius", fl.DataError, "only the right side"),
        (0.5, fl.DataError, "only the right side"),
        ("celsius + I(2 * celsius)", fl.DataError, "collinear"),
    ],
)
def test_refusals(shape, error, message):
    with pytest.raises(error, match=message):
        fl.regress(
            "hours ~ celsius", MOTORS.assign(odd=MOTORS.hours == 1764), shape=shape, failed="failed"
        )


def test_the_shape_itself_needs_a_setting():
    with pytest.raises(fl.DataError, match=r"give at=.*shape\[stress\]"):
        fl.regress("t ~ stress", COUPONS, shape="stress").interval("alpha")
