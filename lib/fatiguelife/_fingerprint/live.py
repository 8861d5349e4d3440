"""The fingerprint of functions in memory, which need not be what any file says."""

import dis
import hashlib
import io
import pickle
import sys
import sysconfig
import threading
import uuid
from collections.abc import Iterator
from importlib import import_module
from types import CodeType, FunctionType, MappingProxyType, ModuleType
from typing import Any

from fatiguelife._fingerprint import library
from fatiguelife._fingerprint.syntax import digest

_INERT = io.TextIOWrapper, type(threading.Lock()), type(threading.RLock())
_DESCRIBING = {"__dict__", "__doc__", "__firstlineno__", "__weakref__", "_abc_impl"}


def _is_packaged(name: str, path: str) -> bool:
    """Whether a module is the library's or an installed one, so that its name identifies it."""
    outside = "site-packages" in path or "dist-packages" in path or path.startswith("<frozen")
    ours = name.partition(".")[0] == "fatiguelife"
    return ours or outside or path.startswith(sysconfig.get_path("stdlib"))


def _is_the_users(name: str) -> bool:
    """Of a module. A script run by a debugger or a profiler borrows that one's `__main__`."""
    if path := getattr(sys.modules.get(name), "__file__", None):
        return name == "__main__" or not _is_packaged(name, path)
    return name.partition(".")[0] not in sys.stdlib_module_names


def _instructions(code: CodeType) -> Iterator[dis.Instruction]:
    """Those of the code, and of the functions defined within it."""
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _instructions(constant)


def _bytecode(code: CodeType) -> Any:
    """Each constant stands where it is used, which leaves out the docstring."""
    steps = [
        (step.opname, code.co_consts[step.arg or 0] if step.opcode in dis.hasconst else step.arg)
        for step in dis.get_instructions(code)
    ]
    names = code.co_names, code.co_varnames, code.co_freevars, code.co_cellvars
    return steps, repr(names), code.co_argcount, code.co_exceptiontable


def _named(module: str, name: str) -> tuple[str, str, str]:
    top = sys.modules.get(module.partition(".")[0])
    return module, name, str(vars(top).get("__version__")) if top else ""


def _namespace(item: type | ModuleType) -> Any:
    is_module = isinstance(item, ModuleType)
    module = item.__name__ if is_module else item.__module__
    if not _is_the_users(module):
        return _named(module, item.__name__)
    members = {
        name: value
        for name, value in vars(item).items()
        if name not in _DESCRIBING and not (is_module and name.startswith("__"))
    }
    return item.__name__, getattr(item, "__bases__", ()), members


def _function(function: FunctionType) -> Any:
    code, space = function.__code__, function.__globals__
    held = [cell.cell_contents for cell in function.__closure__ or ()]
    if _is_packaged(home := space.get("__name__", ""), space.get("__file__") or ""):
        return _named(home, code.co_qualname), held if "<locals>" in code.co_qualname else None
    for step in _instructions(code):
        if step.opname == "IMPORT_NAME":
            held.append(import_module(step.argval))
        elif step.opcode in dis.hasname and step.argval in space:
            held.append(space[step.argval])
    return code, function.__defaults__, function.__kwdefaults__, vars(function), held


class _Describer(pickle.Pickler):
    """Pickles data as usual, and code by what it says where pickle would give only its name."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, protocol=5)
        self._seen: dict[int, tuple[int, Any]] = {}

    def persistent_id(self, item: Any) -> Any:
        if isinstance(item, FunctionType | type | ModuleType):
            if id(item) in self._seen:
                return "again", self._seen[id(item)][0]
            self._seen[id(item)] = len(self._seen), item
            return _function(item) if isinstance(item, FunctionType) else _namespace(item)
        if isinstance(item, CodeType):
            return _bytecode(item)
        if isinstance(item, set | frozenset):
            return "set", sorted(item, key=repr)
        if isinstance(item, MappingProxyType):
            return "mapping", dict(item)
        if isinstance(item, property):
            return item.fget, item.fset
        if isinstance(item, _INERT):
            return type(item).__name__
        if isinstance(item, classmethod) or (callable(item) and hasattr(item, "__wrapped__")):
            return type(item).__name__, item.__wrapped__  # cached, or compiled by numba
        return None


def fingerprint(item: object) -> str:
    """A hash of an object, of all that its functions refer to, and of the library.

    It is random, and so equal to no other, if the object cannot be described or the library has
    been edited since it was imported.
    """
    try:
        _Describer(described := io.BytesIO()).dump(item)
    except Exception:  # an object may refuse to be pickled in any way that it likes
        return digest(uuid.uuid4())
    own = hashlib.sha256(described.getvalue()).hexdigest()
    return digest(own, library.code() or uuid.uuid4(), library.installed())
