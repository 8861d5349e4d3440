import ast

import pytest

from fatiguelife._fingerprint import reach, sources


def reached(code, *folders):
    found = reach.Reach(folders)
    found.add_code(ast.parse(code))
    return {name.removeprefix("fatiguelife.") for name in found.files}


@pytest.mark.parametrize(
    "code",
    [
        "import fatiguelife as fl\nfl.fit_many",
        "import fatiguelife\nfatiguelife.fit_many(1).alpha",
        "from fatiguelife import fit_many as many",
        "def later():\n    from fatiguelife._inference.many import Fits",
        "import fatiguelife._inference.many",
        "import fatiguelife as fl\nfl.simulation.fit_statistics",
    ],
)
def test_a_name_reaches_what_it_needs_and_no_more(code):
    found = reached(code)
    assert {"_inference.many", "_kernels.likelihood", "_errors"} <= found
    assert not [name for name in found if name.startswith(("_reading", "_cli", "plots", "_regr"))]


@pytest.mark.parametrize(
    "code",
    [
        "import fatiguelife as fl\ngetattr(fl, name)",
        "import fatiguelife as fl\nother = fl",
        "from fatiguelife import *",
        "import importlib\nimportlib.import_module(name)",
        "eval(text)",
    ],
)
def test_in_doubt_everything_is_reached(code):
    assert {"_kernels.regression", "_reading.trials", "simulation._life_tests"} <= reached(code)


def test_the_users_own_modules_are_followed(tmp_path):
    (tmp_path / "helpers.py").write_text("import fatiguelife as fl\nimport deeper\n")
    (tmp_path / "deeper.py").write_text("X = 1\n")
    found = reached("from helpers import fl\nfl.regress", tmp_path)
    assert {"helpers", "deeper", "_regression.regress"} <= found


def test_a_function_may_have_the_name_of_its_module(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine/__init__.py").write_text("from .draw import draw\n")
    (tmp_path / "mine/draw.py").write_text("def draw(): pass\n")
    assert reached("import mine\nmine.draw()", tmp_path) == {"mine", "mine.draw"}


def test_an_edit_since_the_import_is_noticed_unless_it_is_a_comment(monkeypatch):
    found, name = reach.Reach(), "fatiguelife._errors"
    found.add([name])
    monkeypatch.setitem(sources.LOADED, name, sources.LOADED[name] + b"# a comment\n")
    assert found.edited_since_import() == []
    monkeypatch.setitem(sources.LOADED, name, sources.LOADED[name] + b"X = 1\n")
    assert found.edited_since_import() == [name]
