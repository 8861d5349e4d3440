"""Which edits make which stages out of date, as `make status` reports them."""

import json
from pathlib import Path

import nbformat
import pytest

import fatiguelife as fl
from fatiguelife._build import fingerprints, guard, pipeline, status, timings, unpack
from fatiguelife._cli.main import main

LIB, STUDY = "lib/fatiguelife/", "notebooks/simulations/bartlett.py"
ROOT = Path(__file__).parents[2]
STAGES = pipeline.stages(ROOT)
STUDIES = {name for name in STAGES if name.startswith("study@")}


@pytest.fixture(scope="module")
def copy(tmp_path_factory):
    """A copy of the workbook in which every stage but the book is up to date."""
    folder = tmp_path_factory.mktemp("status")
    (folder / ".git").mkdir()
    unpack.copy(folder)
    return folder


@pytest.fixture
def edit(copy, monkeypatch):
    """Changes a file of the copy for one test. With no `old` text, the `new` is appended."""
    monkeypatch.chdir(copy)
    before = {name: (copy / name).read_bytes() for name in ("dvc.yaml", "params.yaml")}
    known = set(pipeline.files(copy, copy))

    def edit(name, old, new):
        path = copy / name
        before.setdefault(name, path.read_bytes() if path.exists() else None)
        text = path.read_text("utf-8") if path.exists() else ""
        assert old in text
        path.write_text(text.replace(old, new, 1) if old else text + new, "utf-8")

    yield edit
    for name, content in before.items():
        (copy / name).unlink() if content is None else (copy / name).write_bytes(content)
    for path in set(pipeline.files(copy, copy)) - known:
        path.unlink()


def certain(root):
    """The stages that are sure to run, apart from the first and the last."""
    return {name for name, due in status.due(root).items() if due.certain} - {
        "fingerprints",
        "book",
    }


def test_every_committed_stage_is_up_to_date(edit, copy):
    assert list(status.due(copy)) == ["book"]
    assert status.report(copy, check=True) == 0


def test_the_check_fails_on_a_stale_stage_of_any_kind(edit, copy, capsys):
    edit("reports/controls/error_rates.csv", "", "\n")
    assert status.report(copy, check=True) == 1
    assert "control-error_rates" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        (LIB + "_errors.py", "", "# a comment\n", set()),
        (LIB + "_kernels/one_sample/rows.py", "Entry points", "The doors", set()),
        (LIB + "_cli/main.py", "", "X = 1\n", set()),
        (LIB + "__init__.py", '"read",', '"read", "more",', set()),
        ("requirements.lock", "furo==", "furo==9", set()),
        ("data/.DS_Store", "", "x", set()),
        ("data/lifetimes/~$x.xlsx", "", "x", set()),
        (STUDY, "# Study", "# My study", {"page@bartlett"}),
        (STUDY, "", "\n# %%\nfl.plots.survival\n", {"page@bartlett"}),
        (STUDY, "(2 * n)", "(3 * n)", {"study@bartlett", "page@bartlett"}),
        (STUDY, "results = ", "%time 1\nresults = ", {"study@bartlett", "page@bartlett"}),
        (STUDY, ' tags=["parameters"]', "", {"study@bartlett", "page@bartlett"}),
        (
            "params.yaml",
            "replications: 250000",
            "replications: 9",
            {"study@bartlett", "page@bartlett"},
        ),
        ("docs/slides/03_gradient_tests.md", "", "More.\n", {"chapter-03_gradient_tests"}),
    ],
)
def test_an_edit_makes_stale_just_what_it_can_change(edit, copy, name, old, new, expected):
    edit(name, old, new)
    assert certain(copy) == expected


# The studies that can reach the general likelihood.
GENERAL = ["calibrated", "calibrated_direct", "coverage", "field_limits", "general_model"]
GENERAL += ["other_limits", "regression_tests"]


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        (LIB + "_kernels/one_sample/rows.py", "FIELDS = 10", "FIELDS = 11", STUDIES),
        ("requirements.lock", "\nscipy==", "\nscipy==9", STUDIES),
        (
            LIB + "_kernels/regression/maximise.py",
            "",
            "X = 1\n",
            {f"study@{name}" for name in GENERAL},
        ),
        (LIB + "plots/_axes.py", "", "X = 1\n", set()),
        (
            "reports/simulations/fit_critical_values.csv",
            "0.",
            "1.",
            {"study@fit_critical_values", "study@fit_power"},
        ),
    ],
)
def test_a_study_depends_on_the_code_and_results_that_it_uses(edit, copy, name, old, new, expected):
    edit(name, old, new)
    assert certain(copy) & STUDIES == expected


def test_the_reader_matters_only_to_the_notebooks_that_use_it(edit, copy):
    edit(LIB + "_reading/limits.py", "", "X = 1\n")
    stale = certain(copy)
    assert status.due(copy)["chapter-your_data"].reason == "fatiguelife._reading.limits changed"
    for name in stale:
        code = "".join(
            (copy / x).read_text("utf-8") for x in STAGES[name].deps if x.endswith(".py")
        )
        assert any(word in code for word in ("fl.read", "Report", "check")), name
    assert len(stale) < 10


def test_the_mice_matter_to_the_notebooks_that_load_them(edit, copy):
    edit("data/lifetimes/mice.csv", "41", "40")
    stale = certain(copy)
    assert {"chapter-03_gradient_tests", "chapter-06_beyond_the_papers"} <= stale
    assert not {"chapter-04_loglinear_regression", "audit-desmond2013", *STUDIES} & stale
    assert status.due(copy)["ledger"].certain is False


def test_an_edit_in_the_ipynb_alone_is_foreseen_and_nothing_is_written(edit, copy):
    edit(STUDY.replace(".py", ".ipynb"), "(2 * n)", "(3 * n)")
    before = {path: path.stat().st_mtime_ns for path in copy.rglob("*")}
    assert certain(copy) == {"study@bartlett", "page@bartlett"}
    assert {path: path.stat().st_mtime_ns for path in copy.rglob("*")} == before


def test_a_save_that_changes_no_content_disturbs_nothing(edit, copy):
    path = copy / "notebooks/07_audit.ipynb"
    edit("notebooks/07_audit.ipynb", "", "")
    saved = nbformat.read(path, as_version=4)
    saved.metadata.language_info.update(version="3.11.7", file_extension=".py")
    saved.cells[2].metadata.update(scrolled=True, editable=True, slideshow={"slide_type": ""})
    nbformat.write(saved, path)
    assert certain(copy) == set()


def test_a_new_study_adds_only_its_own_stages(edit, copy, capsys):
    assert main(["new", "study", "mine"]) == 0
    assert set(status.due(copy)) == {"fingerprints", "study@mine", "page@mine", "book"}
    assert main(["new", "study", "mine"]) == 2
    assert "notebooks/simulations/mine.py exists already" in capsys.readouterr().err


def test_a_new_paper_reruns_no_study_and_no_other_audit(edit, copy):
    assert main(["new", "paper", "mine2030"]) == 0
    assert {"audit-mine2030", "claims-mine2030", "formulas-mine2030"} <= certain(copy)
    assert not [x for x in status.due(copy) if x.startswith(("study", "audit")) and "mine" not in x]


@pytest.mark.parametrize("name", ["My study", "../up", "no", "2024", "bartlett", "pandas", "é", ""])
def test_a_name_that_cannot_work_is_refused_and_nothing_is_written(edit, copy, name):
    before = guard.contents(copy, ["dvc.yaml", "params.yaml"]), pipeline.files(copy, copy)
    assert main(["new", "study", name]) == 2
    assert (guard.contents(copy, ["dvc.yaml", "params.yaml"]), pipeline.files(copy, copy)) == before


@pytest.mark.parametrize(
    ("old", "advice"),
    [
        (f"      - {STUDY}\n", f"add {STUDY} to the deps of the stage fingerprints"),
        ("      - notebooks/checks/07_audit.py\n", "deps of the stage chapter-07_audit"),
    ],
)
def test_code_that_dvc_does_not_watch_is_an_error(edit, copy, old, advice):
    edit("dvc.yaml", old, "")
    with pytest.raises(fl.DataError, match=advice):
        fingerprints.every(copy)


def test_the_list_gives_each_stage_with_its_reason_and_time(edit, copy):
    edit("reports/seconds.json", "", "")
    (copy / "reports/seconds.json").write_text(json.dumps({"study@bartlett": [64, 3_000_000]}))
    edit("params.yaml", "replications: 250000", "replications: 500000")
    sure, _, unsure = status.describe(copy, status.due(copy)).partition("if their inputs change")
    lines = [" ".join(line.split()) for line in sure.splitlines()]
    assert "study@bartlett 2 min studies.bartlett in params.yaml changed" in lines
    assert "audit-cysneiros2008" in unsure


def test_the_longest_chain_sets_the_least_time():
    upstream = {"a": [], "b": ["a"], "c": ["a"], "d": []}
    chains = timings.to_the_end({"a": 1, "b": 5, "c": 2, "d": 3}, upstream)
    assert chains == {"a": 6, "b": 5, "c": 2, "d": 3}


def test_a_study_refuses_a_numpy_that_is_not_the_locks(root, monkeypatch):
    monkeypatch.setattr(fingerprints, "installed", lambda: {"numpy": "1.0"})
    with pytest.raises(fl.DataError, match=r"numpy is 1\.0 here.*run make"):
        fingerprints.require_pinned(root)
