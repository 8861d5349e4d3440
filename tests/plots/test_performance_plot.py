"""The plot of a study's results, read back from its artists."""

import io

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import fatiguelife as fl
from fatiguelife import plots, simulation

DESIGN = {
    "n": [40, 10, 20],
    "alpha": [0.5, 1.0],
    "method": ["mine", "ml"],
    "measure": ["bias", "RMSE"],
}
RESULTS = pd.DataFrame(simulation.grid(DESIGN)).assign(
    estimate=lambda rows: (
        rows.alpha / rows.n + (rows.method == "ml") + 2 * (rows.measure == "RMSE")
    ),
    mcse=lambda rows: 0.1 / rows.n,
    replications=1000,
    failed=0,
)
ONE = {"alpha": 1.0, "measure": "bias"}


@pytest.fixture(autouse=True)
def closed():
    yield
    plt.close("all")


def texts(items):
    return [item.get_text() for item in items]


def test_each_method_is_a_line_with_bars_and_the_nominal_value_is_marked():
    given = Figure().subplots()
    options = {"nominal": 0.05, "percent": True, "colours": {"ml": "C0"}, "names": {"ml": "ML"}}
    axes = plots.performance(RESULTS, "n", given, where=ONE, **options)
    assert axes is given
    n = np.array([10, 20, 40])
    for container, shift in zip(axes.containers, [0, 100], strict=True):
        line, _, (bars,) = container
        np.testing.assert_allclose(line.get_xydata().T, [n, 100 / n + shift])
        np.testing.assert_allclose(np.ptp(bars.get_segments(), axis=1)[:, 1], 2 * 19.6 / n)
    assert axes.containers[1][0].get_color() == "C0" != axes.containers[0][0].get_color()
    assert list(axes.lines[-1].get_ydata()) == [5, 5]
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("n", "bias (%)")
    assert texts(axes.get_legend().texts) == ["mine", "ML"]
    assert axes.get_xlim()[0] < 10 and axes.get_ylim()[1] > 110


def test_each_panel_has_its_own_rows_and_reference_line():
    first = plots.performance(RESULTS, "n", panels=["measure", "alpha"], nominal={"bias": 0})
    grid = first.figure.axes
    assert [axes.get_title() for axes in grid] == ["alpha = 0.5", "alpha = 1"] * 2
    assert [axes.get_ylabel() for axes in grid] == ["bias", "", "RMSE", ""]
    assert [axes.containers[0][0].get_ydata()[0] for axes in grid] == [0.05, 0.1, 2.05, 2.1]
    assert [len(axes.lines) for axes in grid] == [3, 3, 2, 2]
    assert texts(first.figure.legends[0].texts) == ["mine", "ml"]


def test_text_or_several_factors_give_a_dot_plot():
    axes = plots.performance(RESULTS, "method", series=None, where=ONE | {"n": 10}, nominal=0)
    assert texts(axes.get_yticklabels()) == ["mine", "ml"]
    line, _, (bars,) = axes.containers[0]
    np.testing.assert_allclose(line.get_xydata(), [[0.1, 0], [1.1, 1]])
    np.testing.assert_allclose(np.ptp(bars.get_segments(), axis=1), [[0.0392, 0]] * 2)
    assert (line.get_linestyle(), list(axes.lines[-1].get_xdata())) == ("None", [0, 0])
    axes = plots.performance(RESULTS, ["alpha", "n"], where={"measure": "bias"})
    assert texts(axes.get_yticklabels())[2:4] == ["alpha = 0.5, n = 40", "alpha = 1, n = 10"]


def test_several_rows_for_one_point_are_never_averaged():
    with pytest.raises(fl.DataError, match="differ in alpha, measure:"):
        plots.performance(RESULTS, "n")
    assert plt.get_fignums() == []


def test_what_is_missing_is_visible():
    results = RESULTS.assign(failed=np.where(RESULTS.n == 10, 11, 10))
    results.loc[results.n == 40, "estimate"] = np.inf
    where = {"measure": "bias", "alpha": [1.0, 7.0], "method": ["ml", "typo"]}
    axes = plots.performance(results, "n", panels="alpha", where=where)
    assert [texts(one.texts) for one in axes.figure.axes] == [["1 not finite"], ["no results"]]
    legend = texts(axes.figure.legends[0].texts)
    assert legend == ["ml", "typo (no results)", "over 1% with no result"]
    (hollow,) = (line for line in axes.lines if line.get_markerfacecolor() == "white")
    assert list(hollow.get_xdata()) == [10]
    axes.figure.savefig(io.BytesIO())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("against", ["n", "measure", ["n", "measure"]])
def test_an_empty_selection_draws_a_panel_that_says_so(against):
    axes = plots.performance(RESULTS, against, panels="alpha", where={"n": 3})
    axes.figure.savefig(io.BytesIO())
    assert texts(axes.texts) == ["no results"]


def test_spare_axes_are_hidden_and_too_few_are_refused():
    grid, options = Figure().subplots(1, 3), {"panels": "alpha", "where": {"measure": "bias"}}
    plots.performance(RESULTS, "n", grid, **options)
    assert [axes.get_visible() for axes in grid] == [True, True, False]
    with pytest.raises(fl.DataError, match="2 panels, but ax has only 1"):
        plots.performance(RESULTS, "n", grid[0], **options)


def test_a_name_with_dollar_signs_is_not_read_as_a_formula():
    axes = plots.performance(RESULTS, "n", where=ONE, names={"ml": r"$\oops$", "n": r"$\x$"})
    axes.figure.savefig(io.BytesIO())
