"""Which edits make which studies stale."""

import shutil

import pytest

import fatiguelife as fl
from fatiguelife._build import fingerprints, pipeline
from fatiguelife._fingerprint import reach

LIB, STUDY = "lib/fatiguelife/", "notebooks/simulations/bartlett.py"
SOME = {"bartlett", "calibrated", "fit_power", "regression_tests"}


@pytest.fixture
def stale(root, tmp_path, monkeypatch):
    """Edits a copy, and says which of SOME then have another fingerprint than is recorded."""
    for name in ("lib", "notebooks", "reports/simulations"):
        left = shutil.ignore_patterns("__pycache__", "*.ipynb")
        shutil.copytree(root / name, tmp_path / name, ignore=left)
    for name in ("dvc.yaml", ".dvcignore", "requirements.lock"):
        shutil.copy(root / name, tmp_path)
    monkeypatch.setattr(reach, "_PACKAGE", tmp_path / LIB)

    def stale(name, old, new):
        path = tmp_path / name
        text = path.read_text("utf-8") if path.exists() else ""
        assert old in text
        path.write_text(text.replace(old, new, 1) if old else text + new, "utf-8")
        recorded = root / "reports/fingerprints/studies"
        return {
            study
            for study in SOME
            if fingerprints.of_study(tmp_path, study) != (recorded / f"{study}.txt").read_text()
        }

    return stale


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        (LIB + "_errors.py", "", "# a comment\n", set()),
        (LIB + "_kernels/rows.py", "Entry points", "The doors", set()),
        (LIB + "_reading/limits.py", "", "X = 1\n", set()),
        (LIB + "_cli/main.py", "", "X = 1\n", set()),
        (LIB + "plots/_axes.py", "", "X = 1\n", set()),
        (LIB + "notebook/figures.py", "130", "140", set()),
        (LIB + "__init__.py", '"read",', '"read", "more",', set()),
        (STUDY, "This study checks", "This study tests", set()),
        (STUDY, "def replicate", "# %% [markdown]\n# More prose.\n\n# %%\ndef replicate", set()),
        ("requirements.lock", "furo==", "furo==9", set()),
        (LIB + "_kernels/rows.py", "FIELDS = 10", "FIELDS = 11", SOME),
        (LIB + "simulation/_life_tests.py", "1 - share", "2 - share", {"calibrated"}),
        (LIB + "_kernels/regression.py", "", "X = 1\n", {"regression_tests"}),
        (STUDY, "(2 * n)", "(3 * n)", {"bartlett"}),
        (STUDY, "results = ", "%time 1\nresults = ", {"bartlett"}),
        (STUDY, ' tags=["parameters"]', "", {"bartlett"}),
        ("reports/simulations/fit_critical_values.csv", "0.", "1.", {"fit_power"}),
        *(("requirements.lock", f"\n{name}==", f"\n{name}==9", SOME) for name in reach.NUMERICAL),
    ],
)
def test_an_edit_makes_stale_just_what_it_can_change(stale, name, old, new, expected):
    assert stale(name, old, new) == expected


@pytest.mark.parametrize(
    ("line", "path"),
    [
        ("import helpers", "notebooks/simulations/helpers.py"),
        ('notebook.results("coverage")', "reports/simulations/coverage.csv"),
        ('fl.datasets.load("mice")', "data/lifetimes"),
    ],
)
def test_a_study_cannot_read_what_dvc_does_not_watch(stale, line, path):
    stale("notebooks/simulations/helpers.py", "", "X = 1\n")
    with pytest.raises(fl.DataError, match=f"reads {path}: put that"):
        stale(STUDY, "", f"{line}\n")


def test_the_recorded_fingerprints_are_those_of_this_code(root):
    folder = root / "reports/fingerprints"
    assert fingerprints.of_library(root) == (folder / "library.txt").read_text()
    for study in pipeline.members(root, "study"):
        assert fingerprints.of_study(root, study) == (folder / f"studies/{study}.txt").read_text()


def test_a_study_refuses_a_numpy_that_is_not_the_locks(root, monkeypatch):
    monkeypatch.setattr(fingerprints, "installed", lambda: {"numpy": "1.0"})
    with pytest.raises(fl.DataError, match=r"numpy is 1\.0 here.*run make"):
        fingerprints.require_pinned(root)
