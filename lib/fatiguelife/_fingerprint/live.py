"""The fingerprint of functions in memory, which need not be what any file says."""

import ast
import contextlib
import hashlib
import io
import linecache
import pickle
import sys
import sysconfig
import threading
import uuid
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, MappingProxyType, ModuleType
from typing import Any

from fatiguelife._fingerprint import syntax
from fatiguelife._fingerprint.reach import LIBRARY, Reach, installed

_INERT = io.TextIOWrapper, type(threading.Lock()), type(threading.RLock())
_DESCRIBING = {"__dict__", "__doc__", "__firstlineno__", "__weakref__", "_abc_impl"}


def _is_installed(path: str) -> bool:
    outside = "site-packages" in path or "dist-packages" in path or path.startswith("<frozen")
    return outside or path.startswith(sysconfig.get_path("stdlib"))


def _in_library(name: str) -> bool:
    return name.partition(".")[0] == LIBRARY


def _is_the_users(name: str) -> bool:
    """Of a module. A script run by a debugger or a profiler borrows that one's `__main__`."""
    if path := getattr(sys.modules.get(name), "__file__", None):
        return name == "__main__" or not (_in_library(name) or _is_installed(path))
    return name.partition(".")[0] not in sys.stdlib_module_names


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)


def _on_line(tree: ast.Module, line: int) -> list[CodeType]:
    compiled = compile(tree, "", "exec", dont_inherit=True)
    return [code for code in _nested(compiled) if code.co_firstlineno == line]


def _source(code: CodeType) -> tuple[ast.Module, int] | None:
    """The definitions on the code's first line, and which it is, if they still compile to it."""
    with contextlib.suppress(SyntaxError, StopIteration):
        tree = ast.parse("".join(linecache.getlines(code.co_filename)))
        first = [node for node in tree.body if (node.end_lineno or 0) >= code.co_firstlineno][:1]
        # IPython compiles a statement at a time, which can give other bytecode.
        which = next(
            line.index(code)
            for part in (tree, ast.Module(first, []))
            if code in (line := _on_line(part, code.co_firstlineno))
        )
        found: list[Any] = [
            node
            for node in ast.walk(tree)
            if isinstance(node, ast.FunctionDef | ast.Lambda)
            and [*getattr(node, "decorator_list", ()), node][0].lineno == code.co_firstlineno
        ]
        if found:
            return ast.Module(found, []), 0 if len(found) == 1 else which
    return None


class _Describer(pickle.Pickler):
    """Pickles data as usual, and code by what it says where pickle would give only its name."""

    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, protocol=5)
        self.reach = Reach([Path(entry) for entry in sys.path if not _is_installed(entry)])
        self._seen: dict[int, tuple[int, Any]] = {}

    def persistent_id(self, item: Any) -> Any:
        if isinstance(item, FunctionType | type | ModuleType):
            if id(item) in self._seen:
                return "again", self._seen[id(item)][0]
            self._seen[id(item)] = len(self._seen), item
            return self._function(item) if isinstance(item, FunctionType) else self._space(item)
        if isinstance(item, CodeType):
            return item.co_code, item.co_consts, item.co_names, item.co_varnames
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

    def _named(self, module: str, name: str) -> tuple[str, str, str]:
        top = sys.modules.get(module.partition(".")[0])
        return module, name, str(vars(top).get("__version__")) if top else ""

    def _space(self, item: type | ModuleType) -> Any:
        is_module = isinstance(item, ModuleType)
        module = item.__name__ if is_module else item.__module__
        if _in_library(module):
            self.reach.add([module])
        if not _is_the_users(module):
            return self._named(module, item.__name__)
        members = {
            name: value
            for name, value in vars(item).items()
            if name not in _DESCRIBING and not (is_module and name.startswith("__"))
        }
        return item.__name__, getattr(item, "__bases__", ()), members

    def _function(self, function: FunctionType) -> Any:
        code, home = function.__code__, function.__globals__.get("__name__", "")
        cells = [cell.cell_contents for cell in function.__closure__ or ()]
        held = dict(zip(code.co_freevars, cells, strict=True))
        if _in_library(home) or _is_installed(function.__globals__.get("__file__") or ""):
            self.reach.add([home] if _in_library(home) else [])
            local = "<locals>" in code.co_qualname
            return self._named(home, code.co_qualname), held if local else None
        names = dict.fromkeys(name for inner in _nested(code) for name in inner.co_names)
        held |= {name: function.__globals__[name] for name in names if name in function.__globals__}
        defaults = function.__defaults__, function.__kwdefaults__, vars(function)
        if not (source := _source(code)):
            self.reach.add([LIBRARY] if any(map(_in_library, names)) else [])
            return code, defaults, held
        # Of the library's modules, only what the function takes from them is reached.
        modules = {
            name: held.pop(name).__name__
            for name, value in list(held.items())
            if isinstance(value, ModuleType) and _in_library(value.__name__)
        }
        return self.reach.add_code(source[0], modules), source[1], modules, defaults, held


def fingerprint(item: object) -> tuple[str, list[str]]:
    """Of an object with all that its functions refer to; and the library's modules that it reaches.

    It is random, and so equal to no other, if the object cannot be described or the library has
    been edited since it was imported.
    """
    describer = _Describer(described := io.BytesIO())
    try:
        describer.dump(item)
        certain = not describer.reach.edited_since_import()
    except Exception:  # an object may refuse to be pickled in any way that it likes
        certain = False
    reach = describer.reach
    value = hashlib.sha256(described.getvalue()).hexdigest() if certain else uuid.uuid4().hex
    modules = [name for name, path in reach.files.items() if path.stem != "__init__"]
    return syntax.digest(value, reach.digest, installed()), sorted(filter(_in_library, modules))
