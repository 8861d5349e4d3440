"""How many cores a computation may use."""

import os

from fatiguelife._variables import THREADS


def cores() -> int:
    if share := os.environ.get(THREADS):
        return int(share)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
