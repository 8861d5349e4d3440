"""Mark a folder of submitted assignments, and write a CSV file of marks and feedback for each.

This RUNS THE STUDENTS' CODE, with your own access to files and the network. Use a container or a
separate account, or give --no-run to mark the outputs that were saved in the notebooks.

example:
  fatiguelife mark submissions --key week3/key --out week3/marks
"""

import argparse
import math
from collections import Counter
from pathlib import Path

from fatiguelife._cli.extras import require_workbook
from fatiguelife._cli.terminal import tell
from fatiguelife._errors import DataError


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("submissions", type=Path, metavar="FOLDER", help="the students' notebooks")
    parser.add_argument("--key", type=Path, required=True, help="the key that assign wrote")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="a new folder")
    parser.add_argument(
        "--timeout",
        type=float,
        default=300,
        metavar="SECONDS",
        help="the time allowed for each notebook (default: 300)",
    )
    parser.add_argument(
        "--no-run", action="store_true", help="run no code, and mark the saved outputs"
    )


def run(options: argparse.Namespace) -> int:
    require_workbook("mark")
    from fatiguelife._marking import keys, marks

    out, key = options.out, keys.Key.read(options.key)
    if not key.students:
        raise DataError("the key has no students: run fatiguelife assign again to finish it")
    if not 0 < options.timeout < math.inf:
        raise DataError(f"--timeout must be a positive number of seconds, not {options.timeout:g}")
    if out.exists() and (not out.is_dir() or any(out.iterdir())):
        raise DataError(f"{out} is in use: give the name of a new or empty folder")
    results = marks.mark(
        options.submissions, key, None if options.no_run else options.timeout, tell
    )
    marks.write(results, key.assignment, out)
    counts = Counter(one.outcome.status for one in results)
    print(f"Students: {', '.join(f'{count} {status}' for status, count in counts.most_common())}")
    print(f"Marks:    {out / 'marks.csv'}")
    print(f"Feedback: {out / 'feedback'}")
    return 0
