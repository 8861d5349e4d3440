"""A comment stays a comment, and a magic stays a magic, however a notebook is read."""

import shutil
import subprocess
import sys

import jupytext
import nbformat
import pytest

from fatiguelife._build import pairs, runner
from fatiguelife._marking import assigning

CELLS = [
    "# copy the grid\ngrid = [1, 2]\n# Why?\n# ls is short for least squares",
    "%time total = sum(grid)",
    "%%time\ntwice = 2 * total",
    "%%capture\nprint(twice)",
]
COMMENTED = f"# %%\n{CELLS[0]}\n"


def sources(notebook):
    return [cell.source for cell in notebook.cells]


@pytest.fixture
def source(root, tmp_path):
    shutil.copy(root / "notebooks/jupytext.toml", tmp_path)
    (tmp_path / "chapter.py").write_text(COMMENTED)
    return tmp_path / "chapter.py"


def type_in_lab(source):
    lab = jupytext.TextFileContentsManager(root_dir=str(source.parent))
    model = lab.get(source.name, type="notebook")
    model["content"].cells += map(nbformat.v4.new_code_cell, CELLS[1:])
    lab.save(model, "chapter.ipynb")
    return lab


def test_the_pipeline_lab_and_sync_all_read_what_was_typed(source):
    lab, paired = type_in_lab(source), source.with_suffix(".ipynb")
    text = source.read_text()
    assert COMMENTED in text
    for opened in (paired, source):
        model = lab.get(opened.name, type="notebook")
        assert sources(model["content"]) == CELLS
        (paired if opened == source else source).unlink()
        lab.save(model, opened.name)
        assert sources(nbformat.read(paired, 4)) == CELLS and source.read_text() == text
    for lost in (paired, source):
        lost.unlink()
        kept = source if lost == paired else paired
        subprocess.run([sys.executable, "-m", "jupytext", "--quiet", "--sync", kept], check=True)
        assert sources(nbformat.read(paired, 4)) == sources(pairs.read(source)) == CELLS
        assert source.read_text() == text


def test_a_lecturers_own_assignment_keeps_its_comments(tmp_path, monkeypatch):
    def issued(master, *_):
        assert sources(master) == CELLS[:1]
        raise StopIteration

    (tmp_path / "own.py").write_text(COMMENTED)
    monkeypatch.setattr(assigning, "_issued", issued)
    student = assigning.Student("1", "Ann")
    with pytest.raises(StopIteration):
        assigning.assign(tmp_path / "own.py", [student], "a secret", tmp_path / "out", print)


def test_solutions_run_a_chapter_that_has_magics(root, source):
    type_in_lab(source)
    (folder := source.parent / "solutions").mkdir()
    shutil.copy(root / "notebooks/solutions/run_chapter.py", folder)
    text = (root / "notebooks/solutions/07_audit.py").read_text("utf-8")
    first = text[: text.index("# %% [markdown]\n# **Solution")].replace("07_audit.py", source.name)
    (folder / source.name).write_text(f"{first}# %%\nprint(twice)\n", "utf-8")
    cells = runner.execute(folder / source.name).cells
    assert [output.text for cell in cells for output in cell.get("outputs", [])] == ["6\n"]
