"""Which of the library's files a source file uses, read from its import statements."""

import ast
from pathlib import Path

LIB = Path(__file__).parents[1] / "lib"


def _file(module):
    path = LIB.joinpath(*module.split("."))
    return next((p for p in (path.with_suffix(".py"), path / "__init__.py") if p.is_file()), None)


def _imports(path):
    """(module, name) for each name that the file takes from the library."""
    nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    for node in nodes:
        if isinstance(node, ast.ImportFrom) and node.module.startswith("fatiguelife"):
            yield from ((node.module, alias.name) for alias in node.names)
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", None) == "fl":
            yield "fatiguelife", node.attr


def _origin(module, name):
    if submodule := _file(f"{module}.{name}"):
        return submodule
    if module == "fatiguelife":  # it only passes names on
        return next(_origin(*pair) for pair in _imports(_file(module)) if pair[1] == name)
    return _file(module)


def imported_by(path):
    return {_origin(*pair) for pair in _imports(path)}
