import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

import fatiguelife as fl

RANKS = (np.arange(200) + 0.5) / 200
LIFE = stats.weibull_min(0.8, scale=10)


def drawn(plot, *arguments):
    return getattr(fl.plots, plot)(*arguments, Figure().subplots())


@pytest.fixture(scope="module")
def weibull():
    return fl.fit_rival(fl.Sample.type2(LIFE.ppf(RANKS)[:150], n=200), "weibull")


def test_a_weibull_fit_is_straight_on_its_paper_and_the_labels_are_percentages(weibull):
    axes = drawn("probability", weibull)
    times, heights = axes.lines[1].get_data()
    slopes = np.diff(heights) / np.diff(np.log(times))
    np.testing.assert_allclose(slopes, 1 / weibull.sigma)
    ticks = {label.get_text(): label.get_position()[1] for label in axes.get_yticklabels()}
    b10 = weibull.distribution().ppf(0.1)
    assert np.interp(np.log(b10), np.log(times), heights) == pytest.approx(ticks["10"])
    assert axes.lines[1].get_label() == "Weibull fit"


def test_a_narrow_range_of_fractions_still_has_several_labels():
    fit = fl.fit_rival(
        fl.Sample.intervals([0, 1, 2, 3], [1, 2, 3, np.inf], [4, 5, 4, 287]), "weibull"
    )
    axes = drawn("probability", fit)
    low, high = axes.get_ylim()
    assert sum(low < tick < high for tick in axes.get_yticks()) >= 3


@pytest.mark.parametrize("plot", ["probability", "qq", "pp"])
def test_the_envelope_holds_the_true_distribution_and_not_another(weibull, plot):
    def inside(fit):
        axes = drawn(plot, fit)
        return axes.collections[0].get_paths()[0].contains_points(axes.lines[0].get_xydata()).mean()

    assert inside(weibull) > 0.95
    assert inside(fl.fit_rival(weibull.sample, "lognormal")) < 0.7


def test_the_curves_are_scipys(weibull):
    life, axes = weibull.distribution(), drawn("survival", weibull)
    times, surviving = axes.lines[1].get_data()
    np.testing.assert_allclose(surviving, life.sf(times))
    assert (axes.lines[1].get_label(), len(axes.collections)) == ("Weibull", 2)
    times, rates = drawn("hazard", weibull).lines[0].get_data()
    np.testing.assert_allclose(rates, life.pdf(times) / life.sf(times))


@pytest.mark.parametrize("parameter", ["shape", "scale", "median"])
def test_the_profile_crosses_its_line_at_the_interval(weibull, parameter):
    curve, line = drawn("profile", weibull, parameter).lines
    found = weibull.interval(parameter, method="profile")
    crossings = np.interp([found.low, found.high], *curve.get_data())
    assert crossings == pytest.approx(line.get_ydata(), abs=0.01)


def test_a_parameter_that_the_distribution_lacks_is_refused(weibull):
    with pytest.raises(fl.DataError, match="'shape', 'scale'"):
        drawn("profile", weibull, "alpha")


def test_residuals_of_a_true_model_follow_the_line(weibull):
    points, line, _ = drawn("residuals", weibull).lines
    np.testing.assert_allclose(*points.get_data(), atol=0.03)
    assert line.get_label() == "Weibull model"
