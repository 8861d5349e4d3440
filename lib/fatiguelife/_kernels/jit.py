"""The one way in which kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_REORDER = {"reassoc", "contract", "nsz"}

# Numba watches only a function's own file, so an edit to a callee in another file would leave
# stale machine code in its callers. These are the files' bytes and not their fingerprint, whose
# parsing would add a twentieth to the time of every import.
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_VERSION = hashlib.sha256(_SOURCES).hexdigest()[:12]


def _compile(function: Function, **options: Any) -> Function:
    function.__qualname__ += f"_{_VERSION}"  # the cache is named after this
    options |= {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}
    try:
        return cast(Function, numba.njit(cache=True, **options)(function))
    except RuntimeError:  # there is no folder to write the cache in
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
