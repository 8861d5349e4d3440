"""Hand out and mark each assignment for a made-up class of 30, with the real commands."""

import csv
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from statistics import mean

from fatiguelife._marking import running, submissions
from fatiguelife._marking.keys import Key

STUDENTS = [f"s{number:02}" for number in range(1, 31)]


def timed(folder: Path, *arguments: str) -> float:
    start = time.perf_counter()
    command = [sys.executable, "-m", "fatiguelife", *arguments]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return time.perf_counter() - start


def trial(chapter: str, folder: Path) -> str:
    (folder / "class.txt").write_text("\n".join(STUDENTS))
    assigning = timed(
        folder, "assign", chapter, "class.txt", "--secret", "a made-up class", "--out", "a"
    )
    shutil.copytree(folder / "a/key/solutions", folder / "in")
    marking = timed(folder, "mark", "in", "--key", "a/key", "--out", "m")
    rows = list(csv.DictReader((folder / "m/marks.csv").read_text("utf-8-sig").splitlines()))
    full = sum(row["status"] == "ok" and row["marks"] == row["out_of"] for row in rows)
    key = Key.read(folder / "a").students
    given = {
        one: running.saved(submissions.read(folder / f"in/{one}.ipynb")).answers for one in key
    }
    copied = [
        sum(a.marks * a.judge(given[other][name]).right for name, a in key[one].answers.items())
        for one in key
        for other in key
        if other != one
    ]
    decisions = Counter(
        [a.value for a in e.answers.values() if a.choices][-1] for e in key.values()
    )
    cells = [
        chapter,
        len({entry.data for entry in key.values()}),
        full,
        f"{mean(copied):.1f}, {max(copied):g}",
        ", ".join(str(count) for _, count in decisions.most_common()),
        f"{assigning:.0f}",
        f"{marking:.0f}",
    ]
    return f"| {' | '.join(map(str, cells))} |"


def main() -> None:
    print("| Chapter | Data sets | Full marks | Copied: mean, most | Decisions | Assign | Mark |")
    for chapter in sys.argv[1:] or "012345678":
        with tempfile.TemporaryDirectory() as folder:
            print(trial(chapter, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
