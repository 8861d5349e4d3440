"""Clocks and reporting that the benchmarks share."""

import time
from collections.abc import Callable


def seconds(
    work: Callable[[], object], repeats: int = 3, clock: Callable[[], float] = time.process_time
) -> float:
    """The best of a few runs, in CPU time by default."""
    times = []
    for _ in range(repeats):
        start = clock()
        work()
        times.append(clock() - start)
    return min(times)


def report(name: str, value: str, target: str = "") -> None:
    print(f"{name:<62}{value:>22}" + (f"   target {target}" if target else ""), flush=True)
