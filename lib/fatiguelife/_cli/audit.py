"""Look up published numbers in the ledger.

examples:
  fatiguelife audit                                  the verdicts, counted by paper
  fatiguelife audit 3.8421                           a number seen in a paper
  fatiguelife audit --paper desmond --verdict differs
  fatiguelife audit --changed --json                 those that change a conclusion
"""

import argparse
import csv
import json
import textwrap
from collections import Counter
from pathlib import Path

from fatiguelife import _shipped
from fatiguelife._errors import DataError
from fatiguelife.audit import VERDICTS

Row = dict[str, str]


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("value", nargs="?", metavar="VALUE", help="a number, as printed in a paper")
    add("--paper", help="a paper's key, or the start of it")
    add("--verdict", choices=VERDICTS)
    add("--changed", action="store_true", help="only rows that change a conclusion")
    add("--json", action="store_true", help="print the rows as a JSON list")
    ledger = _shipped.nearest("reports/audit.csv")
    add("--ledger", type=Path, default=ledger, metavar="FILE", help="another audit.csv")


def _load(path: Path) -> list[Row]:
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        try:
            rows = list(csv.DictReader(file, restval=""))
            for row in rows:
                float(row["printed"]), _described(row)
        except (csv.Error, KeyError, ValueError) as error:
            raise DataError(f"{path} is not a ledger") from error
    return rows


def _select(rows: list[Row], options: argparse.Namespace) -> list[Row]:
    if options.paper:
        papers = sorted({row["paper"] for row in rows})
        wanted = [paper for paper in papers if paper.startswith(options.paper.casefold())]
        if not wanted:
            raise DataError(
                f"the ledger has no paper {options.paper!r}; it has {', '.join(papers)}"
            )
        rows = [row for row in rows if row["paper"] in wanted]
    if options.value is not None:
        try:
            value = float(options.value.replace("−", "-").replace(",", ".").rstrip("%"))
        except ValueError:
            raise DataError(f"{options.value!r} is not a number") from None
        rows = [row for row in rows if abs(float(row["printed"])) == abs(value)]
    rows = [row for row in rows if options.verdict in (None, row["verdict"])]
    return [row for row in rows if row["conclusion_changes"] == "True" or not options.changed]


def _described(row: Row) -> str:
    own = row.get("own_mcse")  # an older ledger has only the error of the difference
    error = f" (mcse {own})" if own else row["mcse"] and f" (mcse of the gap {row['mcse']})"
    error += f", tolerance {row['tolerance']}" if row.get("tolerance") else ""
    changes = ", and a conclusion changes" if row["conclusion_changes"] == "True" else ""
    lines = [
        row["quantity"],
        f"printed {row['printed']}, computed {row['computed'] or 'nothing'}{error}: "
        f"{row['verdict']}{changes}",
        row["variant"] and f"{row['variant']}: {row['variant_value']}",
        row.get("variant_origin", ""),
        row["note"],
    ]
    body = [textwrap.fill(line, 96, initial_indent="  ", subsequent_indent="  ") for line in lines]
    return "\n".join([f"{row['paper']}, {row['location']} [{row['id']}]", *filter(None, body), ""])


def _counted(rows: list[Row]) -> str:
    counts = Counter((paper, row["verdict"]) for row in rows for paper in (row["paper"], "all"))
    lines = [f"{'':20}" + "".join(f"{verdict:>15}" for verdict in VERDICTS)]
    for paper in [*dict.fromkeys(row["paper"] for row in rows), "all"]:
        lines.append(
            f"{paper:20}" + "".join(f"{counts[paper, verdict]:15}" for verdict in VERDICTS)
        )
    return "\n".join(lines)


def run(options: argparse.Namespace) -> int:
    rows = _select(_load(options.ledger), options)
    if options.json:
        print(json.dumps(rows, indent=2))
    elif options.value or options.paper or options.verdict or options.changed:
        print(*map(_described, rows), f"Rows found: {len(rows)}", sep="\n")
    else:
        print(_counted(rows))
    return 0
