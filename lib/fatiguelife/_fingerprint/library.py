"""The version of the library's code, and of the numerical packages beneath it."""

import ast
import sys
import time
from functools import cache
from importlib.metadata import version
from pathlib import Path

from fatiguelife import _lazy
from fatiguelife._fingerprint.syntax import digest, meaning

NUMERICAL = ("numba", "numpy", "scipy")
PACKAGE = Path(__file__).parents[1]
_SHIPPED = PACKAGE / "_workbook_files"


def installed() -> dict[str, str]:
    return {name: version(name) for name in NUMERICAL}


@cache
def _digest(source: bytes) -> str:
    return digest(meaning(ast.parse(source)))


def _was_edited(name: str) -> bool:
    path = Path(getattr(sys.modules[name], "__file__", None) or "")
    return path.is_file() and _lazy.STARTED < path.stat().st_mtime <= time.time()


def code() -> str | None:
    """A hash of the whole library, or None if this process has a module that was edited since."""
    if any(_was_edited(name) for name in list(sys.modules) if name.startswith("fatiguelife.")):
        return None
    modules = sorted(path for path in PACKAGE.rglob("[!.]*.py") if _SHIPPED not in path.parents)
    return digest([_digest(path.read_bytes()) for path in modules])
