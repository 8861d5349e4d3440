"""The one way in which kernels are compiled and cached."""

import hashlib
import re
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_REORDER = {"reassoc", "contract", "nsz"}


@cache
def _fingerprint(module: str) -> str:
    """A hash of a kernel module and of all those that it imports."""
    source = (Path(__file__).parent / f"{module}.py").read_text(encoding="utf-8")
    imported = re.findall(r"^from fatiguelife\._kernels\.(\w+) import", source, re.MULTILINE)
    return hashlib.sha256("".join([source, *map(_fingerprint, imported)]).encode()).hexdigest()[:12]


def _compile(function: Function, **options: Any) -> Function:
    # Numba watches only a function's own file, so an edit to a callee in another file would
    # leave stale machine code in its callers. The cache is named after this attribute.
    function.__qualname__ += f"_{_fingerprint(function.__module__.rpartition('.')[2])}"
    options |= {"cache": True, "nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(**options)(function))


def kernel(function: Function) -> Function:
    """Compile with strict IEEE arithmetic.

    Such a kernel cannot allocate, so it needs no reference counts, whose atomic updates would
    cost as much as a small fit.
    """
    return _compile(function, fastmath=False, _nrt=False)


def allocating_kernel(function: Function) -> Function:
    """A `kernel` that may create arrays."""
    return _compile(function, fastmath=False, _nrt=True)


def inline_kernel(function: Function) -> Function:
    """A `kernel` that is always copied into its callers, for the innermost steps."""
    return _compile(function, fastmath={"contract"}, _nrt=False, forceinline=True)


def vector_kernel(function: Function) -> Function:
    """Compile so that sums may be reordered into SIMD lanes. NaN and inf keep their meaning."""
    return _compile(function, fastmath=_REORDER, _nrt=False, forceinline=True)
