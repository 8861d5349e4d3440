"""How long `fatiguelife audit ID --recompute` takes, beside a plain lookup of the same number."""

import subprocess
import sys
import time

from timing import report, seconds

# For each paper: exact numbers, and then simulated ones from each of its kinds of simulation.
NUMBERS = {
    "cysneiros2008": ["s4-001", "s7-005", "t1-007", "t2-032", "t3-001", "t6-036"],
    "lemonte_ferrari2011": ["t4-001", "s5-002", "t1-001", "t2-240", "t3-180", "s4-026"],
    "desmond2013": ["s81-001", "s82-022", "s81-011", "t2-005", "t2-078", "t4-001"],
    "darijani2019": ["t9-001", "s71-004", "t1-001", "t6-001", "t8-080", "t9-057"],
}


def elapsed(*arguments: str) -> float:
    """The command fails, and stops the benchmark, if the result is not the ledger's."""
    command = [sys.executable, "-m", "fatiguelife", "audit", *arguments]
    return seconds(
        lambda: subprocess.run(command, capture_output=True, check=True), 1, time.perf_counter
    )


if __name__ == "__main__":
    ids = [f"{paper}-{number}" for paper, numbers in NUMBERS.items() for number in numbers]
    lookup = min(elapsed(one) for one in ids[:3])
    report("looking a number up", f"{lookup:.1f} s")
    for one in ids:
        taken = elapsed(one, "--recompute")
        report(f"recomputing {one}", f"{taken:.1f} s, {taken / lookup:.1f} lookups")
