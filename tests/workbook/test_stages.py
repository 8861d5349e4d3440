"""DVC itself, on a copy of the workbook whose Bartlett study is made small."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas as pd
import pytest

from fatiguelife._build import pipeline
from making import make

pytestmark = pytest.mark.slow
STUDY, RESULTS = "notebooks/simulations/bartlett.py", "reports/simulations/bartlett.csv"
SAMPLING = "lib/fatiguelife/_model/transformed_normal.py"


def edit(name, old, new):
    text = Path(name).read_text("utf-8")
    assert old in text
    Path(name).write_text(text.replace(old, new, 1), "utf-8")


def dvc(*arguments):
    done = subprocess.run(["dvc", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def repro(*targets):
    return re.findall(r"Running stage '(.*)'", dvc("repro", *targets))


def test_comments_and_prose_rerun_nothing_and_reach_the_book(workbook):
    before = pipeline.contents(workbook, ["reports/simulations", "reports/fingerprints"])
    edit("lib/fatiguelife/_errors.py", "class DataError", "# A comment.\nclass DataError")
    edit("lib/fatiguelife/_errors.py", "The input is not valid", "The input is unsound")
    edit(STUDY.replace(".py", ".ipynb"), "This study checks", "My own study checks")
    ran = re.findall(r"Running stage '(.*)'", make(workbook))
    assert ran == ["library", "fingerprint@bartlett", "page@bartlett", "book"]
    assert pipeline.contents(workbook, ["reports/simulations", "reports/fingerprints"]) == before
    for name in (STUDY, "reports/book/notebooks/simulations/bartlett.html"):
        assert "My own study checks" in Path(name).read_text("utf-8")
    assert "The input is unsound" in Path("reports/book/api.html").read_text("utf-8")
    dvc("status", "--quiet")


def test_an_edit_to_the_core_makes_its_stages_stale(workbook):
    edit("lib/fatiguelife/_kernels/rows.py", "FIELDS = 10", "FIELDS = 11")
    repro("--single-item", "library", "fingerprint")
    stale = set(json.loads(dvc("status", "--json")))
    for stage in ("study", "audit", "chapter"):
        assert {f"{stage}@{name}" for name in pipeline.members(workbook, stage)} <= stale


def test_an_experiment_moves_the_metrics(workbook):
    identity = "-c", "user.name=Test", "-c", "user.email=test@example.org"
    for command in (["init", "--quiet"], ["add", "."], [*identity, "commit", "-qm", "Start"]):
        subprocess.run(["git", *command], check=True)
    make(workbook, "prepare")
    subprocess.run(["git", "config", "user.name", "Test"], check=True)
    subprocess.run(["git", "config", "user.email", "test@example.org"], check=True)
    dvc("exp", "run", "study@bartlett", "-S", "studies.bartlett.replications=500")
    moved = json.loads(dvc("metrics", "diff", "--json"))
    assert list(moved) == ["reports/metrics/bartlett.json"]
    assert set(moved["reports/metrics/bartlett.json"]) == {"constant.alpha", "constant.beta"}
    assert "desmond2013.differs" in dvc("metrics", "show")


@pytest.fixture
def waiting(workbook):
    """Starts the study, and returns once it has finished some cells and waits for `go` to exist."""
    edit("params.yaml", "replications: 250000", "replications: 50")
    pause = f"""
    import pathlib, time
    with open({str(workbook / "computed")!r}, "a") as log:
        print(n, alpha, file=log)
    while n == 80 and not pathlib.Path({str(workbook / "go")!r}).exists():
        time.sleep(0.05)
"""
    edit(
        STUDY,
        "def replicate(rng, size, n, alpha):\n",
        f"def replicate(rng, size, n, alpha):{pause}",
    )

    def start():
        process = subprocess.Popen(
            ["dvc", "repro", "study@bartlett"],
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
        )
        deadline = time.monotonic() + 300
        while len(list(workbook.glob("scratch/**/*.checkpoints/*.json"))) < 6:
            assert process.poll() is None and time.monotonic() < deadline
            time.sleep(0.1)
        return process

    yield start
    (workbook / "go").touch()


@pytest.mark.parametrize(
    "change",
    [
        ("params.yaml", "seed: 1969", "seed: 1970"),
        (STUDY, "(2 * n)", "(3 * n)"),
        (SAMPLING, "\nclass ", "\nEDITED = 1\n\n\nclass "),
    ],
    ids=["seed", "study", "library"],
)
def test_an_edit_under_a_running_study_fails_it(waiting, change):
    committed, process = Path(RESULTS).read_bytes(), waiting()
    lock = Path("dvc.lock").read_bytes()
    edit(*change)
    Path("go").touch()
    assert re.search("error: .*changed.*run make again", process.communicate()[1])
    assert (Path(RESULTS).read_bytes(), Path("dvc.lock").read_bytes()) == (committed, lock)


@pytest.mark.parametrize(("line", "cells"), [("# A comment.", 6), ("EDITED = 1", 12)])
def test_ctrl_c_says_one_line_and_the_study_resumes_unless_its_code_changed(waiting, line, cells):
    process = waiting()
    os.killpg(process.pid, signal.SIGINT)
    told = [one for one in process.communicate()[1].splitlines() if one and "%|" not in one]
    assert [one for one in told if not one.startswith("ERROR: failed to reproduce")] == [
        "Stopped. The same command will resume."
    ]
    edit(SAMPLING, "\nclass ", f"\n{line}\n\n\nclass ")
    Path("computed").unlink()
    Path("go").touch()
    assert "study@bartlett" in repro("study@bartlett")
    assert len(Path("computed").read_text().splitlines()) == cells
    assert len(pd.read_csv(RESULTS)) == 24


def test_dvc_works_unactivated_or_says_what_to_do(workbook, tmp_path):
    bare = tmp_path / "bare"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", bare], check=True)
    command = [Path(sys.executable).with_name("dvc"), "repro", "--force", "library"]
    options = {"env": os.environ | {"PATH": f"{bare}/bin:{os.defpath}"}, "capture_output": True}
    assert subprocess.run(command, **options).stderr.startswith(b"error: this Python lacks")
    (workbook / ".venv").symlink_to(sys.prefix)
    assert subprocess.run(command, **options).returncode == 0
