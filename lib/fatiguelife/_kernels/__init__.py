"""Compiled numerical core. Kernels trust their inputs; the layers above check them."""

import sys
from importlib import import_module
from importlib.util import find_spec


def _import_numba() -> None:
    """Numba imports the package `coverage` if it can, and must not run a script of that name."""
    found = None if "coverage" in sys.modules else find_spec("coverage")
    if found is None or found.submodule_search_locations:
        return
    sys.modules["coverage"] = None  # type: ignore[assignment]
    try:
        import_module("numba")
    finally:
        del sys.modules["coverage"]


_import_numba()
