import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from fatiguelife._build import pipeline, reproduce, unpack
from imports import LIB, imported_by

ROOT = Path(__file__).parents[2]


def test_every_study_and_paper_has_its_stages():
    params = yaml.safe_load((ROOT / "params.yaml").read_text())
    assert set(pipeline.members(ROOT, "study")) == set(params["studies"])
    papers = {path.stem for path in ROOT.glob("data/published/*.csv")}
    assert set(pipeline.members(ROOT, "audit")) == papers
    assert set(pipeline.members(ROOT, "claims")) >= papers


@pytest.mark.parametrize("stage", [*pipeline.JUDGING, "chapter", "assignment"])
def test_a_notebook_depends_on_everything_that_it_reads(stage):
    reads = {
        r'Ledger\("(\w+)"\)': "data/published/{}.csv",
        r'results\("(\w+)"\)': "reports/simulations/{}.csv",
        r'verdicts\("(\w+)"\)': "reports/audits/{}.csv",
        r"notebook.ledger\(()\)": "reports/audit.csv",
        r'"(reports/[\w/]+\.csv)"': "{}",
        r'"(reports/formulas)/': "{}",
        r"datasets\.()": "data/lifetimes",
        r"(?:import|from) fatiguelife()": "reports/fingerprints/library.txt",
    }
    for source in pipeline.sources(ROOT, stage):
        text, listed = source.read_text("utf-8"), pipeline.dependencies(ROOT, stage, source.stem)
        paths = [
            path.format(x) for pattern, path in reads.items() for x in re.findall(pattern, text)
        ]
        assert paths
        assert [p for p in paths if not any(Path(p).is_relative_to(dep) for dep in listed)] == []


@pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")
def test_the_wheel_and_its_unpacking_leave_out_nothing_of_a_clone():
    tracked = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    loose = {name for name in tracked if name.split("/")[0] not in ["lib", *unpack.FOLDERS]}
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]
    wheel = wheel["targets"]["wheel"]
    assert loose <= set(unpack.FILES) == set(wheel["force-include"])
    assert wheel["only-include"] == ["lib/fatiguelife", *unpack.FOLDERS]


def test_reproduce_says_what_differs():
    assert reproduce.differences("a.csv", "x\n1\n", "x\n1\n") == []
    report = reproduce.differences("a.csv", "x\n1\n", "x\n2\n3\n")
    assert report[:3] == [
        "a.csv: 2 lines differ",
        "  line 2 committed:  1",
        "  line 2 recomputed: 2",
    ]


def test_the_lock_is_complete_and_names_no_index():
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
    {"_arrays.py", "_errors.py", "_files.py", "_progress.py", "_shipped.py", "_fingerprint"},
    {"_kernels"},
    {"_model"},
    {"_inference"},
    {"_regression", "_goodness"},
    {"datasets.py", "simulation", "plots", "_reading"},
    {"_analysis", "__init__.py"},
    {"audit"},
    {"notebook", "course"},
    {"_build"},
    {"_marking"},
    {"_cli", "__main__.py"},
]


def test_imports_run_one_way():
    def layer(path):
        name = path.relative_to(LIB / "fatiguelife").parts[0]
        return next(number for number, names in enumerate(LAYERS) if name in names)

    for path in LIB.rglob("*.py"):
        assert [used for used in imported_by(path) if layer(used) > layer(path)] == [], path


def test_the_library_imports_without_the_workbook():
    script = "import sys, fatiguelife as fl; fl.simulation, fl.audit; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "numba" in loaded.split()
    assert not {"IPython", "dvc", "sphinx", "papermill", "matplotlib"} & set(loaded.split())
