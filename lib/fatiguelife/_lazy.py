"""Packages that import a module only when one of its names is first used.

A command that needs no statistics then starts at once, and the modules that a notebook has loaded
are those that it really uses.
"""

import ast
import sys
import threading
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

# No module of the library was loaded before this time.
STARTED = time.time()

# Threads that entered SciPy's circular imports at different points could see it half imported.
_IMPORTING = threading.RLock()


def is_for_type_checkers(node: ast.AST) -> bool:
    return isinstance(node, ast.If) and getattr(node.test, "id", None) == "TYPE_CHECKING"


def origins(package: ast.Module) -> dict[str, str]:
    """The module from which each name is imported under ``if TYPE_CHECKING``."""
    return {
        alias.name: str(node.module)
        for block in filter(is_for_type_checkers, package.body)
        for node in ast.walk(block)
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    }


def attach(name: str) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """The `__getattr__` and `__dir__` of a package whose imports are written for type checkers."""
    package = sys.modules[name]
    homes = origins(ast.parse(Path(str(package.__file__)).read_bytes()))

    def load(attribute: str) -> Any:
        if attribute not in homes:
            raise AttributeError(f"module {name!r} has no attribute {attribute!r}")
        with _IMPORTING:
            if homes[attribute] == name:
                return import_module(f"{name}.{attribute}")
            setattr(package, attribute, getattr(import_module(homes[attribute]), attribute))
        return getattr(package, attribute)

    return load, lambda: sorted({*vars(package), *homes})
