"""The students' zip file, as the book's build writes it and as a student installs it."""

import json
import os
import re
import subprocess
import tomllib
import zipfile
from pathlib import Path

import jupytext
import nbformat
import pytest

from fatiguelife._build import pipeline, solutions
from installing import install_course
from links import dead_links

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.slow
EACH = pytest.mark.parametrize("name", [path.stem for path in pipeline.lessons(ROOT)])


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return install_course(ROOT, tmp_path_factory.mktemp("student"))


def run(course, folder, *command):
    programs = course.parent / "env/bin"
    environment = {"PATH": f"{programs}:{os.defpath}", "HOME": str(course.parent)}
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


def test_the_zip_has_no_dead_link_and_nothing_of_any_solution(course):
    assert dead_links(course, "*.md", "*.ipynb") == []
    (wheel,) = course.glob("*.whl")
    texts = [path.read_text("utf-8") for path in course.iterdir() if path != wheel]
    texts += [c.source for p in course.glob("*.ipynb") for c in nbformat.read(p, 4).cells]
    with zipfile.ZipFile(wheel) as archive:
        assert [name for name in archive.namelist() if "/notebooks/" in name] == []
        texts += [archive.read(name).decode(errors="ignore") for name in archive.namelist()]
    everything = "\n".join(texts)
    for source in pipeline.sources(ROOT, "solutions", "assignment"):
        cells = jupytext.read(source).cells
        worked = [c for c in cells if "solution" in c.metadata.get("tags", [])] or cells[2:]
        assert [cell.source for cell in worked if cell.source in everything] == []


def test_it_installs_only_what_a_student_needs(course):
    installed = {path.name for path in course.parent.glob("env/lib/*/site-packages/*")}
    assert "jupyterlab" in installed
    assert not installed & {"dvc", "papermill", "sphinx", "jupytext", "pypandoc", "typst"}
    refused = run(course, course, "fatiguelife", "reproduce", "all")
    assert refused.returncode == 2 and "students' copy" in refused.stderr
    assert "cysneiros2008" in run(course, course, "fatiguelife", "audit", "3.8421").stdout


@EACH
def test_each_exercise_has_a_place_for_its_work_and_its_check(course, name):
    cells = nbformat.read(course / f"{name}.ipynb", 4).cells
    answers = json.loads((ROOT / f"reports/answers/{name}.json").read_bytes())
    checked = []
    for place, cell in enumerate(cells):
        if solutions.EXERCISE.match(cell.source):
            by_hand = "pencil and paper" in " ".join(cell.source.split())[:70]
            assert cells[place + 1].cell_type == ("markdown" if by_hand else "code")
        checked += re.findall(r'^course\.check\(\s+"([\d.]+)"', cell.source)
    assert sorted(checked) == sorted(answers) != []


def executed(course, notebook, folder):
    """The text that a notebook prints when it runs alone in a folder."""
    nbformat.write(notebook, folder / "alone.ipynb")
    done = run(course, folder, "jupyter", "execute", "--inplace", "alone.ipynb")
    assert done.returncode == 0, done.stderr[-3000:]
    return printed(nbformat.read(folder / "alone.ipynb", 4))


def printed(notebook):
    outputs = [one for cell in notebook.cells for one in cell.get("outputs", [])]
    shown = [one for one in outputs if one.get("name") != "stderr"]
    return "\n".join(one.get("text") or one.data.get("text/plain", "") for one in shown).split()


@EACH
def test_a_notebook_runs_alone_and_other_data_give_other_results(course, name, tmp_path):
    notebook = nbformat.read(course / f"{name}.ipynb", 4)
    stored = printed(notebook)
    as_given = executed(course, notebook, tmp_path)
    assert as_given[: len(stored)] == stored
    assert "✓" not in as_given and "not answered yet." in " ".join(as_given)
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    for edit in tomllib.loads(
        Path(__file__).with_name("edits").joinpath(f"{name}.toml").read_text()
    )["edit"]:
        assert any(edit["old"] in cell.source for cell in code), edit
        for cell in code:
            cell.source = cell.source.replace(edit["old"], edit["new"])
    changed = executed(course, notebook, tmp_path)
    assert changed != as_given and "out of date" not in " ".join(changed)
