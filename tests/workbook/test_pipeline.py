import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pandas as pd
import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from fatiguelife import simulation
from fatiguelife._workbook import project, reproduce, runner
from imports import LIB, imported_by, modules_used

ROOT = Path(__file__).parents[2]
STAGES = yaml.safe_load((ROOT / "dvc.yaml").read_text())["stages"]
STUDIES = sorted(path.stem for path in ROOT.glob("notebooks/simulations/*.py"))


@pytest.mark.parametrize("source", sorted(ROOT.glob("notebooks/*/*.py")), ids=lambda p: p.stem)
def test_a_study_depends_on_every_module_that_it_uses(source):
    listed = [ROOT / dep for dep in STAGES[f"study_{source.stem}"]["deps"]]
    used = modules_used(source)
    assert LIB / "fatiguelife/_kernels/likelihood.py" in used
    assert [path for path in used if not any(path.is_relative_to(dep) for dep in listed)] == []


@pytest.mark.parametrize("source", sorted(ROOT.glob("notebooks/[0-9]*.py")), ids=lambda p: p.stem)
def test_a_chapter_depends_on_everything_that_it_reads(source):
    text, listed = source.read_text(), set(STAGES[f"chapter_{source.stem}"]["deps"])
    papers = re.findall(r'Ledger\("(\w+)"\)', text)
    studies = re.findall(r'project.results\("(\w+)"\)', text)
    assert listed >= {"lib/fatiguelife", *(f"data/published/{name}.csv" for name in papers)}
    assert listed >= {f"reports/simulations/{name}.csv" for name in studies}
    assert not papers or f"notebooks/{source.stem}.ipynb" in STAGES["ledger"]["deps"]


def test_an_edit_to_the_core_makes_its_stages_stale(tmp_path):
    for name in ("lib", "notebooks", "data", "reports/simulations"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("dvc.yaml", "dvc.lock", "params.yaml", ".dvcignore"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / ".dvc").mkdir()
    (tmp_path / ".dvc/config").write_text("[core]\nno_scm = true\ncheck_update = false\n")
    stages = [f"study_{name}" for name in STUDIES] + ["chapter_03_gradient_tests"]

    def stale():
        command = [sys.executable, "-m", "dvc", "status", "--json", *stages]
        environment = os.environ | {"DVC_NO_ANALYTICS": "1"}
        found = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True)
        return set(yaml.safe_load(found.stdout))

    assert stale() == set()
    with (tmp_path / "lib/fatiguelife/_kernels/likelihood.py").open("a") as kernel:
        kernel.write("# edited\n")
    assert stale() == set(stages)


@pytest.mark.parametrize("study", STUDIES)
def test_cells_run_again_give_the_committed_results(study, tmp_path, monkeypatch):
    monkeypatch.chdir(ROOT)
    settings = project.settings(study)
    cells = [simulation.grid(block)[0] for block in settings["grids"]]
    cells = cells[:2]
    output = tmp_path / "again.csv"
    # As text, which is how `papermill -p` passes a list.
    changes = {"grids": yaml.safe_dump(cells), "output": str(output)}
    runner.execute(ROOT / f"notebooks/simulations/{study}.py", settings | changes)

    committed = project.results(study)
    again = pd.read_csv(output).reindex(columns=committed.columns).astype(committed.dtypes)
    keys = list(committed.columns[:-4])
    stored = again[keys].merge(committed, on=keys, how="left")
    assert len(again) >= len(cells)
    pd.testing.assert_frame_equal(again, stored, rtol=1e-6)


def test_reproduce_says_what_differs():
    assert reproduce.differences("a.csv", "x\n1\n", "x\n1\n") == []
    report = reproduce.differences("a.csv", "x\n1\n", "x\n2\n3\n")
    assert report[:3] == [
        "a.csv: 2 lines differ",
        "  line 2 committed:  1",
        "  line 2 recomputed: 2",
    ]


def test_conda_and_make_install_the_same_complete_lock():
    conda = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    assert "python=3.11" in conda
    assert {"pip": ["-r requirements.lock"]} in conda
    lock = (ROOT / "requirements.lock").read_text()
    assert "://" not in lock
    pins = re.findall(r"^([\w.-]+)==([\w.]+)", lock, re.MULTILINE)
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    for group in (declared["dependencies"], *declared["optional-dependencies"].values()):
        for wanted in map(Requirement, group):
            versions = [version for name, version in pins if name == canonicalize_name(wanted.name)]
            assert versions, wanted
            assert all(version in wanted.specifier for version in versions), wanted


LAYERS = [
    {"_arrays.py", "_errors.py", "_files.py", "_shipped.py"},
    {"_kernels"},
    {"_model"},
    {"_inference"},
    {"_regression", "_goodness"},
    {"datasets.py", "simulation", "plots", "_reading"},
    {"_analysis", "__init__.py"},
    {"_workbook"},
    {"_cli", "__main__.py"},
]


def test_imports_run_one_way():
    def layer(path):
        name = path.relative_to(LIB / "fatiguelife").parts[0]
        return next(number for number, names in enumerate(LAYERS) if name in names)

    for path in LIB.rglob("*.py"):
        assert [used for used in imported_by(path) if layer(used) > layer(path)] == [], path


def test_the_library_imports_without_the_workbook():
    script = "import sys, fatiguelife as fl; fl.simulation; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "numba" in loaded.split()
    assert not {"IPython", "dvc", "sphinx", "papermill", "matplotlib"} & set(loaded.split())
