"""A stage fails if it uses what `dvc.yaml` does not list for it."""

import os
from pathlib import Path

import pytest

import fatiguelife as fl
from fatiguelife import notebook
from fatiguelife._build import guard, pipeline, tracing

ROOT = Path(__file__).parents[2]
STAGES = pipeline.stages(ROOT)


@pytest.fixture
def check(tmp_path, monkeypatch):
    """Runs some code as if it were a stage."""
    monkeypatch.chdir(ROOT / "notebooks")

    def check(name, code):
        log = tmp_path / f"{len(list(tmp_path.iterdir()))}.txt"
        with tracing.watching(ROOT, log):
            code()
        used = [one for one in tracing.entries(log) if one[0] != "exec"]
        guard.require_declared(ROOT, STAGES[name], used)
        guard._point_out_unread(ROOT, STAGES[name], used)

    return check


@pytest.mark.parametrize(
    ("code", "named"),
    [
        (lambda: notebook.results("coverage"), "reports/simulations/coverage.csv"),
        (lambda: fl.datasets.load("mice"), "data/lifetimes/mice.csv"),
        (lambda: Path("../data/examples/field.txt").read_bytes(), "data/examples/field.txt"),
        (lambda: list(ROOT.glob("reports/audits/*.csv")), "reports/audits"),
        (lambda: notebook.Study("coverage"), "studies.coverage"),
    ],
)
def test_an_unlisted_input_is_an_error_that_names_it(check, code, named):
    with pytest.raises(fl.DataError, match=f"study@bartlett read .*{named}"):
        check("study@bartlett", code)


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("study@bartlett", "change this study's line in dvc.yaml to `bartlett: data/lifetimes`"),
        ("study@fit_power", "a definition of its own"),
        ("formulas-lemonte2007", "add it to the deps of that stage"),
    ],
)
def test_the_advice_suits_the_stage(check, name, advice):
    with pytest.raises(fl.DataError, match=advice):
        check(name, lambda: fl.datasets.load("mice"))


def test_listed_inputs_pass_and_an_unread_one_is_pointed_out(check, capsys):
    check("study@fit_power", lambda: (notebook.Study("fit_power"), Path(os.__file__).read_bytes()))
    assert "lists reports/simulations/fit_critical_values.csv" in capsys.readouterr().err
    check("study@fit_power", lambda: notebook.results("fit_critical_values"))
    assert capsys.readouterr().err == ""


def test_a_stage_may_read_what_it_wrote_but_not_what_it_found():
    own = [("write", "README.md"), ("read", "README.md")]
    guard.require_declared(ROOT, STAGES["study@bartlett"], own)
    with pytest.raises(fl.DataError, match=r"README\.md"):
        guard.require_declared(ROOT, STAGES["study@bartlett"], own[::-1])


def test_a_module_outside_the_fingerprint_is_an_error():
    stage = STAGES["study@bartlett"]
    guard.require_declared(ROOT, stage, [("exec", "lib/fatiguelife/_fits/many.py")])
    with pytest.raises(
        fl.DataError, match=r"loaded fatiguelife\._reading\.text, which its imports"
    ):
        guard.require_declared(ROOT, stage, [("exec", "lib/fatiguelife/_reading/text.py")])
