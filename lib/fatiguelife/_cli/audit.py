"""Look up a published number, and see whether it could be reproduced.

The ledger is a table of the numbers printed in the audited papers on the Birnbaum–Saunders
distribution. It gives the value recomputed for each number, and a verdict.

examples:
  fatiguelife audit                      count the verdicts for each paper
  fatiguelife audit 3.8421               look up a number that you saw in a paper
  fatiguelife audit --changed --json     list the numbers that change a paper's conclusion
  fatiguelife audit --paper desmond --verdict differs

verdicts:
  reproduced       the method that the paper states gives the number
  explained        the stated method does not give it, but a changed method does
  differs          no method that we tried gives it
  not_checkable    the paper does not say enough to recompute it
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
_CITATIONS = {
    "cysneiros2008": "Cysneiros, Cribari-Neto and Araújo (2008)",
    "lemonte_ferrari2011": "Lemonte and Ferrari (2011)",
    "desmond2013": "Desmond, Cintora and Singh (2013)",
    "darijani2019": "Darijani, Zakerzadeh and Torabi (2019)",
}
_MEANINGS = {
    "reproduced": "the method that the paper states gives the printed number, within the "
    "tolerance.",
    "explained": "the method that the paper states does not give the printed number, but a changed "
    "method does. This shows how the number can be obtained, and not what the authors did.",
    "differs": "no method that we tried gives the printed number. It is called impossible if we "
    "can show that no method could give it, or that it contradicts another number in the paper. "
    "Otherwise it is unexplained.",
    "not_checkable": "the paper does not say enough for the number to be recomputed.",
}
_TOLERANCE = (
    "The tolerance is the largest difference that counts as a match. It allows for rounding and, "
    "in a simulated number, for the Monte Carlo error of both the paper's simulation and ours."
)
_NOTHING = (
    "Run fatiguelife audit with no arguments to see which papers the ledger covers. To recompute "
    "the numbers of another paper, use fatiguelife check."
)


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("value", nargs="?", metavar="VALUE", help="a number, as printed in a paper")
    add("--paper", help="only this paper: its key, or the start of it, such as desmond")
    add("--verdict", choices=VERDICTS, help="only numbers with this verdict")
    add("--changed", action="store_true", help="only numbers that change a paper's conclusion")
    add("--json", action="store_true", help="print the rows as a JSON list")
    ledger = _shipped.nearest("reports/audit.csv")
    add(
        "--ledger",
        type=Path,
        default=ledger,
        metavar="FILE",
        help="read this ledger instead of reports/audit.csv",
    )


def _load(path: Path) -> list[Row]:
    with path.open(encoding="utf-8-sig", errors="replace", newline="") as file:
        try:
            rows = list(csv.DictReader(file, restval=""))
            for row in rows:
                float(row["printed"]), _described(row)
        except (csv.Error, KeyError, ValueError) as error:
            raise DataError(f"{path} is not a ledger in the format of reports/audit.csv") from error
    return rows


def _select(rows: list[Row], options: argparse.Namespace) -> list[Row]:
    if options.paper:
        papers = sorted({row["paper"] for row in rows})
        wanted = [paper for paper in papers if paper.startswith(options.paper.casefold())]
        if not wanted:
            raise DataError(
                f"the ledger has no paper {options.paper!r}; its keys are {', '.join(papers)}"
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


def _class_of(row: Row) -> str:
    """What the verdict's word leaves unsaid."""
    if row["verdict"] == "differs":
        return " (impossible)" if row.get("impossible") else " (unexplained)"
    return " (reproduced with a changed method)" if row["verdict"] == "explained" else ""


def _recomputed(row: Row) -> str:
    if not row["computed"]:
        return "not recomputed"
    own = row.get("own_mcse")  # an older ledger has only the standard error of the difference
    of = "" if own else " of the difference"
    error = f" (Monte Carlo standard error{of} {own or row['mcse']})" if own or row["mcse"] else ""
    allowed = f"; tolerance {row['tolerance']}" if row.get("tolerance") else ""
    return f"recomputed {row['computed']}{error} by the paper's stated method{allowed}"


def _described(row: Row) -> str:
    changes = row["conclusion_changes"] == "True"
    lines = [
        row["quantity"],
        f"Printed {row['printed']}; {_recomputed(row)}.",
        f"Verdict: {row['verdict']}{_class_of(row)}."
        + (" The difference changes a conclusion of the paper." if changes else ""),
        row["variant"] and f"Changed method: {row['variant']}. This gives {row['variant_value']}.",
        row.get("variant_origin", ""),
        row["note"],
    ]
    body = [textwrap.fill(line, 96, initial_indent="  ", subsequent_indent="  ") for line in lines]
    heading = f"{_CITATIONS.get(row['paper'], row['paper'])}, {row['location']} [{row['id']}]"
    return "\n".join([heading, *filter(None, body), ""])


def _counted(rows: list[Row]) -> str:
    names = [_CITATIONS.get(row["paper"], row["paper"]) for row in rows]
    counts = Counter(zip(names, (row["verdict"] for row in rows), strict=True))
    counts.update(("All papers", row["verdict"]) for row in rows)
    table = [["Printed numbers", *VERDICTS]]
    for name in [*dict.fromkeys(names), "All papers"]:
        table.append([name, *(str(counts[name, verdict]) for verdict in VERDICTS)])
    first, *widths = (max(map(len, column)) for column in zip(*table, strict=True))
    lines = [
        "  ".join([name.ljust(first), *map(str.rjust, cells, widths)]) for name, *cells in table
    ]
    doubtful = Counter(
        name
        for name, row in zip(names, rows, strict=True)
        if row["verdict"] == "reproduced" and row.get("column_verdict") in ("explained", "differs")
    )
    if doubtful:
        lines += ["", "Reproduced one by one, but in a table column that fails a test as a whole:"]
        lines += [f"  {name}: {k} of {counts[name, 'reproduced']}" for name, k in doubtful.items()]
    return "\n".join(lines)


def _key(rows: list[Row]) -> list[str]:
    """The meaning of each verdict that these rows have."""
    found = {row["verdict"] for row in rows}
    lines = [f"{verdict}: {_MEANINGS[verdict]}" for verdict in VERDICTS if verdict in found]
    key = [textwrap.fill(line, 96, subsequent_indent="    ") for line in lines]
    return [*key, "", textwrap.fill(_TOLERANCE, 96)] if rows else [textwrap.fill(_NOTHING, 96)]


def run(options: argparse.Namespace) -> int:
    rows = _select(_load(options.ledger), options)
    if options.json:
        print(json.dumps(rows, indent=2))
    elif options.value or options.paper or options.verdict or options.changed:
        print(*map(_described, rows), f"Rows found: {len(rows)}", "", *_key(rows), sep="\n")
    else:
        print(_counted(rows), "", *_key(rows), sep="\n")
    return 0
