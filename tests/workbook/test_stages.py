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
import yaml

from fatiguelife._build import book, guard, status
from fatiguelife._cli.main import main
from making import make

pytestmark = pytest.mark.slow
STUDY, RESULTS = "notebooks/simulations/bartlett.py", "reports/simulations/bartlett.csv"
SAMPLING = "lib/fatiguelife/_probability/transformed_normal.py"


def edit(name, old, new):
    text = Path(name).read_text("utf-8")
    assert old in text
    Path(name).write_text(text.replace(old, new, 1), "utf-8")


def dvc(*arguments):
    done = subprocess.run(["dvc", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def ran(log):
    return re.findall(r"Running stage '(.*)'", log)


def repro(*targets):
    return ran(dvc("repro", *targets))


def stage(*arguments):
    done = subprocess.run([sys.executable, "stage.py", *arguments], capture_output=True, text=True)
    return done.returncode, done.stderr


def test_comments_and_prose_rerun_nothing_and_reach_the_book(workbook):
    before = guard.contents(workbook, ["reports/simulations", "reports/fingerprints"])
    edit("lib/fatiguelife/_errors.py", "class DataError", "# A comment.\nclass DataError")
    edit("lib/fatiguelife/_errors.py", "The input is not valid", "The input is unsound")
    edit(STUDY.replace(".py", ".ipynb"), "# Study", "# My own study")
    foreseen = re.findall(r"^  (\S+)", make(workbook, "status"), re.MULTILINE)
    assert ran(make(workbook)) == foreseen == ["fingerprints", "page@bartlett", "book"]
    assert guard.contents(workbook, ["reports/simulations", "reports/fingerprints"]) == before
    for name in (STUDY, "reports/book/notebooks/simulations/bartlett.html"):
        assert "My own study" in Path(name).read_text("utf-8")
    assert "The input is unsound" in Path("reports/book/api.html").read_text("utf-8")
    dvc("status", "--quiet")
    assert make(workbook, "status").strip() == "Every stage is up to date."


def test_dvc_agrees_with_what_make_status_foresaw(workbook):
    edit("lib/fatiguelife/_kernels/regression/maximise.py", "\n@entry", "\nEDITED = 1\n\n\n@entry")
    edit("data/lifetimes/ozone.csv", "41", "42")
    edit("params.yaml", "replications: 250000", "replications: 50")
    foreseen = {name for name, due in status.due(workbook).items() if due.certain}
    assert repro("fingerprints") == ["fingerprints"]
    assert set(json.loads(dvc("status", "--json"))) == foreseen - {"fingerprints"}
    assert {"study@other_limits", "study@bartlett", "chapter-05_goodness_of_fit"} <= foreseen


@pytest.mark.parametrize(
    ("line", "told"),
    [
        ('notebook.results("coverage")', "does not list for it: reports/simulations/coverage.csv"),
        ("import helpers", "does not list for it: notebooks/simulations/helpers.py"),
        ('eval("fl.read")', "loaded fatiguelife._analysis"),
    ],
)
def test_a_study_that_uses_what_it_does_not_declare_fails(workbook, line, told):
    Path("notebooks/simulations/helpers.py").write_text("X = 1\n")
    edit("params.yaml", "replications: 250000", "replications: 50")
    edit(STUDY, "results = ", f"{line}\nresults = ")
    committed, (failed, log) = Path(RESULTS).read_bytes(), stage("run", "study@bartlett")
    assert (failed, told in log, Path(RESULTS).read_bytes()) == (1, True, committed), log


def test_an_unlisted_data_set_stops_a_study_before_it_simulates_and_the_advice_works(workbook):
    edit("params.yaml", "replications: 250000", "replications: 50")
    edit(STUDY, "notebook.check_parameters()", 'fl.datasets.load("mice")')
    log = stage("run", "study@bartlett")[1]
    assert "replications/s" not in log and "Traceback" not in log
    for line, told in [("[a, b]", "only one file or folder"), ("data/none", "does not exist")]:
        edit("dvc.yaml", "bartlett: *nothing", f"bartlett: {line}")
        assert told in stage("run", "study@bartlett")[1]
        edit("dvc.yaml", f"bartlett: {line}", "bartlett: *nothing")
    edit("dvc.yaml", "bartlett: *nothing", re.search("`(bartlett: .*)`", log)[1])
    assert stage("run", "page@bartlett")[0] == 0


def test_a_study_with_a_definition_of_its_own_may_read_several_files(workbook):
    edit("params.yaml", "replications: 250000", "replications: 50")
    reads = 'fl.datasets.names(), notebook.results("coverage")'
    edit(STUDY, "notebook.check_parameters()", reads)
    stages = yaml.safe_load(Path("dvc.yaml").read_text("utf-8"))["stages"]
    del stages["study"]["foreach"]["bartlett"]
    paths = '"data/lifetimes/sources.toml", "reports/simulations/coverage.csv"'
    for kind in ("study", "page"):
        text = json.dumps(stages[kind]["do"]).replace("${key}", "bartlett")
        stages[f"{kind}-bartlett"] = json.loads(text.replace('"${item}"', paths))
    Path("dvc.yaml").write_text(yaml.safe_dump({"stages": stages}, sort_keys=False))
    failed, log = stage("run", "study-bartlett")
    assert (failed, len(pd.read_csv(RESULTS).query("replications == 50"))) == (0, 24), log


def test_a_page_shows_the_settings_that_were_used(workbook):
    edit("params.yaml", "replications: 250000", "replications: 300")
    edit(STUDY, 'replications = study.settings["replications"]', "replications = 200")
    failed, log = stage("run", "page@bartlett")
    assert (failed, "sets replications, but the pipeline takes it from" in log) == (0, True), log
    page = book.for_book(Path(STUDY).resolve().with_suffix(".ipynb"))
    (cell,) = (cell for cell in page.cells if "replications = 200" in cell.source)
    assert cell.metadata.tags == ["remove-input"]
    assert "replications: 300\n" in cell.outputs[0].text
    assert "image/png" in page.cells[1].outputs[0].data


def test_a_new_study_and_a_new_paper_reach_the_book(workbook):
    assert (main(["new", "study", "mine"]), main(["new", "paper", "mine2030"])) == (0, 0)
    assert [name for name in ran(make(workbook)) if "study" in name] == ["study@mine"]
    pages = workbook / "reports/book/notebooks"
    page = (pages / "simulations/mine.html").read_text("utf-8")
    assert "<img" in page and re.search(r'href="[./]*_downloads/\w+/performance.tex"', page)
    assert "17.85" in (pages / "papers/mine2030.html").read_text("utf-8")
    assert "Example paper" in (pages / "audit_results.html").read_text("utf-8")
    verdicts = pd.read_csv("reports/audit.csv").query("paper == 'mine2030'").verdict
    assert verdicts.tolist() == ["reproduced"] * 3 + ["differs"]
    assert {path.suffix for path in Path("reports/exports/mine").iterdir()} >= {".pdf", ".tex"}
    dvc("plots", "show")
    assert len(list(Path("dvc_plots/static").iterdir())) == len(
        list(Path("reports/plots").iterdir())
    )
    dvc("status", "--quiet")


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

    def start(*command):
        process = subprocess.Popen(
            [*(command or ["dvc", "repro"]), "study@bartlett"],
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


def test_ctrl_c_under_make_keeps_the_record_of_finished_stages(waiting, workbook):
    process = waiting(sys.executable, "stage.py", "run")
    os.killpg(process.pid, signal.SIGINT)
    told = process.communicate()[1]
    assert (process.returncode, "will resume" in told, "Traceback" in told) == (130, True, False)
    assert {"fingerprints", "study@bartlett"} & set(status.due(workbook)) == {"study@bartlett"}


def test_dvc_works_unactivated_or_says_what_to_do(workbook, tmp_path):
    bare = tmp_path / "bare"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", bare], check=True)
    command = [Path(sys.executable).with_name("dvc"), "repro", "--force", "fingerprints"]
    options = {"env": os.environ | {"PATH": f"{bare}/bin:{os.defpath}"}, "capture_output": True}
    assert subprocess.run(command, **options).stderr.startswith(b"error: this Python lacks")
    (workbook / ".venv").symlink_to(sys.prefix)
    assert subprocess.run(command, **options).returncode == 0
