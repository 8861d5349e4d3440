"""Ctrl-C during a notebook's run, held back until the kernel has been shut down.

A `KeyboardInterrupt` raised inside the client's event loop would abandon its tasks, which later
print tracebacks of their own, and could leave the kernel running.
"""

import asyncio
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager


class _Run:
    def __init__(self) -> None:
        self.interrupted = False
        self._cell: asyncio.Task[object] | None = None

    def start_cell(self, **_: object) -> None:
        # In this order, a signal between the two lines is not lost.
        self._cell = asyncio.current_task()
        if self.interrupted:
            raise asyncio.CancelledError

    def interrupt(self, *_: object) -> None:
        self.interrupted = True
        if self._cell:
            self._cell.get_loop().call_soon_threadsafe(self._cancel_cell)

    def _cancel_cell(self) -> None:
        # Once the cell is done, the loop's tasks may be those that shut the kernel down.
        if self._cell and not self._cell.done():
            for task in asyncio.all_tasks():
                task.cancel()


@contextmanager
def deferred() -> Iterator[Callable[..., None]]:
    """Gives the hook to pass as nbclient's `on_cell_start`, and raises any Ctrl-C on leaving."""
    run = _Run()
    # Only the main thread hears signals, and a caller's own handler is left alone.
    ours = (
        threading.current_thread() is threading.main_thread()
        and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    )
    if ours:
        signal.signal(signal.SIGINT, run.interrupt)
    try:
        yield run.start_cell
    finally:
        if ours:
            signal.signal(signal.SIGINT, signal.default_int_handler)
        if run.interrupted:
            raise KeyboardInterrupt from None
