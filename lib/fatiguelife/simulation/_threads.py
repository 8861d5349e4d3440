"""Run cells on the threads of this machine."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor, as_completed

from fatiguelife.simulation._cells import Cell, Plan, Row


def run_on_threads(
    plan: Plan,
    cells: list[Cell],
    finished: Callable[[Cell, list[Row]], None],
    advanced: Callable[[int], object],
    threads: int,
) -> None:
    stopping, reporting = threading.Event(), threading.Lock()

    def after_batch(size: int) -> None:
        if stopping.is_set():
            raise CancelledError
        with reporting:
            advanced(size)

    def work(cell: Cell) -> None:
        finished(cell, plan.compute(cell, after_batch))

    pool = ThreadPoolExecutor(threads)
    try:
        for future in as_completed([pool.submit(work, cell) for cell in cells]):
            future.result()
    finally:
        # After an error or Ctrl-C, wait for one batch and not for the whole study.
        stopping.set()
        pool.shutdown(cancel_futures=True)
