"""The book's assignments. `benchmarks/course.py` tries each on a class of 30."""

import csv
import shutil
from pathlib import Path

import nbformat
import pytest

from fatiguelife._build import assignments, pipeline
from fatiguelife._cli.main import main

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.parametrize("name", [path.stem for path in pipeline.lessons(ROOT)])


def test_the_example_is_worth_20_marks_and_its_solution_earns_them(name):
    executed = nbformat.read(ROOT / f"notebooks/assignments/{name}.ipynb", 4)
    issued = assignments.issue(executed, name, "example")
    assert sum(answer.marks for answer in issued.key.values()) == 20
    assert assignments.missed_by_solution(issued) == []
    assert any(answer.choices for answer in issued.key.values()), "it must end in a decision"
    hidden = [
        cell.source
        for cell in executed.cells
        if {"solution", "lecturer"} & set(cell.metadata.get("tags", []))
    ]
    given = "\n".join(cell.source for cell in issued.notebook.cells)
    assert hidden and not any(one in given for one in [*hidden, "secret", "course.key"])


@pytest.mark.slow
def test_a_solution_has_full_marks_on_its_own_data_only_and_a_blank_runs(
    name, tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    Path("class.txt").write_text("own\ncopier\nblank\n")
    assert main(["assign", name[1], "class.txt", "--secret", "a test's secret", "--out", "a"]) == 0
    Path("in").mkdir()
    shutil.copy("a/key/solutions/own.ipynb", "in")
    shutil.copy("a/key/solutions/own.ipynb", "in/copier.ipynb")
    shutil.copy("a/notebooks/blank.ipynb", "in")
    assert main(["mark", "in", "--key", "a/key", "--out", "m"]) == 0
    own, copier, blank = csv.DictReader(Path("m/marks.csv").read_text("utf-8-sig").splitlines())
    assert [row["status"] for row in (own, copier, blank)] == ["ok"] * 3
    assert (float(own["marks"]), float(blank["marks"])) == (20, 0)
    assert float(copier["marks"]) < 20
