"""Stages side by side, in a toy pipeline. DVC itself is the judge of what was recorded."""

import json
import subprocess
import sys

import pytest
import yaml

import fatiguelife as fl
from fatiguelife._build import scheduler

pytestmark = pytest.mark.slow
STEP = """
import pathlib, sys, time
name, *partners = sys.argv[1:]
pathlib.Path(f"{name}.started").touch()
deadline = time.monotonic() + 60
while not all(pathlib.Path(f"{one}.started").exists() for one in partners):
    assert time.monotonic() < deadline
    time.sleep(0.02)
text = pathlib.Path(f"{name}.in").read_text()
assert text != "fail"
pathlib.Path(f"{name}.out").write_text(text.strip())
"""


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """`a` and `b` each wait until the other has started. `c` follows `a`, and `d` follows `b`."""

    def stage(name, *needs, partner=""):
        outs = [{f"{name}.out": {"cache": False}}]
        return {
            "cmd": f"python step.py {name} {partner}",
            "deps": [f"{name}.in", *needs],
            "outs": outs,
        }

    stages = {"a": stage("a", partner="b"), "b": stage("b", partner="a")}
    stages |= {"c": stage("c", "a.out"), "d": stage("d", "b.out")}
    (tmp_path / "dvc.yaml").write_text(yaml.safe_dump({"stages": stages}))
    (tmp_path / "step.py").write_text(STEP)
    for name in stages:
        (tmp_path / f"{name}.in").write_text(name)
    subprocess.run(
        [sys.executable, "-m", "dvc", "init", "-q", "--no-scm"], cwd=tmp_path, check=True
    )
    monkeypatch.chdir(tmp_path)
    return tmp_path


def stale():
    return set(
        json.loads(subprocess.check_output([sys.executable, "-m", "dvc", "status", "--json"]))
    )


def ran(capfd):
    return [line.split("'")[1] for line in capfd.readouterr().err.splitlines() if "Running" in line]


def test_independent_stages_run_together_and_dvc_accepts_the_record(toy, capfd):
    assert scheduler.run(toy, jobs=2) == 0
    assert (sorted(ran(capfd)), stale()) == (["a", "b", "c", "d"], set())
    (toy / "a.in").write_text("a\n")  # the same output
    (toy / "b.in").write_text("other")
    assert scheduler.run(toy, jobs=1) == 0
    assert (ran(capfd), stale()) == (["a", "b", "d"], set())


@pytest.mark.parametrize(
    ("keep_going", "left"), [(False, {"a", "b", "c", "d"}), (True, {"a", "c"})]
)
def test_a_failed_stage_is_not_recorded_and_stops_those_that_need_it(toy, keep_going, left):
    (toy / "a.in").write_text("fail")
    (toy / "b.started").touch()
    assert scheduler.run(toy, jobs=1, keep_going=keep_going) == 1
    assert stale() == left


def test_a_stage_that_ends_after_another_has_failed_is_recorded(toy):
    (toy / "a.in").write_text("fail")
    assert scheduler.run(toy, jobs=2) == 1
    assert {"a", "b", "c"} & stale() == {"a", "c"}


def test_a_target_runs_with_what_it_needs_and_no_more(toy, capfd):
    (toy / "b.started").touch()
    assert (scheduler.run(toy, ["c"]), ran(capfd)) == (0, ["a", "c"])
    with pytest.raises(fl.DataError, match="no stage e"):
        scheduler.run(toy, ["e"])
