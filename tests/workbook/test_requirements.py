"""`environment.yml`, `pyproject.toml` and `requirements.lock` agree."""

import re
import tomllib
from pathlib import Path

import pytest
import yaml
from packaging.requirements import Requirement
from packaging.version import Version

ROOT = Path(__file__).parents[2]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
DECLARED = {
    one.name: one.specifier
    for one in map(
        Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"]["workbook"]
    )
}
CONDA = yaml.safe_load((ROOT / "environment.yml").read_text("utf-8"))
CONDA_NAMES = {"matplotlib": "matplotlib-base", "pypandoc-binary": "pypandoc", "typst": "typst-py"}


def locked(name, python="3.11"):
    lock = (ROOT / "requirements.lock").read_text()
    pins = map(Requirement, re.findall(rf"^{name}==[^\\\n]+", lock, re.MULTILINE))
    setting = {"python_version": python, "python_full_version": f"{python}.0"}
    (pin,) = (one for one in pins if not one.marker or one.marker.evaluate(setting))
    return Version(str(pin.specifier).removeprefix("=="))


def conda_packages():
    *packages, last = CONDA["dependencies"]
    listed = [one for one in packages + last["pip"] if not one.startswith("-")]
    return dict(re.fullmatch(r"([\w-]+) *(.*)", one).groups() for one in listed)


def test_conda_lists_what_the_workbook_needs_and_no_more():
    assert CONDA["channels"] == ["conda-forge", "nodefaults"]
    needed = {CONDA_NAMES.get(name, name) for name in DECLARED}
    assert set(conda_packages()) == needed | {"python", "pip", "pandoc"}


@pytest.mark.parametrize("name", ["numpy", "scipy", "numba"])
def test_conda_pins_the_versions_that_a_study_requires(name):
    packages = conda_packages()
    assert packages[name] == f"=={locked(name, packages['python'].lstrip('='))}"


def test_numba_is_capped_at_the_tested_minor_version():
    tested = locked("numba")
    assert f"{tested.major}.{tested.minor + 1}" not in DECLARED["numba"]


def test_no_dvc_is_allowed_that_crashes_with_pathspec_1():
    assert "3.65.0" not in DECLARED["dvc"]
    assert conda_packages()["dvc"] == str(DECLARED["dvc"])
