"""Finished cells, kept on disk until their study is complete."""

import contextlib
import dataclasses
import functools
import hashlib
import json
import pickle
import warnings
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

from fatiguelife._files import write_atomically
from fatiguelife.simulation._cells import Cell, Plan, Row, cell_key

FORMAT = 1


class Checkpoints:
    """One JSON file for each cell, used again only by the same plan on the same library."""

    def __init__(self, output: Path, plan: Plan) -> None:
        self._folder = output.with_name(f"{output.name}.checkpoints")
        self._plan = _fingerprint(plan)
        if any(not path.name.startswith(self._plan) for path in self._folder.glob("*-*.json")):
            warnings.warn(
                f"{self._folder.name} holds cells from other code or settings; "
                "they are left as they are, and not used",
                stacklevel=3,
            )

    def _path(self, cell: Cell) -> Path:
        return self._folder / f"{self._plan}-{cell_key(cell)}.json"

    def load(self, cell: Cell) -> list[Row] | None:
        try:
            stored = json.loads(self._path(cell).read_text(encoding="utf-8"))
            return list(stored["rows"]) if stored["format"] == FORMAT else None
        except (FileNotFoundError, ValueError, KeyError, TypeError):
            return None  # a cell can always be computed again

    def save(self, cell: Cell, rows: list[Row]) -> None:
        record = {"format": FORMAT, "cell": dict(cell), "rows": rows}
        write_atomically(self._path(cell), json.dumps(record, default=lambda value: value.item()))

    def discard(self, cells: list[Cell]) -> None:
        for cell in cells:
            self._path(cell).unlink(missing_ok=True)
        with contextlib.suppress(OSError):  # it still holds another plan's cells
            self._folder.rmdir()


@functools.cache
def library_fingerprint() -> str:
    """A hash of the code that a study can compute with."""
    package = Path(__file__).parents[1]
    parts = ("_kernels", "_model", "_inference", "_regression", "_goodness", "simulation")
    paths = [path for part in parts for path in sorted(package.glob(f"{part}/*.py"))]
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()


def _fingerprint(plan: Plan) -> str:
    digest = hashlib.sha256(library_fingerprint().encode())
    for field in dataclasses.fields(plan):
        for piece in _describe(getattr(plan, field.name), set()):
            digest.update(piece)
    return digest.hexdigest()[:16]


def _describe(item: Any, seen: set[int]) -> Iterator[bytes]:
    """What an object computes with. Unlike a pickle, this holds no file name or line number."""
    if isinstance(item, FunctionType):
        yield from _describe_function(item, seen)
    elif isinstance(item, CodeType):
        yield item.co_code
        yield from _describe((item.co_names, item.co_consts), seen)
    elif isinstance(item, functools.partial):
        yield from _describe((item.func, item.args, item.keywords), seen)
    elif isinstance(item, dict):
        yield from _describe(list(item.items()), seen)
    elif isinstance(item, list | tuple):
        for part in item:
            yield from _describe(part, seen)
    elif isinstance(item, set | frozenset):
        yield repr(sorted(map(repr, item))).encode()
    elif isinstance(item, ModuleType):
        yield item.__name__.encode()
    else:
        try:
            yield pickle.dumps(item)
        except (pickle.PicklingError, TypeError, AttributeError):
            yield type(item).__name__.encode()


def _describe_function(function: FunctionType, seen: set[int]) -> Iterator[bytes]:
    yield function.__name__.encode()
    installed = "site-packages" in function.__code__.co_filename
    if id(function) in seen or installed or str(function.__module__).startswith("fatiguelife"):
        return
    seen.add(id(function))
    used = [function.__globals__.get(name) for name in _names(function.__code__)]
    captured = [cell.cell_contents for cell in function.__closure__ or ()]
    defaults = function.__defaults__, function.__kwdefaults__
    yield from _describe((function.__code__, defaults, used, captured), seen)


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
