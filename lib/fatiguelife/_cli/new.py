"""Add a small working study or paper to the project, for you to edit.

Run it inside the project's folder. The command writes the example's files and registers them, so
that make runs them and the book shows them. It never replaces a file.

examples:
  fatiguelife new study my_estimator
  fatiguelife new paper author2024
"""

import argparse

from fatiguelife import _shipped
from fatiguelife._cli.extras import require_whole_project


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "kind", choices=["study", "paper"], help="a simulation study, or the audit of a paper"
    )
    parser.add_argument(
        "name", metavar="NAME", help="a name for its files, in lower-case letters, digits and _"
    )


def run(options: argparse.Namespace) -> int:
    require_whole_project("new")
    from fatiguelife._build import scaffold

    root = _shipped.root()
    addition = (scaffold.study if options.kind == "study" else scaffold.paper)(root, options.name)
    scaffold.write(root, addition)
    for name in addition.files:
        print(f"Wrote   {name}")
    for name in addition.edits:
        print(f"Updated {name}")
    print(f"Run make, and then open {addition.page}")
    return 0
