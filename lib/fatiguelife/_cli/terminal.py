"""Safe text for a terminal, and signs of life during long work."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from fatiguelife._progress import PATIENCE


def printable(text: str) -> str:
    """Control characters from a user's file are spelt out, so that they cannot act."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def tell(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


@contextmanager
def step(name: str) -> Iterator[None]:
    """Name the work on standard error, if it proves slow."""
    timer = threading.Timer(PATIENCE, tell, [f"Working: {name}..."])
    timer.daemon = True
    timer.start()
    try:
        yield
    finally:
        timer.cancel()
