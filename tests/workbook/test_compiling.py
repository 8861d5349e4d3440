"""Compiling ahead of time. The top `conftest.py` checks that nothing is compiled afterwards."""

import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import fatiguelife as fl
from fatiguelife._build import compiling, kernel_calls


def called_by(work):
    """The entry kernels that `work` calls."""
    called = set()

    def watched(entry):
        return lambda *arguments: called.add(entry) or entry(*arguments)

    with pytest.MonkeyPatch.context() as patch:
        for entry in kernel_calls.entries():
            patch.setattr(sys.modules[entry.__module__], entry.__name__, watched(entry))
        work()
    return called


def test_each_entry_kernel_is_compiled_by_exactly_one_of_the_two_processes(root):
    sources = "".join(path.read_text("utf-8") for path in root.glob("lib/*/_kernels/**/*.py"))
    assert len(kernel_calls.entries()) == sources.count("\n@entry\n")
    first, second = map(called_by, (kernel_calls.first_half, kernel_calls.second_half))
    assert first | second == kernel_calls.entries()
    assert first & second == set()


def test_integers_and_other_layouts_need_no_signatures_of_their_own():
    kernel_calls.first_half()
    kernel_calls.second_half()
    before = {entry: entry.signatures for entry in kernel_calls.entries()}
    times, few = np.asfortranarray([[2, 3, 5, 8, 9], [1, 4, 6, 7, 9]]), {"resamples": 39}
    fits, fit = fl.fit_many(times, times < 9, end=9), fl.fit(fl.Sample.type1([2, 3, 5], 4, 6))
    fits.test(alpha=1, method="calibrated", **few)
    fl.simulation.fit_statistics(fits, "ad")
    fl.simulation.score_statistics(times, "ad")
    fit.survival(4, **few)
    fl.fit(times[0], alpha=1).test(beta=4, **few)
    fl.fit_generalised(times[0], "power", kappa=1)
    model = fl.regress("t ~ x", pd.DataFrame(times.T, columns=["t", "x"]))
    model.test({"x": 0}, **few)
    model.survival(4, {"x": 5}, **few)
    assert {entry: entry.signatures for entry in before} == before


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """The cache of a package in which `compile_all` has run, with a stand-in for the kernels."""
    folder = tmp_path / "_kernels/__pycache__"
    for name in ("_kernels/rows.py", "_kernels/__pycache__/rows.nbc", "_build/kernel_calls.py"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).touch()
    monkeypatch.setattr(compiling, "_PACKAGE", tmp_path)
    monkeypatch.setattr(compiling, "_STAMP", folder / "compiled.json")
    monkeypatch.setattr(compiling, "_SECOND_PROCESS", "")
    monkeypatch.setattr(kernel_calls, "first_half", lambda: None)
    monkeypatch.setattr(kernel_calls, "cached_files", lambda: [folder / "rows.nbc"])
    assert not compiling.is_compiled()
    compiling.compile_all()
    assert compiling.is_compiled()
    return folder


@pytest.mark.parametrize(
    "change",
    [
        lambda cache, _: shutil.rmtree(cache),
        lambda cache, _: (cache / "rows.nbc").unlink(),
        lambda cache, _: (cache.parent / "rows.py").write_text("FIELDS = 11"),
        lambda _, patch: patch.setattr(compiling, "version", lambda name: "0.1"),
        lambda _, patch: patch.setattr(sys, "version", "3.99"),
        lambda cache, patch: patch.setenv("NUMBA_CACHE_DIR", str(cache / "elsewhere")),
    ],
    ids=["no folder", "no file", "a kernel", "Numba", "Python", "another folder"],
)
def test_a_change_calls_for_a_new_compilation(cache, monkeypatch, change):
    change(cache, monkeypatch)
    assert not compiling.is_compiled()


def test_a_failure_in_the_second_process_is_not_recorded_as_a_success(cache, monkeypatch):
    (cache / "compiled.json").unlink()
    monkeypatch.setattr(compiling, "_SECOND_PROCESS", "raise SystemExit(1)")
    with pytest.raises(subprocess.CalledProcessError):
        compiling.compile_all()
    assert not compiling.is_compiled()
