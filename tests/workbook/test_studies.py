"""The studies' notebooks, run as the pipeline and as a person would run them."""

import json
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
import yaml

from fatiguelife import notebook, simulation
from fatiguelife._build import guard, pipeline, runner

pytestmark = pytest.mark.slow
ROOT = Path(__file__).parents[2]
EVERY = pytest.mark.parametrize("study", pipeline.members(ROOT, "study"))


@EVERY
def test_cells_run_again_give_the_committed_results(study, tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    settings = notebook.Study(study).settings
    cells = [simulation.grid(block)[0] for block in settings["grids"]]
    cells = cells[:2]
    output = tmp_path / "again.csv"
    # As text, which is how `papermill -p` passes a list.
    changes = {"grids": yaml.safe_dump(cells), "output": str(output)}
    runner.execute(ROOT / f"notebooks/simulations/{study}.py", settings | changes)

    committed = notebook.results(study)
    again = pd.read_csv(output).reindex(columns=committed.columns).astype(committed.dtypes)
    keys = list(committed.columns[:-4])
    stored = again[keys].merge(committed, on=keys, how="left")
    assert len(again) >= len(cells)
    pd.testing.assert_frame_equal(again, stored, rtol=1e-6)


def papermill(path, *parameters):
    command = [sys.executable, "-m", "papermill", path, "out.ipynb", *parameters]
    return subprocess.run(command, capture_output=True, text=True)


def test_a_study_run_by_hand_follows_the_params_and_writes_to_scratch(workbook):
    params, before = workbook / "params.yaml", guard.contents(workbook, ["reports"])
    params.write_text(params.read_text().replace("replications: 250000", "replications: 300"))
    assert papermill("notebooks/simulations/bartlett.ipynb").returncode == 0
    results = pd.read_csv("scratch/bartlett.csv")
    assert set(results.replications) == {300}
    means = results.groupby("parameter").estimate.mean().to_dict()
    metrics = json.loads((workbook / "scratch/bartlett.metrics.json").read_text())
    assert metrics == {"constant": pytest.approx(means, abs=1e-5)}
    assert guard.contents(workbook, ["reports"]) == before


@pytest.mark.parametrize(
    ("name", "wrong", "right"),
    [
        ("simulations/bartlett", "replicatons", "replications"),
        ("audits/desmond2013", "outptu", "output"),
    ],
)
def test_papermill_stops_at_a_misspelt_parameter(workbook, name, wrong, right):
    done = papermill(f"notebooks/{name}.ipynb", "-p", wrong, "1")
    assert (done.returncode, f"did you mean {right!r}" in done.stderr) == (1, True)
    assert not (workbook / "scratch").exists()


@EVERY
def test_each_study_checks_its_parameters_at_once(study):
    cells = (ROOT / f"notebooks/simulations/{study}.py").read_text("utf-8").split("\n# %%")
    place = next(k for k, cell in enumerate(cells) if cell.startswith(' tags=["parameters"]'))
    assert cells[place + 1].strip() == "notebook.check_parameters()"
