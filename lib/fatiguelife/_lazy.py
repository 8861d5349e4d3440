"""Packages that import a module only when one of its names is first used.

A command that needs no statistics then starts at once, and the modules that a notebook has loaded
are those that it really uses.
"""

import dis
import sys
import threading
import time
from collections.abc import Callable
from importlib import import_module
from types import CodeType
from typing import Any

# No module of the library was loaded before this time.
STARTED = time.time()

# Threads that entered SciPy's circular imports at different points could see it half imported.
_IMPORTING = threading.RLock()


def origins(package: CodeType) -> dict[str, str]:
    """The module from which a package imports each name, even under ``if TYPE_CHECKING``.

    This reads the compiled code, because a frozen program has no source.
    """
    found, module = {}, ""
    for step in dis.get_instructions(package):
        if step.opname == "IMPORT_NAME":
            module = step.argval
        elif step.opname == "IMPORT_FROM":
            found[step.argval] = module
    return found


def attach(name: str) -> tuple[Callable[[str], Any], Callable[[], list[str]]]:
    """The `__getattr__` and `__dir__` of a package whose imports are written for type checkers."""
    package: Any = sys.modules[name]
    homes = origins(package.__spec__.loader.get_code(name))

    def load(attribute: str) -> Any:
        if attribute not in homes:
            raise AttributeError(f"module {name!r} has no attribute {attribute!r}")
        with _IMPORTING:
            if homes[attribute] == name:
                return import_module(f"{name}.{attribute}")
            setattr(package, attribute, getattr(import_module(homes[attribute]), attribute))
        return getattr(package, attribute)

    return load, lambda: sorted({*vars(package), *homes})
