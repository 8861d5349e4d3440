"""Data in other libraries' forms, statuses in words, and settings of Numba."""

import os
import pickle
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import fatiguelife as fl

MOTORS = fl.datasets.load("motorettes")


def test_scipys_censored_data():
    data = stats.CensoredData([4, 6, 9, 11], left=[3], right=[8, 12], interval=[[5, 7]])
    alpha, _, beta = stats.fatiguelife.fit(data, floc=0)
    fit = fl.fit(data)
    assert (fit.alpha, fit.beta) == pytest.approx((alpha, beta), rel=1e-3)
    shape = stats.weibull_min.fit(data, floc=0)[0]
    assert 1 / fl.fit_rival(data, "weibull").sigma == pytest.approx(shape, rel=1e-3)
    right = stats.CensoredData.right_censored([41, 44, 46, 60, 60], [0, 0, 0, 0, 1])
    assert fl.fit(right).sample.scheme == "type2"
    assert fl.goodness_of_fit(right, resamples=19).pvalue > 0
    assert fl.compare([data, right], method="lr").pvalue < 0.01


@pytest.mark.parametrize(
    "words", [("Failed", "Censored"), ("F", "S"), ("yes", "no"), ("T", "F"), ("broken", "OK")]
)
def test_a_status_in_words_is_what_read_makes_of_it(words):
    frame = MOTORS[["hours"]].assign(failed=np.where(MOTORS.failed, *words))
    for sample in (
        fl.read(frame),
        fl.Sample(frame.hours, frame.failed),
        fl.regress("hours ~ 1", frame, failed="failed").sample,
    ):
        assert sample.failed.tolist() == MOTORS.failed.tolist()


def test_a_column_of_censoring_flags_given_as_failed_is_questioned():
    with pytest.warns(fl.DataWarning, match="pass its negation"):
        fl.regress("hours ~ 1", MOTORS.assign(censored=~MOTORS.failed), failed="censored")


def test_a_polars_frame(monkeypatch):
    class Frame:  # the two methods of polars that the library calls
        def get_columns(self):
            return [column for _, column in MOTORS.items()]

    monkeypatch.setitem(sys.modules, "polars", SimpleNamespace(DataFrame=Frame, Series=Frame))
    monkeypatch.setattr(sys.modules["polars"], "Series", type("Series", (), {}))
    model = fl.regress("hours ~ celsius", Frame(), failed="failed")
    assert model.loglik == fl.regress("hours ~ celsius", MOTORS, failed="failed").loglik
    assert model.predict(Frame()).tolist() == model.predict(MOTORS).tolist()


def test_another_librarys_frame_is_named_with_its_package():
    other = type("DataFrame", (), {"__module__": "dask.dataframe"})()
    with pytest.raises(fl.DataError, match=r"not dask\.DataFrame"):
        fl.read(other)


@pytest.mark.parametrize("terms", ["arrhenius(celsius) + C(lot)", "center(celsius) * lot"])
def test_a_regression_survives_pickling(terms):
    frame = MOTORS.assign(lot=["A", "B"] * 20)
    model = fl.regress(f"hours ~ {terms}", frame, failed="failed")
    copy, at = pickle.loads(pickle.dumps(model)), {"celsius": 150, "lot": "B"}
    assert copy.quantile(0.1, at, resamples=39) == model.quantile(0.1, at, resamples=39)
    pd.testing.assert_frame_equal(copy.residuals(), model.residuals())


@pytest.mark.slow
def test_numba_disable_jit_leaves_the_kernels_compiled(tmp_path):
    script = "import fatiguelife as fl; print(fl.fit([1, 2, 4]).beta)"
    settings = os.environ | {"NUMBA_DISABLE_JIT": "1", "NUMBA_CACHE_DIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", script], env=settings, capture_output=True)
    assert float(done.stdout) == pytest.approx(2)
