"""The one way in which kernels are compiled and cached."""

import gc
import hashlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

from fatiguelife._progress import say

Function = TypeVar("Function", bound=Callable[..., Any])

_REORDER = {"reassoc", "contract", "nsz"}

# Numba watches only a function's own file, so an edit to a callee in another file would leave
# stale machine code in its callers. These are the files' bytes and not their fingerprint, whose
# parsing would add a twentieth to the time of every import.
_SOURCES = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.rglob("*.py")))
_VERSION = hashlib.sha256(_SOURCES).hexdigest()[:12]


@contextmanager
def _jit_enabled() -> Iterator[None]:
    """The lanes exist only as machine code, so NUMBA_DISABLE_JIT cannot apply to these kernels."""
    config = vars(numba.config)
    disabled, config["DISABLE_JIT"] = config["DISABLE_JIT"], 0
    try:
        yield
    finally:
        config["DISABLE_JIT"] = disabled


class _Compilations(event.Listener):
    """Announce the first, and pause the garbage collector, which would add a tenth to each."""

    def __init__(self) -> None:
        self.told, self.paused, self.exits = False, list[bool](), list[ExitStack]()

    def on_start(self, started: Any) -> None:
        ours = str(started.data["dispatcher"].py_func.__module__).startswith(__package__)
        self.paused.append(ours and gc.isenabled())
        self.exits.append(ExitStack())
        if ours:
            gc.disable()
            self.exits[-1].enter_context(_jit_enabled())
        if ours and not self.told:
            self.told = True
            say("Compiling fatiguelife's routines. This takes some seconds, and is done once.")

    def on_end(self, _: Any) -> None:
        if self.paused and self.paused.pop():
            gc.enable()
        if self.exits:
            self.exits.pop().close()


event.register("numba:compile", _Compilations())


@_jit_enabled()
def _compile(function: Function, **options: Any) -> Function:
    lean: dict[str, Any] = {"no_cfunc_wrapper": True, "fastmath": False, "_nrt": False}
    return cast(Function, numba.njit(error_model="numpy", **lean | options)(function))


def _inner(function: Function, **options: Any) -> Function:
    """Kernels call a compiled form, with no wrapper or cache. Python calls the plain function."""
    compiled = _compile(function, no_cpython_wrapper=True, **options)
    vars(function).update(_compiled=compiled, _numba_type_=numba.typeof(compiled))
    return function


def entry(function: Function) -> Function:
    """Compile a function for Python to call, with strict IEEE arithmetic.

    It cannot allocate, so it needs no reference counts, whose atomic updates would cost as much as
    a small fit.
    """
    function.__qualname__ += f"_{_VERSION}"  # the cache is named after this
    try:
        return _compile(function, cache=True, nogil=True)
    except RuntimeError:  # there is no folder to write the cache in
        return _compile(function, nogil=True)


def kernel(function: Function) -> Function:
    """Compile a function for an `entry` to call."""
    return _inner(function)


def single_use_kernel(function: Function) -> Function:
    """A `kernel` that an entry calls once. Compiling it only as part of that is quicker."""
    return _compile(function, inline="always")


def inline_kernel(function: Function) -> Function:
    """A `kernel` that is always copied into its callers, for the innermost steps."""
    return _inner(function, fastmath={"contract"}, forceinline=True)


def vector_kernel(function: Function) -> Function:
    """A `kernel` whose sums may be reordered into SIMD lanes. NaN and inf keep their meaning."""
    return _inner(function, fastmath=_REORDER, forceinline=True)
