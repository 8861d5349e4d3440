"""The one way in which kernels are compiled and cached."""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Function = TypeVar("Function", bound=Callable[..., Any])

_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
_FINGERPRINT = hashlib.sha256(_SOURCES).hexdigest()[:12]


def _compile(function: Function, **options: Any) -> Function:
    # Numba watches only a function's own file, so an edit to a callee in another file would
    # leave stale machine code in its callers. The cache is named after this attribute.
    function.__qualname__ += f"_{_FINGERPRINT}"
    # Kernels allocate nothing, so they need no reference counts, whose atomic updates would
    # cost as much as a small fit.
    options["_nrt"] = False
    compiler = numba.njit(cache=True, nogil=True, error_model="numpy", **options)
    return cast(Function, compiler(function))


def kernel(function: Function) -> Function:
    """Compile with strict IEEE arithmetic."""
    return _compile(function, fastmath=False)


def vector_kernel(function: Function) -> Function:
    """Compile so that sums may be reordered into SIMD lanes. NaN and inf keep their meaning."""
    return _compile(function, fastmath={"reassoc", "contract", "nsz"})
