import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from scipy import special, stats

import fatiguelife as fl

LIFE = fl.BirnbaumSaunders(0.6, 10)
FEW = fl.Sample.type1([600, 900, 1100, 1100, 1900, 2600, 4200], n=70, end=5000)


def drawn(plot, *arguments):
    return getattr(fl.plots, plot)(*arguments, Figure().subplots())


def late_lives(earliest):
    rng = np.random.default_rng(0)
    entry, lives = rng.choice([earliest, 8, 10], 6000), LIFE.sample(6000, rng=rng)
    return entry[lives > entry].astype(float), lives[lives > entry]


@pytest.mark.parametrize("earliest", [0, 6])
@pytest.mark.parametrize("inspected", [False, True])
def test_points_follow_the_true_law_under_late_entry(earliest, inspected):
    entry, lives = late_lives(earliest)
    lower, upper = (np.floor(lives), np.ceil(lives)) if inspected else (lives, lives)
    fit = fl.fit(fl.Sample.intervals(lower, upper, entry=entry))
    times, scores = drawn("probability", fit).lines[0].get_data()
    np.testing.assert_allclose(special.ndtr(scores), LIFE.cdf(times), atol=0.03)
    times, surviving = drawn("survival", fit).lines[0].get_data()
    np.testing.assert_allclose(surviving, LIFE.sf(times), atol=0.03)

    frame = pd.DataFrame({"lower": lower, "upper": upper, "entry": entry, "x": 2 * (entry == 8)})
    model = fl.regress("upper ~ x", frame, lower="lower", entry="entry")
    line = drawn("residuals", model).lines[0]
    assert line.get_label() == ("Turnbull" if inspected else "failures")
    np.testing.assert_allclose(*special.ndtr(line.get_data()), atol=0.06)


def test_with_no_fit_the_axis_says_that_survival_is_conditional():
    entry, lives = late_lives(6)
    axes = drawn("survival", fl.Sample(lives, entry=entry))
    times, surviving = axes.lines[0].get_data()
    assert axes.get_ylabel() == "fraction surviving, given survival to 6"
    np.testing.assert_allclose(surviving, LIFE.sf(times) / LIFE.sf(6), atol=0.03)


def test_a_fit_on_the_boundary_is_drawn_as_half_of_levys_law():
    fit = fl.fit(FEW, boundary=True)
    law = stats.levy(scale=fit.distribution.fall**2)
    axes = drawn("probability", fit)
    times, scores = axes.lines[1].get_data()
    np.testing.assert_allclose(special.ndtr(scores), law.cdf(times) / 2)
    assert np.isfinite(axes.collections[0].get_paths()[0].vertices).all()
    times, rates = drawn("hazard", fit).lines[1].get_data()
    np.testing.assert_allclose(rates, law.pdf(times) / (2 - law.cdf(times)))
    for plot in ("qq", "pp", "survival"):
        assert np.isfinite(drawn(plot, fit).get_ylim()).all()


@pytest.mark.parametrize("parameter", ["alpha", "beta"])
def test_a_profile_with_no_peak_rises_through_its_limit(parameter):
    fit = fl.fit(FEW, boundary=True)
    curve, line = drawn("profile", fit, parameter).lines
    height = np.interp(fit.interval(parameter, method="profile").low, *curve.get_data())
    assert height == pytest.approx(line.get_ydata()[0], abs=0.02)
    assert (np.diff(curve.get_ydata()) > 0).all()


def test_with_no_failure_only_the_bound_on_survival_can_be_drawn():
    fit = fl.fit(fl.Sample.type1([], n=59, end=100), alpha=0.5)
    band = drawn("survival", fit).collections[-1].get_paths()[0].vertices
    assert band[:, 1].min() == pytest.approx(fit.survival(105).low)
    for plot, *more in [["probability"], ["hazard"], ["profile", "beta"]]:
        with pytest.raises(fl.DataError, match="no failure"):
            drawn(plot, fit, *more)
