import numpy as np
import pandas as pd
import pytest

import fatiguelife as fl

MICE = fl.datasets.load("mice")
MOTORS = fl.datasets.load("motorettes")


def plain():
    frame = pd.DataFrame({"t": MICE.times})
    return fl.regress("t ~ 1", frame, failed=MICE.failed, counts=MICE.counts)


@pytest.mark.parametrize("method", ["lr", "gradient", "wald"])
def test_alpha_is_tested_as_in_one_sample(method):
    ours, theirs = (one.test(alpha=0.1, method=method) for one in (plain(), fl.fit(MICE)))
    assert (ours.statistic, ours.pvalue) == pytest.approx((theirs.statistic, theirs.pvalue), 1e-6)


@pytest.mark.parametrize("alternative", ["less", "greater", "two-sided"])
@pytest.mark.parametrize(
    "null", [{"alpha": 0.13}, {"quantile": (0.1, 35)}, {"survival": (50, 0.9)}]
)
def test_each_alternative_agrees_with_one_sample(null, alternative):
    asked, at = null | {"alternative": alternative}, {} if "alpha" in null else {"at": {}}
    exact = fl.fit(MICE).test(**asked, method="lr").pvalue
    assert plain().test(**asked, **at, method="lr").pvalue == pytest.approx(exact, 1e-6)
    ours, theirs = plain().test(**asked, **at), fl.fit(MICE).test(**asked)
    assert ours.pvalue == pytest.approx(theirs.pvalue, abs=4 * np.hypot(ours.mcse, theirs.mcse))


def test_a_coefficient_has_a_direction_and_two_do_not():
    model = fl.regress("hours ~ celsius", MOTORS, failed="failed")
    less, greater = (model.test("celsius", alternative=way).pvalue for way in ("less", "greater"))
    assert (less, greater) == (1 / 2000, 1)
    with pytest.raises(fl.DataError, match="one at a time"):
        model.test(["Intercept", "celsius"], alternative="less")


def test_the_two_summaries_agree():
    one, other = fl.fit(MICE).summary(), plain().summary()
    assert one.loc["alpha"].tolist() == pytest.approx(other.loc["alpha", one.columns].tolist())
    relative = one.loc["beta", "s.e."] / one.loc["beta", "estimate"]
    assert relative == pytest.approx(other.loc["Intercept", "s.e."])
    assert fl.fit(MICE, alpha=0.2).summary()["s.e."].isna().tolist() == [True, False]
