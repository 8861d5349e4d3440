"""A person edits either file of a pair, and loses nothing."""

import json
import os
import re
import shutil
import subprocess
import time
import urllib.request

import jupytext
import nbformat
import pytest

import fatiguelife as fl
from fatiguelife._build import pairs, pipeline
from making import make, serving


@pytest.fixture
def source(root, tmp_path):
    for name in ("jupytext.toml", "07_audit.py", "07_audit.ipynb"):
        shutil.copy(root / "notebooks" / name, tmp_path)
    return tmp_path / "07_audit.py"


def edit(source, old, new, *suffixes):
    for path in map(source.with_suffix, suffixes):
        text = path.read_text("utf-8")
        assert old in text
        path.write_text(text.replace(old, new), "utf-8")


def change_cells(source, change):
    notebook = nbformat.read(source.with_suffix(".ipynb"), as_version=4)
    change(notebook.cells)
    nbformat.write(notebook, source.with_suffix(".ipynb"))
    return notebook


FIRST, SECOND = "# 7. How to audit a published number", "## How a claim is judged"


@pytest.mark.parametrize("touched", [".py", ".ipynb"])
@pytest.mark.parametrize("edited", [".py", ".ipynb"])
def test_the_edited_file_wins_whichever_is_newer(source, edited, touched):
    expected = source.read_text("utf-8").replace(FIRST, "# Mine")
    edit(source, FIRST, "# Mine", edited)
    os.utime(source.with_suffix(touched), (time.time() + 99,) * 2)
    assert pairs.take_in(source) == (edited == ".ipynb")
    assert source.read_text("utf-8") == expected


@pytest.mark.parametrize(
    "change",
    [
        lambda cells: cells.pop(),
        lambda cells: cells.reverse(),
        lambda cells: cells.append(nbformat.v4.new_code_cell("%time 1\n\n")),
        lambda cells: cells[0].metadata.update(tags=["folded"]),
    ],
)
def test_any_change_of_the_cells_is_taken_in_or_is_a_conflict(source, change):
    original, notebook = source.read_bytes(), change_cells(source, change)
    edit(source, SECOND, "## Mine", ".py")
    with pytest.raises(fl.DataError, match="each been edited"):
        pairs.take_in(source)
    source.write_bytes(original)
    assert pairs.take_in(source)
    found, wanted = (
        [(cell.source.rstrip(), cell.metadata.get("tags")) for cell in one.cells]
        for one in (pairs.read(source), notebook)
    )
    assert found == wanted
    assert not pairs.take_in(source)


@pytest.mark.parametrize("last", [".py", ".ipynb"])
def test_an_edit_after_a_paired_save_is_no_conflict(source, last):
    edit(source, FIRST, "# Saved", ".py", ".ipynb")
    edit(source, SECOND, "## Later", last)
    pairs.take_in(source)
    assert all(words in source.read_text("utf-8") for words in ("# Saved", "## Later"))


@pytest.mark.parametrize("deleted", [".py", ".ipynb"])
def test_a_conflict_touches_nothing_and_its_advice_works(source, deleted):
    edit(source, FIRST, "# Kept in .py", ".py")
    edit(source, FIRST, "# Kept in .ipynb", ".ipynb")
    before = {path: path.read_bytes() for path in source.parent.iterdir()}
    with pytest.raises(fl.DataError, match="delete the other"):
        pairs.take_in(source)
    assert {path: path.read_bytes() for path in source.parent.iterdir()} == before
    source.with_suffix(deleted).unlink()
    pairs.take_in(source)
    assert ("Kept in .py" in source.read_text("utf-8")) == (deleted == ".ipynb")
    assert "Kept in" in source.read_text("utf-8")


def test_a_run_keeps_what_only_the_ipynb_can_hold_and_spares_a_late_edit(source):
    executed = nbformat.read(source.with_suffix(".ipynb"), as_version=4)
    extras = {"attachments": {"a.png": {"image/png": "AAAA"}}, "metadata": {"slideshow": {}}}
    change_cells(source, lambda cells: cells[0].update(extras))
    pairs.store(executed, source)
    assert extras.items() <= nbformat.read(source.with_suffix(".ipynb"), 4).cells[0].items()
    edit(source, FIRST, "# Late", ".ipynb")
    with pytest.raises(fl.DataError, match="edited while it ran"):
        pairs.store(executed, source)


@pytest.mark.parametrize(
    "change",
    [
        lambda text: text.replace("display_name: Python 3", "display_name: My Python 3"),
        lambda text: text[text.index("# %%") :],
        lambda text: text.replace(")\n\n# %%", ")\n\n\n# %%"),
        lambda text: re.sub(r"\n+# %%", "\n# %%", text),
        lambda text: text.replace("# %% [markdown]", "# %% A title [markdown]"),
    ],
    ids=["kernel", "no header", "more lines", "fewer lines", "titles"],
)
def test_jupyter_opens_a_notebook_after_a_run_however_its_source_is_laid_out(source, change):
    executed, original = nbformat.read(source.with_suffix(".ipynb"), 4), source.read_text("utf-8")
    manager = jupytext.TextFileContentsManager(root_dir=str(source.parent))
    for text in (change(original), original):
        source.write_text(text, "utf-8")
        os.utime(source, (time.time() - 99,) * 2)
        pairs.store(executed, source)
        opened = manager.get("07_audit.ipynb")["content"]
        assert any(cell.get("outputs") for cell in opened.cells)


def snapshot(folder):
    paths = [
        path.with_suffix(end) for path in pipeline.sources(folder) for end in (".py", ".ipynb")
    ]
    return {path: path.read_bytes() for path in paths}


@pytest.mark.slow
@pytest.mark.parametrize("newer", [".py", ".ipynb"])
def test_jupytext_sync_changes_nothing(workbook, newer):
    before = snapshot(workbook)
    for path in (path for path in before if path.suffix != newer):
        os.utime(path, (time.time() - 99,) * 2)
    subprocess.run(["jupytext", "--quiet", "--sync", *before], check=True)
    assert snapshot(workbook) == before


@pytest.mark.slow
def test_the_contents_manager_of_make_lab(workbook):
    def contents(path, model=None):
        request = urllib.request.Request(
            f"{address}/api/contents/{path.relative_to(workbook)}?type=notebook",
            model and json.dumps({"type": "notebook", "content": model}).encode(),
            {"Authorization": f"token {token}"},
            method="PUT" if model else "GET",
        )
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        return json.load(direct.open(request))["content"]

    before, source = snapshot(workbook), workbook / "notebooks/07_audit.py"
    with serving(workbook) as (address, token):
        for path in pipeline.sources(workbook):
            os.utime(path, (time.time() - 99,) * 2)  # as after make
            contents(path.with_suffix(".ipynb"), contents(path.with_suffix(".ipynb")))
        assert snapshot(workbook) == before
        for opened, words in [(".ipynb", "Saved first"), (".py", "Saved next")]:
            model = contents(source.with_suffix(opened))
            model["cells"][0]["source"] += f"\n\n{words}."
            contents(source.with_suffix(opened), model)
        edit(source, "Saved next", "Changed in an editor", ".py")
        for stray in ("Untitled.ipynb", "07_audit-Copy1.ipynb", "09_my_notes.ipynb"):
            contents(source.with_name(stray), model)
    told = make(workbook)
    assert "Running stage 'study" not in told
    for name in ("notebooks/07_audit.ipynb", "reports/book/notebooks/07_audit.html"):
        text = (workbook / name).read_text("utf-8")
        assert all(words in text for words in ("Saved first", "Changed in an editor"))
    pages = (workbook / "reports/book/pages.txt").read_text()
    assert not [word for word in ("Untitled", "Copy", "my_notes") if word in pages]
