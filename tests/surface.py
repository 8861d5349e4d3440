"""All that a program can rely on. To record a release's, run this in its folder:

python tests/surface.py > tests/promises/COMMIT.json
"""

import argparse
import ast
import contextlib
import importlib
import inspect
import io
import json
import typing
from pathlib import Path
from tempfile import TemporaryDirectory

import jupytext

from fatiguelife._cli.main import main, parser

MODULES = [
    "datasets",
    "plots",
    "simulation",
    "audit",
    "course",
    "notebook",
    "notebook.figures",
    "notebook.show",
]
COMMANDS = [
    "analyse data/examples/sustainers.csv --json --mission 80 --quantiles 0.5",
    "analyse data/examples/inspections.csv --json",
    "analyse data/examples/field.txt --json",
    "analyse STRESSES --json --formula hours~x --at x=1 --mission 80",
    "analyse absent.csv",
    "audit 3.8421 --json",
    "audit --paper nobody",
    "check data/examples/mice_printed.csv --data data/lifetimes/mice.csv --json",
]
# So many units that no limit is calibrated, which is quick.
STRESSES = "hours,x,qty\n50,1,200\n90,1,200\n20,2,200\n30,2,200\n"


def _parameters(function):
    """Each parameter's place, if it has one, its default, and the words that it accepts."""
    found = {}
    for place, one in enumerate(inspect.signature(function).parameters.values()):
        kinds = [one.annotation, *typing.get_args(one.annotation)]
        words = [w for k in kinds if typing.get_origin(k) is typing.Literal for w in k.__args__]
        gathers = one.kind in (one.VAR_KEYWORD, one.VAR_POSITIONAL)
        found[one.name] = {
            "place": None if one.kind == one.KEYWORD_ONLY else place,
            "default": "required"
            if one.default is one.empty and not gathers
            else repr(one.default),
            "words": dict.fromkeys(words, True),
        }
    return {"parameters": {name: found[name] for name in found if not name.startswith("_")}}


def _described(item):
    if inspect.isfunction(item) or inspect.ismethod(item):
        return _parameters(item)
    if not inspect.isclass(item):
        return {"value": item} if isinstance(item, int) else {}
    ours = [base for base in item.__mro__ if base.__module__.startswith("fatiguelife")]
    names = {name for base in ours for name in [*vars(base), *inspect.get_annotations(base)]}
    members = [name for name in sorted(names) if not name.startswith("_")]
    found = {"members": {name: _described(getattr(item, name, None)) for name in members}}
    found["bases"] = {base.__name__: True for base in item.__mro__ if base.__module__ == "builtins"}
    return found | (_parameters(item) if "__init__" in vars(item) else {})


def names():
    found = {}
    for module in ["fatiguelife", *(f"fatiguelife.{name}" for name in MODULES)]:
        with contextlib.suppress(ModuleNotFoundError):
            loaded = importlib.import_module(module)
            found[module] = {name: _described(getattr(loaded, name)) for name in loaded.__all__}
    return found


def options(command=None):
    found = {}
    for action in (command or parser())._actions:
        if isinstance(action, argparse._SubParsersAction):
            found |= {name: options(sub) for name, sub in action.choices.items()}
            continue
        for flag in action.option_strings or [action.dest]:
            found[flag] = {
                "does": f"{type(action).__name__} {action.nargs}",
                "default": "required" if action.required else repr(action.default)[:9],
                "words": dict.fromkeys(action.choices or (), True),
            }
    return found


def _keys(value):
    if isinstance(value, list):
        return {"[]": _keys(value[0])} if value else {}
    return {key: _keys(item) for key, item in value.items()} if isinstance(value, dict) else {}


def answers():
    found = {}
    for command in COMMANDS:
        with TemporaryDirectory() as folder, contextlib.redirect_stdout(io.StringIO()) as out:
            (file := Path(folder, "stresses.csv")).write_text(STRESSES)
            status = main([str(file) if word == "STRESSES" else word for word in command.split()])
        printed = json.loads(out.getvalue() or "{}")
        if "problems" in printed:  # a part may come to be computed
            printed["problems"] = {}
        found[command] = {"status": status, "keys": _keys(printed)}
    return found


def notebook_parameters():
    found = {}
    for path in sorted(Path("notebooks").rglob("[!.]*.py")):
        for cell in jupytext.read(path).cells:
            if "parameters" in cell.metadata.get("tags", []):
                assigned = [node.targets[0].id for node in ast.parse(cell.source).body]
                found[path.as_posix()] = {name: {} for name in assigned if name[0] != "_"}
    return found


PARTS = names, options, answers, notebook_parameters

if __name__ == "__main__":
    print(json.dumps({part.__name__: part() for part in PARTS}, indent=1))
