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


def test_the_manual_and_its_picture_show_every_kind_of_stage():
    picture = (ROOT / "docs/pipeline.svg").read_text("utf-8")
    table = (ROOT / "docs/pipeline.md").read_text("utf-8").partition("## The stages")[2]
    for kind in {stage.kind for stage in pipeline.stages(ROOT).values()}:
        assert re.search(rf"[> ]{kind}[< ]", picture) and f"`{kind}" in table, kind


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


@pytest.mark.parametrize(("fresh", "move"), [("1.1,0.2", "0.5"), ("1,0.3", "0"), (",", "inf")])
def test_reproduce_measures_a_change_against_the_monte_carlo_error(fresh, move):
    texts = (f"estimate,mcse\n5,1\n{row}\n" for row in ("1,0.2", fresh))
    assert f" is {move} of its" in reproduce.largest_move(*texts)
    assert reproduce.largest_move("id\n1\n", "id\n2\n") == ""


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
    {"_arrays.py", "_errors.py", "_files.py", "_lazy.py", "_variables.py"},
    {"_cores.py", "_progress.py", "_shipped.py", "_fingerprint"},
    {"_kernels", "_escaping.py", "_rounding.py"},
    {"_data"},
    {"_probability"},
    {"_model"},
    {"_inference"},
    {"_one_sample", "_general", "_formulas"},
    {"_classical"},
    {"_fits"},
    {"_goodness"},
    {"datasets.py", "simulation", "plots", "_reading"},
    {"_analysis"},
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

    # The top package only passes on the names of the others.
    for path in set(LIB.rglob("*.py")) - {LIB / "fatiguelife/__init__.py"}:
        assert [used for used in imported_by(path) if layer(used) > layer(path)] == [], path


def test_the_library_imports_without_the_workbook():
    script = "import sys, fatiguelife as fl; fl.fit, fl.simulation.run, fl.audit.check\n"
    script += "print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout
    assert "numba" in loaded.split()
    assert not {"IPython", "dvc", "sphinx", "papermill", "matplotlib"} & set(loaded.split())
