"""Where in a notebook's `.py` source a piece of running code was written."""

import inspect
import linecache
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from fatiguelife import _shipped


def _candidates(function: Callable[..., Any] | None) -> Iterator[tuple[str, int]]:
    """The function's definition, and then each call that led here, from the innermost."""
    while isinstance(function, partial):
        function = function.func
    if code := function and getattr(inspect.unwrap(function), "__code__", None):
        yield code.co_filename, code.co_firstlineno
    frame = inspect.currentframe()
    while frame:
        yield frame.f_code.co_filename, frame.f_lineno
        frame = frame.f_back


def place(source: str, function: Callable[..., Any] | None = None) -> str:
    """Return ``source:LINE`` for `function`, or for the current call if it is defined elsewhere.

    `source` is a path from the workbook's folder. The result is empty if the code is not there.
    """
    path = _shipped.nearest(source)
    text = path.read_text(encoding="utf-8") if path.is_file() else ""
    for file, line in _candidates(function):
        # A kernel knows each cell as a file of its own, so we look for the cell's text.
        cell = "".join(linecache.getlines(file)).rstrip()
        if cell and (start := f"\n{text}".find(f"\n{cell}")) >= 0:
            above = text.count("\n", 0, start)
            return f"{source}:{above + line}"
    return ""
