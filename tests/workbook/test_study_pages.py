"""The studies' pages, on their stored results and on parts of them."""

from pathlib import Path

import jupytext
import pytest

from fatiguelife import notebook, simulation
from fatiguelife._build import pipeline, quotes
from fatiguelife.notebook import _project, figures

ROOT = Path(__file__).parents[2]


@pytest.fixture(params=pipeline.sources(ROOT, "page"), ids=lambda path: path.stem)
def source(request):
    return request.param


@pytest.fixture
def show(source, tmp_path, monkeypatch):
    """Run the page on some results, and return its variables."""
    monkeypatch.chdir(source.parent)
    monkeypatch.setenv("FATIGUELIFE_SHOW_STORED", "1")
    monkeypatch.setenv("FATIGUELIFE_EXPORTS", str(tmp_path))
    monkeypatch.setattr(figures, "present", lambda *_: None)  # saving it draws it too

    def show(results):
        monkeypatch.setattr(_project, "results", lambda _: results)
        names = {"__name__": __name__}
        exec(compile(source.read_text("utf-8"), source.name, "exec"), names)
        return names

    return show


def test_a_page_opens_with_its_question_and_has_its_main_figure_after_the_simulation(source):
    cells = jupytext.read(source).cells
    assert "**Question.**" in cells[0].source
    assert "**Design.**" in cells[0].source
    # The template's result is unknown, but a page that has checks has a result to state.
    assert "**Result.**" in cells[0].source or not quotes.file_for(ROOT, source).exists()
    first = next(k for k, cell in enumerate(cells) if "figures.present(" in cell.source)
    assert cells[first].metadata["tags"] == ["figure", "front"]
    assert cells[first + 1].source.startswith("**Figure.**")
    assert not any("study.run(" in c.source or "study.headline(" in c.source for c in cells[first:])


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
def test_a_page_saves_a_figure_and_a_table_and_its_checks_hold(source, show, tmp_path):
    names, checks = show(notebook.results(source.stem)), quotes.file_for(ROOT, source)
    saved = {path.suffix for path in tmp_path.iterdir()}
    assert saved & {".pdf", ".svg", ".png"} and saved & {".tex", ".md", ".csv"}
    assert "no results" not in repr(names["table"]).lower()
    assert not checks.exists() or quotes.run(checks, names) == {}


@pytest.mark.slow
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("end", [0, -1])
def test_a_page_can_show_a_single_cell(source, show, tmp_path, end):
    """A run of one cell has no columns for the parameters that only other cells have."""
    cells = simulation.grid(*notebook.Study(source.stem).settings["grids"])
    cell, results = cells[end], notebook.results(source.stem)
    others = list({name for one in cells for name in one} - set(cell))
    own = results[list(cell)].eq(list(cell.values())).all(axis=1) & results[others].isna().all(
        axis=1
    )
    assert own.any()
    show(results[own].drop(columns=others))
    assert len(list(tmp_path.iterdir())) >= 2
