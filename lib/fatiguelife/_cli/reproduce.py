"""Copy the project into a new folder, run its audits and chapters, and build the book.

The audits and chapters use the simulation results that come with the package, so the command
takes only a few minutes. You can then use the folder like a clone of the repository: edit its
files, and run make to rebuild the book. If the command is interrupted, run it again to resume.

example:
  fatiguelife reproduce my-copy
"""

import argparse
from pathlib import Path

from fatiguelife._cli.extras import require_whole_project


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="DIR", help="a new or empty folder")


def run(options: argparse.Namespace) -> int:
    require_whole_project("reproduce")
    from fatiguelife._build import unpack

    folder = options.folder
    changes = unpack.rebuild(folder)
    print("\n".join(changes) or "The recomputed audit ledger matches the one in the package.")
    print(f"Book:   {folder / 'reports/book/index.html'}")
    print(f"Ledger: {folder / 'reports/audit.csv'}")
    return 1 if changes else 0
