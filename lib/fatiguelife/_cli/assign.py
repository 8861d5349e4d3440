"""Write a notebook with its own data for each student in a class, and a key for marking.

The data depend on the student's id and on a secret that you choose. Hand out the files in
DIR/notebooks, and keep DIR/key to yourself. If the command is interrupted, or a student joins the
class, run it again: it writes only the notebooks that are lacking.

example:
  fatiguelife assign 3 class.csv --secret "several words of your own" --out week3
"""

import argparse
import os
from pathlib import Path

from fatiguelife._cli.extras import require_whole_project
from fatiguelife._cli.terminal import tell
from fatiguelife._errors import DataError

_SAFE_LENGTH = 12


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "assignment", metavar="ASSIGNMENT", help="a chapter's number, or a notebook of your own"
    )
    parser.add_argument(
        "students",
        type=Path,
        metavar="CLASS",
        help="a CSV file with a column headed id, or a text file with one id on each line",
    )
    parser.add_argument("--secret", help="any text; the default is $FATIGUELIFE_SECRET")
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="a new folder")
    parser.add_argument("--id-column", metavar="HEADING", help="the column that holds the ids")


def run(options: argparse.Namespace) -> int:
    require_whole_project("assign")
    from fatiguelife._marking import assigning, class_list, running

    source = assigning.source_of(options.assignment)
    students = class_list.read(options.students, options.id_column)
    if not (secret := options.secret or os.environ.get(running.SECRET)):
        raise DataError(f"choose a secret, and give it with --secret or in {running.SECRET}")
    if len(secret) < _SAFE_LENGTH:
        tell("warning: a secret as short as this could be found by trial. Use several words.")
    assigning.assign(source, students, secret, options.out, tell)
    print(f"Notebooks to hand out ({len(students)}): {options.out / 'notebooks'}")
    print(f"Key and model solutions, to keep: {options.out / 'key'}")
    return 0
