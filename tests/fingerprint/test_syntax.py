import ast
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from fatiguelife._fingerprint import syntax

CODE = """
class Unit:
    hours: float = 1.0

def mean(values, weight=2):
    return f"{sum(values) * weight:>{weight}.2f} h" + "ours"
"""


def meaning(text):
    return syntax.digest(syntax.meaning(ast.parse(text)))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("class Unit:", 'class Unit:  # a comment\n    """A docstring."""\n'),
        ("1.0", '1.0\n    """An attribute\'s docstring."""'),
        ("(values, weight=2):", "(\n    values,\n    weight=2,\n):\n    'Another.'"),
        ('"ours"', "('ou'\n 'rs')"),
        ("1.0", "1e0"),
    ],
)
def test_comments_docstrings_and_layout_do_not_count(old, new):
    assert old in CODE
    assert meaning(CODE.replace(old, new)) == meaning(CODE)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("1.0", "1"),
        ("1.0", "True"),
        ("1.0", "None"),
        ("=2", "=3"),
        ("*", "/"),
        (".2f", ".3f"),
        (" h", " d"),
        ('"ours"', '""'),
        ("hours", "miles"),
        (" = 1.0", ""),
    ],
)
def test_all_else_does(old, new):
    assert meaning(CODE.replace(old, new)) != meaning(CODE)


SCRIPT = """
import ast, json, pathlib, runpy, sys
syntax = runpy.run_path(sys.argv[1])
paths = sorted(path for folder in sys.argv[2:] for path in pathlib.Path(folder).rglob("*.py"))
trees = {str(path): ast.parse(path.read_bytes()) for path in paths}
print(json.dumps({k: syntax["digest"](syntax["meaning"](tree)) for k, tree in trees.items()}))
"""


def other_pythons():
    names = [f"python3.{minor}" for minor in range(11, 20) if minor != sys.version_info.minor]
    found = [shutil.which(name) for name in names]
    found += [path for name in names for path in Path.home().glob(f".pyenv/versions/*/bin/{name}")]
    return [
        p for p in found if p and subprocess.run([p, "-V"], capture_output=True).returncode == 0
    ]


@pytest.mark.slow
def test_every_python_here_agrees_on_all_our_code(root):
    def under(python):
        command = [python, "-P", "-c", SCRIPT, syntax.__file__, root / "lib", root / "notebooks"]
        return json.loads(subprocess.check_output(command))

    if not (others := other_pythons()):
        pytest.skip("there is no other supported Python")
    ours = under(sys.executable)
    for python in others:
        assert under(python) == ours, python
