"""Which modules of the library some code can load."""

import ast
import py_compile
import subprocess
import sys

import pytest

import fatiguelife as fl
from fatiguelife._build import imports
from imports import LIB

LIBRARY = imports.Library(LIB)


def reached(code, loose=""):
    found = LIBRARY.reached(imports.used(ast.parse(code), loose))
    return {name.removeprefix("fatiguelife.") for name in found}


def loaded(code):
    script = f"{code}\nimport sys\nprint(*sys.modules)"
    return set(subprocess.check_output([sys.executable, "-c", script], text=True).split())


@pytest.mark.parametrize(
    ("code", "loose"),
    [
        ("import fatiguelife as fl\nfl.fit_many", ""),
        ("import fatiguelife\nfatiguelife.fit_many(1).alpha", ""),
        ("from fatiguelife import fit_many as many", ""),
        ("def later():\n    from fatiguelife._fits.many import Fits", ""),
        ("import fatiguelife._fits.many", ""),
        ("import fatiguelife as fl\nfl.simulation.fit_statistics", ""),
        ("import fatiguelife as fl", "%timeit fl.fit_many(times)"),
    ],
)
def test_a_name_reaches_what_it_needs_and_no_more(code, loose):
    found = reached(code, loose)
    assert {"_fits.many", "_kernels.one_sample.likelihood", "_errors"} <= found
    assert not [
        name for name in found if name.startswith(("_reading", "_cli", "plots", "_general"))
    ]


@pytest.mark.parametrize(
    "code",
    [
        "import fatiguelife as fl\ngetattr(fl, name)",
        "import fatiguelife as fl\nother = fl",
        "from fatiguelife import *",
    ],
)
def test_a_package_used_as_a_value_reaches_all_its_names(code):
    assert {"_kernels.regression.maximise", "_reading.trials", "simulation._life_tests"} <= reached(
        code
    )


def test_an_import_for_type_checkers_reaches_nothing():
    assert reached("if TYPE_CHECKING:\n    from fatiguelife import fit") == set()


def test_python_loads_only_what_was_foreseen():
    code = "import fatiguelife as fl\nfrom fatiguelife import notebook\nfl.fit, notebook.results"
    ours = {name.removeprefix("fatiguelife.") for name in loaded(code) if "fatiguelife." in name}
    assert {"_fits.fit", "notebook._results"} <= ours <= reached(code)


@pytest.mark.parametrize("arguments", [["--help"], ["analyse", "-h"], ["check", "--nope"]])
def test_help_and_a_mistyped_option_import_nothing_slow(arguments):
    code = (
        "import contextlib\nfrom fatiguelife._cli.main import main\n"
        f"with contextlib.suppress(SystemExit): main({arguments})"
    )
    assert loaded(code) & {"argparse", "numpy", "scipy", "numba", "pandas"} == {"argparse"}


def test_a_script_named_coverage_is_not_run_for_numba(tmp_path, monkeypatch):
    (tmp_path / "coverage.py").write_text("raise SystemExit('the script was run')")
    monkeypatch.chdir(tmp_path)
    assert loaded("import fatiguelife as fl\nfl.fit") & {"numba", "coverage"} == {"numba"}


def test_the_package_imports_without_its_source(tmp_path):
    for name in ("__init__", "_lazy", "_errors"):
        py_compile.compile(LIB / f"fatiguelife/{name}.py", tmp_path / f"fatiguelife/{name}.pyc")
    code = f"import sys\nsys.path.insert(0, {str(tmp_path)!r})\nimport fatiguelife as fl"
    assert "fatiguelife._errors" in loaded(f"{code}\nassert fl.__file__[-1] == 'c'\nfl.DataError")


@pytest.mark.parametrize("name", ["", ".audit", ".course", ".notebook", ".plots", ".simulation"])
def test_a_lazy_package_behaves_like_any_other(name):
    space = {}
    exec(f"import fatiguelife{name} as package\nfrom fatiguelife{name} import *", space)
    assert set(space["package"].__all__) <= space.keys() & set(dir(space["package"]))
    with pytest.raises(AttributeError, match=f"'{fl.__name__}{name}' has no attribute 'absent'"):
        _ = space["package"].absent
