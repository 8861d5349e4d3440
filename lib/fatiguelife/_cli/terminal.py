"""Safe text for a terminal, and signs of life during long work."""

import gc
import sys
import threading
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from fatiguelife._analysis.wording import OUR_ERROR, printable
from fatiguelife._progress import PATIENCE

OUR_FAULT = 1  # an exit status


def tell(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


def confess(error: Exception) -> int:
    """Report an exception that nothing expected, and return the exit status for it."""
    for line in "".join(traceback.format_exception(error)).splitlines():
        tell(line)
    tell(f"error: {OUR_ERROR}. Please report it, and include the traceback above.")
    return OUR_FAULT


@contextmanager
def importing() -> Iterator[None]:
    """Import the numerical code, which is slow, and so is left until the options are accepted."""
    first = "numba" not in sys.modules
    yield
    if first:
        gc.freeze()  # or every collection, and the exit, would walk all of Numba and SciPy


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
