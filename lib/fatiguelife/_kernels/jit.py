"""The one way in which kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event
from numba.extending import register_jitable

from fatiguelife._progress import say

Function = TypeVar("Function", bound=Callable[..., Any])

_REORDER = {"reassoc", "contract", "nsz"}

# Numba watches only a function's own file, so an edit to a callee in another file would leave
# stale machine code in its callers. These are the files' bytes and not their fingerprint, whose
# parsing would add a twentieth to the time of every import.
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_VERSION = hashlib.sha256(_SOURCES).hexdigest()[:12]


class _FirstCompilation(event.Listener):
    told = False

    def on_start(self, started: Any) -> None:
        if not self.told and started.data["dispatcher"].py_func.__module__.startswith(__package__):
            self.told = True
            say("Compiling fatiguelife's routines. This takes some seconds, and is done once.")

    def on_end(self, _: Any) -> None:
        pass


event.register("numba:compile", _FirstCompilation())

_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "fastmath": False, "_nrt": False}


def _callable(function: Function, **options: Any) -> Function:
    function.__qualname__ += f"_{_VERSION}"  # the cache is named after this
    options = _OPTIONS | options | {"nogil": True}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # there is no folder to write the cache in
        return cast(Function, numba.njit(**options)(function))


def _inner(function: Function, **options: Any) -> Function:
    """With no wrapper for Python and no cache of its own, which would double the compile time."""
    return cast(Function, register_jitable(**_OPTIONS | options)(function))


def entry(function: Function) -> Function:
    """Compile a function for Python to call, with strict IEEE arithmetic.

    It cannot allocate, so it needs no reference counts, whose atomic updates would cost as much as
    a small fit.
    """
    return _callable(function)


def kernel(function: Function) -> Function:
    """Compile a function for an `entry` to call."""
    return _inner(function)


def single_use_kernel(function: Function) -> Function:
    """A `kernel` with one caller. It is compiled only as part of that, which is quicker."""
    return _inner(function, inline="always")


def inline_kernel(function: Function) -> Function:
    """A `kernel` that is always copied into its callers, for the innermost steps."""
    return _inner(function, fastmath={"contract"}, forceinline=True)


def vector_kernel(function: Function) -> Function:
    """A `kernel` whose sums may be reordered into SIMD lanes. NaN and inf keep their meaning."""
    return _inner(function, fastmath=_REORDER, forceinline=True)
