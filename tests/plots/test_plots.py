import numpy as np
import pytest
from matplotlib.figure import Figure
from scipy import stats

import fatiguelife as fl
from fatiguelife._data.turnbull import survival_steps


@pytest.fixture
def axes():
    return Figure().subplots()


@pytest.mark.parametrize("plot", ["probability", "qq", "pp"])
def test_the_envelope_holds_a_true_model_and_not_a_false_one(plot):
    def inside(times):
        axes = Figure().subplots()
        fit = fl.fit(fl.Sample.type2(np.sort(times)[:150], n=200))
        assert getattr(fl.plots, plot)(fit, axes) is axes
        band = axes.collections[0].get_paths()[0]
        return band.contains_points(axes.lines[0].get_xydata()).mean()

    ranks = (np.arange(200) + 0.5) / 200
    assert inside(fl.BirnbaumSaunders(0.5).quantile(ranks)) > 0.95
    assert inside(stats.expon.ppf(ranks)) < 0.5


def test_survival_steps_are_scipys(axes):
    motors = fl.datasets.load("motorettes")
    fl.plots.survival(fl.fit(fl.Sample(motors.hours, motors.failed)), axes)
    times, heights = axes.lines[0].get_data()
    reference = stats.ecdf(stats.CensoredData.right_censored(motors.hours, ~motors.failed)).sf
    np.testing.assert_allclose(heights, reference.evaluate(times))


def test_the_profile_crosses_its_line_at_the_interval(axes):
    fit = fl.fit(fl.datasets.load("mice"))
    curve, line = fl.plots.profile(fit, "beta", axes).lines
    found = fit.interval("beta", method="profile")
    assert np.interp([found.low, found.high], *curve.get_data()) == pytest.approx(
        line.get_ydata(), abs=0.01
    )


def test_hazard_and_residuals():
    fit = fl.fit(fl.datasets.load("sustainers"))
    times, rates = fl.plots.hazard(fit, Figure().subplots()).lines[0].get_data()
    life = stats.fatiguelife(fit.alpha, scale=fit.beta)
    np.testing.assert_allclose(rates[1:], (life.pdf(times) / life.sf(times))[1:], atol=1e-12)

    model = fl.regress("hours ~ celsius", fl.datasets.load("motorettes"), failed="failed")
    scores = fl.plots.residuals(model, Figure().subplots()).lines[0].get_xdata()
    assert set(scores) == set(model.residuals().query("failed").score)


def test_turnbull_on_single_inspections_is_isotonic_regression():
    """Current-status data: 1, 3, 2 and 4 of five units had failed at the times 1 to 4."""
    failed, times = np.array([1, 3, 2, 4]), np.arange(1.0, 5)
    sample = fl.Sample.intervals(
        [0] * 4 + [*times], [*times] + [np.inf] * 4, [*failed, *(5 - failed)]
    )
    steps = survival_steps(sample)
    at_times = np.append(1, steps.survival)[np.searchsorted(steps.times, times, side="right")]
    np.testing.assert_allclose(1 - at_times, [0.2, 0.5, 0.5, 0.8], atol=1e-5)


@pytest.mark.parametrize("name", fl.plots.__all__)
def test_a_plot_says_what_it_takes(name):
    motors = fl.datasets.load("motorettes")
    model = fl.regress("hours ~ celsius", motors, failed="failed")
    rival = fl.regress_rival("hours ~ celsius", motors, "weibull", failed="failed")
    wrong = [fl.fit([1, 2])] if name == "residuals" else [model, rival]
    for given in wrong:
        with pytest.raises(fl.DataError, match=f"takes the result of .* {type(given).__name__}"):
            getattr(fl.plots, name)(given, *["alpha"] * (name in ("profile", "performance")))
