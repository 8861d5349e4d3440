"""Signs of life during long work, on standard error."""

import os
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

PATIENCE = 2.0  # seconds


def say(text: str) -> None:
    if sys.stderr is not None and not os.environ.get("FATIGUELIFE_QUIET"):
        print(text, file=sys.stderr, flush=True)


def _is_watched() -> bool:
    if (
        os.environ.get("FATIGUELIFE_QUIET")
        or threading.current_thread() is not threading.main_thread()
    ):
        return False
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_notebook or bool(getattr(sys.stderr, "isatty", bool)())


class _Count:
    """A bar that appears only once the work has proved slow."""

    def __init__(self, total: int | None) -> None:
        self.total, self.done, self.start = total, 0, time.monotonic()
        self.bar: Any = None

    def advance(self, resamples: int) -> None:
        self.done = min(self.done + resamples, self.total or sys.maxsize)
        if self.bar is not None:
            self.bar.update(self.done - self.bar.n)
        elif time.monotonic() - self.start > PATIENCE:
            from tqdm import tqdm

            counts = {"total": self.total, "initial": self.done}
            self.bar = tqdm(desc="Resampling", unit=" resamples", leave=False, **counts)


_counts: list[_Count] = []


@contextmanager
def counting(total: int | None = None) -> Iterator[Callable[[int], None]]:
    """Show resamples as they are done, in a terminal or a notebook. Inner counts join the outer."""
    if not _is_watched():
        yield lambda _: None
    elif _counts:
        yield _counts[0].advance
    else:
        _counts.append(count := _Count(total))
        try:
            yield count.advance
        finally:
            _counts.clear()
            if count.bar is not None:
                count.bar.close()
