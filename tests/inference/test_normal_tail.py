import mpmath as mp
import numpy as np
import pytest

from fatiguelife._kernels import normal


@pytest.mark.parametrize("z", [*np.arange(-9, 9, 0.37), -37, -8, 0, 8, 8.0001, 40, 1e4, 1e8])
def test_hazard_its_slope_and_log_survival_match_mpmath(z):
    with mp.workdps(60):
        hazard = mp.npdf(z) / mp.ncdf(-z)
        slope = hazard * (hazard - z)
        log_survival = mp.log(mp.ncdf(-z)) if z > 0 else mp.log1p(-mp.ncdf(z))
    assert normal.hazard(float(z)) == pytest.approx((float(hazard), float(slope)), 1e-11, 0)
    assert normal.log_survival(float(z)) == pytest.approx(float(log_survival), 1e-12, 0)
