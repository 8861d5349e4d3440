"""Recompute every stage, and say how the results differ from the committed ones."""

import itertools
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
    report = [
        line for name in after for line in differences(name, before.get(name, ""), after[name])
    ]
    print("\n".join(report) or f"All {len(after)} result files match the committed ones.")
    if notebooks := _git(root, "diff", "--name-only", "HEAD", "--", "*.ipynb"):
        print(f"These notebooks differ, perhaps only in the pixels of a figure:\n{notebooks}")
    return 1 if report else 0
