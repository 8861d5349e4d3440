"""Handing out and marking, with a tiny assignment. `test_assignments.py` tries the book's own."""

import csv
import json
import os
import re
import shutil
import time

import nbformat
import psutil
import pytest

from fatiguelife._cli.main import main

pytestmark = pytest.mark.slow
SECRET = "a long enough secret"
ASSIGNMENT = """\
# %% [markdown]
# # A tiny assignment

# %% tags=["parameters"]
student = "example"
secret = "an example secret"

# %%
import numpy as np
from fatiguelife import course

# %% tags=["lecturer"]
times = course.generator(secret, student, "tiny").lognormal(5, 2, 3).round(2)
course.hand_out(times=times)

# %% tags=["solution"]
total = times.sum()

# %%
course.record(total=total)

# %% tags=["solution"]
least = times.min()

# %%
course.record(least=least)

# %% tags=["lecturer"]
course.key(
    total=course.Answer("sum", sum(times), marks=3, mistakes={"That is the mean.": times.mean()}),
    least=course.Answer("the least", min(times)),
)
"""
STUDENTS = ["007", "b@example.org", "=1+1"]


def assign(folder, *options, secret=SECRET):
    arguments = [folder / "tiny.py", folder / "class.csv", "--secret", secret, *options]
    return main(["assign", *map(str, arguments), "--out", str(folder / "out")])


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    (folder / "tiny.py").write_text(ASSIGNMENT)
    rows = [f'{student},"@SUM(A1), Zoë"' for student in STUDENTS]
    (folder / "class.csv").write_text("\n".join(["id,name", *rows]), "utf-8")
    assert assign(folder) == 0
    return folder


@pytest.fixture
def mine(issued, tmp_path):
    shutil.copytree(issued, tmp_path, dirs_exist_ok=True)
    (tmp_path / "in").mkdir()
    return tmp_path


def hand_in(folder, student, name=None, middle=None):
    """The model solution, with more code between its two answers."""
    notebook = nbformat.read(folder / f"out/key/solutions/{student}.ipynb", 4)
    if middle:
        notebook.cells.insert(-2, nbformat.v4.new_code_cell(middle))
    (path := folder / "in" / (name or f"{student}.ipynb")).parent.mkdir(exist_ok=True)
    nbformat.write(notebook, path)
    return path


def marked(folder, *options):
    arguments = [folder / "in", "--key", folder / "out/key", "--out", folder / "marks", *options]
    assert main(["mark", *map(str, arguments)]) == 0
    with (folder / "marks/marks.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_students_notebook_has_their_data_and_nothing_of_the_lecturers(issued):
    paths = sorted((issued / "out/notebooks").iterdir())
    assert [path.stem for path in paths] == ["007", "_1+1", "b@example.org"]
    assert len({path.read_bytes().split(b"times = ")[1][:30] for path in paths}) == 3
    for path in paths:
        assert not any(word in path.read_text() for word in ("generator", ".sum()", "the mean"))
        assert not any(cell.get("outputs") for cell in nbformat.read(path, 4).cells)
    assert not any(SECRET in path.read_text() for path in (issued / "out").rglob("*.*"))


def test_a_rerun_adds_only_new_students_and_another_secret_is_refused(mine, capsys):
    before = {path: path.read_bytes() for path in (mine / "out").rglob("*.ipynb")}
    (mine / "out/notebooks/007.ipynb").unlink()
    (mine / "class.csv").write_text("id\nlate\n007\n")
    assert assign(mine) == 0
    assert capsys.readouterr().err.count("Writing") == 2
    assert {path: path.read_bytes() for path in before} == before
    key = (mine / "out/key/key.json").read_bytes()
    assert list(json.loads(key)["students"]) == [*STUDENTS, "late"]
    assert assign(mine, secret="some other secret") == 2
    assert "another secret" in capsys.readouterr().err
    assert (mine / "out/key/key.json").read_bytes() == key


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("secret, student,", "secret, 'all',", "the same data as '007'"),
        ("total = times.sum()", "total = 1 / 0", "failed for '007'.*ZeroDivisionError"),
        ("record(least=least)", "record(smallest=least)", "each name of its key"),
    ],
)
def test_a_faulty_assignment_is_reported(mine, capsys, old, new, message):
    shutil.rmtree(mine / "out")
    (mine / "tiny.py").write_text(ASSIGNMENT.replace(old, new))
    assert assign(mine) == 2
    assert re.search(message, capsys.readouterr().err)


@pytest.mark.parametrize("options", [[], ["--no-run"]])
def test_the_solution_has_full_marks_and_a_copy_or_no_notebook_has_none(mine, options):
    hand_in(mine, "007")
    hand_in(mine, "007", "b@example.org.ipynb")
    own, copied, absent = marked(mine, *options)
    assert [(row["marks"], row["out_of"], row["status"]) for row in (own, copied, absent)] == [
        ("4", "4", "ok"),
        ("0", "4", "ok"),
        ("0", "4", "missing"),
    ]
    assert "issued to 007" in copied["details"]
    assert (own["student"], own["name"], absent["student"]) == ("007", "'@SUM(A1), Zoë", "'=1+1")
    assert "The right answer" in (mine / "marks/feedback/b@example.org.txt").read_text()


@pytest.mark.parametrize(
    ("code", "marks", "status", "details"),
    [
        (
            "%matplotlib inline\nimport matplotlib.pyplot as plt\nplt.plot(); plt.show()",
            4,
            "ok",
            "",
        ),
        ("raise ValueError('=cmd\\n\\x1b[2J')", 4, "crashed", r"ValueError: =cmd\n\x1b[2J"),
        ("def broken(:", 4, "crashed", "SyntaxError"),
        ("input()", 4, "crashed", "EOFError"),
        ("del times", 3, "crashed", "NameError"),
        ("import os; os._exit(0)", 3, "crashed", "Python itself stopped"),
        ("np.ones(10**9)", 4, "crashed", "MemoryError"),
        ("while True: print('again')", 3, "timed out", "in code cell 5"),
        ("course.record(total=times.mean())", 1, "ok", ""),
    ],
)
def test_a_broken_submission_keeps_what_it_earned_and_harms_no_other(
    mine, code, marks, status, details
):
    hand_in(mine, "007", middle=code)
    hand_in(mine, "b@example.org")
    first, second, _ = marked(mine, *(["--timeout", "20"] if "while" in code else []))
    assert (float(first["marks"]), first["status"], second["marks"]) == (marks, status, "4")
    assert details in first["details"]
    feedback = (mine / "marks/feedback/007.txt").read_text()
    assert ("That is the mean." in feedback) == ("mean" in code) and "\x1b" not in feedback


def test_a_submission_leaves_no_process_and_cannot_see_the_secret(mine, monkeypatch):
    monkeypatch.setenv("FATIGUELIFE_SECRET", SECRET)
    code = "import os, subprocess\nchild = subprocess.Popen(['sleep', '600']).pid\n"
    hand_in(
        mine, "007", middle=code + "raise OSError(f'{os.getenv(\"FATIGUELIFE_SECRET\")} {child}')"
    )
    *_, secret, child = marked(mine)[0]["details"].split()
    assert secret == "None"
    time.sleep(0.5)
    assert not psutil.pid_exists(int(child)) or psutil.Process(int(child)).status() == "zombie"


def test_no_run_runs_nothing_and_a_blank_notebook_runs_cleanly(mine):
    hand_in(mine, "007", middle=f"open({str(mine / 'ran')!r}, 'w')")
    assert marked(mine, "--no-run")[0]["marks"] == "4" and not (mine / "ran").exists()
    shutil.rmtree(mine / "marks")
    shutil.copy(mine / "out/notebooks/007.ipynb", mine / "in")
    blank = marked(mine)[0]
    assert (blank["marks"], blank["status"]) == ("0", "ok")


def test_renamed_repeated_damaged_and_stray_files(mine, capsys):
    os.utime(hand_in(mine, "007", "surname_12_007.ipynb", middle="pass"), (1, 1))
    hand_in(mine, "007", "upload/My homework (1).ipynb")
    hand_in(mine, "_1+1", ".ipynb_checkpoints/_1+1-checkpoint.ipynb")
    (mine / "in/late_b@example.org-2.ipynb").write_text('{"cells": [')
    (mine / "in/whose.ipynb").write_text("[]")
    first, second, third = marked(mine, "--no-run")
    assert (first["file"], first["marks"]) == ("upload/My homework (1).ipynb", "4")
    assert "surname_12_007.ipynb was not marked" in first["details"]
    assert (second["status"], third["status"]) == ("unreadable", "missing")
    assert "whose.ipynb was not marked" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("mark in --key class.csv --out new", "not the key"),
        ("mark in --key nowhere --out new", "no key"),
        ("mark in --key out --out new", "no notebooks"),
        ("mark out/notebooks --key out --out out", "in use"),
        ("mark in --key out --out new --timeout 0", "positive"),
        ("assign 99 class.csv --secret x --out new", "0, 1, 2"),
        ("assign 3 class.csv --out new", "choose a secret"),
        ("assign tiny.py class.csv --secret x --out out/key", "in use"),
    ],
)
def test_bad_arguments_name_their_cause(mine, monkeypatch, capsys, arguments, message):
    monkeypatch.chdir(mine)
    assert main(arguments.split()) == 2
    assert message in capsys.readouterr().err and not (mine / "new").exists()
