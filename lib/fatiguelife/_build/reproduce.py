"""Recompute every stage, and say how the results differ from the committed ones."""

import csv
import itertools
import math
import subprocess
from pathlib import Path

from fatiguelife._build import scheduler


def differences(name: str, committed: str, fresh: str) -> list[str]:
    """A report on the lines that changed; empty if none did."""
    pairs = itertools.zip_longest(committed.splitlines(), fresh.splitlines(), fillvalue="(none)")
    changed = [(number, old, new) for number, (old, new) in enumerate(pairs, 1) if old != new]
    if not changed:
        return []
    report = [f"{name}: {len(changed)} lines differ"]
    for number, old, new in changed[:5]:
        report += [f"  line {number} committed:  {old}", f"  line {number} recomputed: {new}"]
    return report


def largest_move(committed: str, fresh: str) -> str:
    """For a study whose rows are the same but for their numbers, how far those have moved."""
    old, new = (list(csv.DictReader(text.splitlines())) for text in (committed, fresh))
    if len(old) != len(new) or not all("mcse" in row for row in old[:1] + new[:1]):
        return ""
    moves = [0.0]
    for one, other in zip(old, new, strict=True):
        if one["estimate"] != other["estimate"]:
            gap = abs(float(one["estimate"] or "nan") - float(other["estimate"] or "nan"))
            error = float(one["mcse"] or 0)
            moves.append(gap / error if error and not math.isnan(gap) else math.inf)
    return f"  The largest change in an estimate is {max(moves):.2g} of its Monte Carlo error."


def _git(root: Path, *arguments: str) -> str:
    if not (root / ".git").exists():
        return ""
    return subprocess.run(["git", *arguments], cwd=root, capture_output=True).stdout.decode()


def _tables(root: Path) -> dict[str, str]:
    paths = [*sorted(root.glob("reports/*.csv")), *sorted(root.glob("reports/simulations/*.csv"))]
    return {p.relative_to(root).as_posix(): p.read_text("utf-8") for p in paths if p.exists()}


def everything(root: Path) -> int:
    """Without git, the results as they stood take the place of the committed ones."""
    before = {
        name: _git(root, "show", f"HEAD:./{name}") or text for name, text in _tables(root).items()
    }
    if status := scheduler.run(root, force=True):
        return status
    after = _tables(root)
    report: list[str] = []
    for name, fresh in after.items():
        if lines := differences(name, before.get(name, ""), fresh):
            report += filter(None, [*lines, largest_move(before.get(name, ""), fresh)])
    print("\n".join(report) or f"All {len(after)} result files match the committed ones.")
    if notebooks := _git(root, "diff", "--name-only", "HEAD", "--", "*.ipynb"):
        print(f"These notebooks differ, perhaps only in the pixels of a figure:\n{notebooks}")
    return 1 if report else 0
