"""Recompute every stage, and say how the results differ from the committed ones."""

import itertools
import subprocess
import sys
from pathlib import Path

from fatiguelife._workbook import project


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
    return subprocess.run(["git", *arguments], cwd=root, capture_output=True).stdout.decode()


def main() -> int:
    root = project.root()
    subprocess.run([sys.executable, "-m", "dvc", "repro", "--force"], cwd=root, check=True)
    names = sorted(path.relative_to(root).as_posix() for path in root.glob("reports/**/*.csv"))
    names = [name for name in names if not name.startswith("reports/book/")]
    report = [
        line
        for name in names
        for line in differences(
            name, _git(root, "show", f"HEAD:./{name}"), (root / name).read_text(encoding="utf-8")
        )
    ]
    print("\n".join(report) or f"All {len(names)} result files equal the committed ones.")
    if notebooks := _git(root, "diff", "--name-only", "HEAD", "--", "*.ipynb"):
        print(f"These notebooks differ, perhaps only in the pixels of a figure:\n{notebooks}")
    return 1 if report else 0


if __name__ == "__main__":
    sys.exit(main())
