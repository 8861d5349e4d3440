"""The figures and tables that a study saves."""

import os
import subprocess
import sys

import pandas as pd
import pytest

import fatiguelife as fl
from fatiguelife import notebook, plots, simulation
from fatiguelife._build.imports import Library
from fatiguelife.notebook import figures

RESULTS = pd.DataFrame({"n": [10, 20], "method": "α", "estimate": [0.2, 0.1], "mcse": 0.01})
SCRIPT = """
from fatiguelife import notebook, plots
results, study = notebook.results("bartlett"), notebook.Study("bartlett")
axes = plots.performance(results, "alpha", series="n", panels="parameter", names={"alpha": "α"})
for suffix in ("svg", "pdf", "png"):
    study.save(axes, f"a.{suffix}")
"""


@pytest.fixture
def study(tmp_path, monkeypatch):
    (tmp_path / "params.yaml").write_text("format: 1\nseed: 1\nstudies: {mine: {}}")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("FATIGUELIFE_EXPORTS", raising=False)
    return notebook.Study("mine")


def test_a_table_goes_silently_to_scratch_or_to_the_named_folder(
    study, tmp_path, monkeypatch, capsys
):
    table = simulation.ResultsTable(RESULTS, "n", "method")
    for name, text in [("a.tex", table.to_latex()), ("a.md", table.to_markdown())]:
        study.save(table, name)
        assert (tmp_path / "scratch/mine" / name).read_bytes() == text.encode()
    monkeypatch.setenv("FATIGUELIFE_EXPORTS", str(tmp_path / "else/where"))
    study.save(table, "a.csv")
    assert [path.name for path in tmp_path.glob("else/where/*")] == ["a.csv"]
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("suffix", "start"), [("svg", b"<?xml"), ("pdf", b"%PDF"), ("png", b"\x89PNG")]
)
def test_a_figure_has_the_same_bytes_however_often_it_was_drawn(study, tmp_path, suffix, start):
    axes = plots.performance(RESULTS, "n", figures.panels())
    study.save(axes, f"a.{suffix}")
    figures.present(axes, "A figure")
    study.save(axes.figure, f"b.{suffix}")
    first, second = (path.read_bytes() for path in tmp_path.glob("scratch/mine/*"))
    assert first.startswith(start)
    assert first == second


@pytest.mark.slow
def test_a_figure_has_the_same_bytes_in_another_process_on_another_day(root, tmp_path):
    for run in "12":
        changes = {"SOURCE_DATE_EPOCH": run * 9, "PYTHONHASHSEED": run}
        changes["FATIGUELIFE_EXPORTS"] = str(tmp_path / run)
        subprocess.run(
            [sys.executable, "-c", SCRIPT], cwd=root, env=os.environ | changes, check=True
        )
    for name in ("a.svg", "a.pdf", "a.png"):
        assert (tmp_path / "1" / name).read_bytes() == (tmp_path / "2" / name).read_bytes(), name


@pytest.mark.parametrize(
    ("kind", "filename", "message"),
    [
        ("table", "../a.tex", "no folder"),
        ("table", "tables\\a.tex", "no folder"),
        ("table", "a.pdf", "a table is saved as .tex, .md, .csv"),
        ("figure", "a.jpg", "a figure is saved as .svg, .pdf, .png"),
        ("figure", "..", "a figure is saved as"),
        ("frame", "a.csv", "ResultsTable, can be saved, and this is a DataFrame"),
    ],
)
def test_a_wrong_name_or_item_is_refused(study, tmp_path, kind, filename, message):
    items = {"table": simulation.ResultsTable(RESULTS, "n"), "figure": figures.panels()[0]}
    with pytest.raises(fl.DataError, match=message):
        study.save(items.get(kind, RESULTS), filename)
    assert not (tmp_path / "scratch").exists()


def test_a_simulation_does_not_depend_on_the_code_of_plots_and_tables(root):
    def reached(*names):
        found = Library(root / "lib").reached(f"fatiguelife.{name}" for name in names)
        return {name.removeprefix("fatiguelife.") for name in found}

    simulating = reached("notebook.Study", "simulation.Performance", "simulation.each")
    showing = {
        "plots._performance",
        "simulation._selection",
        "simulation._table_formats",
        "_escaping",
    }
    assert showing <= reached("plots.performance", "simulation.ResultsTable")
    assert not showing & simulating
    assert "simulation._measures" in simulating - reached("notebook.Study")
