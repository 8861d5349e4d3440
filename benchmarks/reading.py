"""The `analyse` command from start to end, as the file grows and past its limits."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing import report

# In a process of its own, since a child's peak memory starts from its parent's.
WRITE = """
import sys, pandas as pd, fatiguelife as fl
life = fl.BirnbaumSaunders(0.5, 100).sample(int(sys.argv[2]), rng=0).round(2)
frame = pd.DataFrame({"hours": life.clip(max=120), "failed": (life < 120).astype(int)})
(frame.to_csv if sys.argv[1].endswith("csv") else frame.to_excel)(sys.argv[1], index=False)
"""


def analyse(*arguments: str | Path) -> str:
    start = time.perf_counter()
    command = [sys.executable, "-m", "fatiguelife", "analyse", *arguments]
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    code = os.waitstatus_to_exitcode(status)
    return f"{time.perf_counter() - start:.1f} s, {usage.ru_maxrss / 1e3:.0f} MB, exit {code}"


def main(folder: Path) -> None:
    for suffix, rows in [(s, n) for s in ("csv", "xlsx") for n in (100, 10**5, 10**6)]:
        path = folder / f"{rows}.{suffix}"
        subprocess.run([sys.executable, "-c", WRITE, path, str(rows)], check=True)
        if rows == 100:
            analyse(path)  # compiles, if need be
        report(f"{rows:,} rows of {suffix}", analyse(path), "3 s" if rows == 100 else "linear")
    report(
        "100 rows, with a report",
        analyse(folder / "100.csv", "--report", folder / "a.html"),
        "20 s",
    )
    path = folder / "other.csv"
    for name, text, copies in [
        ("a count of a million on one row", "hours,qty\n5,3\n7,9\n8,1000000\n9+,1000000\n", 1),
        ("over the limit of rows", "1\n" * 10**6, 40),
        ("over the limit of bytes", "1\n" * 10**6, 60),
    ]:
        with path.open("w") as file:
            file.writelines([text] * copies)
        report(name, analyse(path))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as temporary:
        main(Path(temporary))
