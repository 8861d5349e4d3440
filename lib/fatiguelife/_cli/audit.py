"""Look up a published number, and see whether it could be reproduced.

The ledger is a table of the numbers printed in the audited papers on the Birnbaum–Saunders
distribution. It gives the value recomputed for each number, and a verdict.

examples:
  fatiguelife audit                      count the verdicts for each paper
  fatiguelife audit 3.8421               look up a number that you saw in a paper
  fatiguelife audit --changed --json     list the numbers that change a paper's conclusion
  fatiguelife audit --paper desmond --verdict differs
  fatiguelife audit desmond2013-t2-005   show one number, and where its code is
  fatiguelife audit desmond2013-t2-005 --recompute

verdicts:
  reproduced       the method that the paper states gives the number
  explained        the stated method does not give it, but a changed method does
  differs          no method that we tried gives it; it is either impossible or unexplained
  not_checkable    the paper does not say enough to recompute it

With --recompute, the exit status is 0 if the fresh result equals the ledger's, and 1 if not.
"""

import argparse
import csv
import json
import textwrap
from collections import Counter
from collections.abc import Sequence
from functools import cache
from pathlib import Path

from fatiguelife import _shipped
from fatiguelife._cli.terminal import tell
from fatiguelife._errors import DataError
from fatiguelife.audit import VERDICTS, _paper
from fatiguelife.audit._classes import CLASSES, class_of

Row = dict[str, str]
DIFFERS = 1  # an exit status, as for `reproduce`
_PLACES = {"code": "Code", "variant_code": "Code of the changed method", "study": "Study"}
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
    "Give a number with all the digits that the paper prints, and try it with no other options. "
    "Run fatiguelife audit with no arguments to see which papers the ledger covers. To recompute "
    "the numbers of another paper, use fatiguelife check."
)


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("value", nargs="?", metavar="VALUE", help="a number as a paper prints it, or its id")
    add("--paper", help="only this paper: its key, or the start of it, such as desmond")
    add(
        "--verdict",
        choices=list(dict.fromkeys([*VERDICTS, *CLASSES])),
        help="only numbers with this verdict",
    )
    add("--changed", action="store_true", help="only numbers that change a paper's conclusion")
    add(
        "--recompute",
        action="store_true",
        help="compute this number again, with any simulation that it needs, and compare the two",
    )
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
        except DataError:  # a fault in a paper's description, and not in the ledger
            raise
        except (csv.Error, KeyError, ValueError) as error:
            raise DataError(f"{path} is not a ledger in the format of reports/audit.csv") from error
    return rows


def _select(every: list[Row], options: argparse.Namespace) -> list[Row]:
    rows = every
    if options.paper:
        papers = sorted({row["paper"] for row in rows})
        wanted = [paper for paper in papers if paper.startswith(options.paper.casefold())]
        if not wanted:
            raise DataError(
                f"the ledger has no numbers from a paper {options.paper!r}; its keys are "
                f"{', '.join(papers)}"
            )
        rows = [row for row in rows if row["paper"] in wanted]
    if any(row["id"] == options.value for row in every):
        rows = [row for row in rows if row["id"] == options.value]
    elif options.value is not None:
        try:
            value = float(options.value.replace("−", "-").replace(",", ".").rstrip("%"))
        except ValueError:
            like = f", such as {rows[0]['id']}" if rows else ""
            raise DataError(
                f"{options.value!r} is neither a number nor an id in the ledger{like}. To list a "
                "paper's numbers, use --paper"
            ) from None
        rows = [row for row in rows if abs(float(row["printed"])) == abs(value)]
    rows = [row for row in rows if options.verdict in (None, row["verdict"], class_of(row).key)]
    return [row for row in rows if row["conclusion_changes"] == "True" or not options.changed]


@cache
def _paper_of(key: str) -> _paper.Paper:
    return _paper.read(_shipped.nearest(f"data/published/{key}.toml").parent, key)


def _findings(ledger: Path) -> list[Row]:
    """Those in the file beside the ledger, if there is one."""
    if not (path := ledger.with_name("findings.csv")).is_file():
        return []
    with path.open(encoding="utf-8", errors="replace", newline="") as file:
        return [row for row in csv.DictReader(file) if row.get("numbers") and row.get("title")]


def _recomputed(row: Row) -> str:
    if not row["computed"]:
        return "not recomputed"
    own = row.get("own_mcse")  # an older ledger has only the standard error of the difference
    of = "" if own else " of the difference"
    error = f" (Monte Carlo standard error{of} {own or row['mcse']})" if own or row["mcse"] else ""
    allowed = f"; tolerance {row['tolerance']}" if row.get("tolerance") else ""
    return f"recomputed {row['computed']}{error} by the paper's stated method{allowed}"


def _described(row: Row, findings: Sequence[Row] = ()) -> str:
    paper, outcome = _paper_of(row["paper"]), class_of(row)
    meaning = f" ({outcome.words})" if row["verdict"] in ("explained", "differs") else ""
    changes = row["conclusion_changes"] == "True"
    lines = [
        paper.describe(row["quantity"]),
        f"Printed {row['printed']}; {_recomputed(row)}.",
        f"Verdict: {row['verdict']}{meaning}."
        + (" The difference changes a conclusion of the paper." if changes else ""),
        row["variant"] and f"Changed method: {row['variant']}. This gives {row['variant_value']}.",
        row.get("variant_origin", ""),
        row["note"],
        *(f"Finding: {one['title']}." for one in findings if row["id"] in one["numbers"].split()),
    ]
    body = [textwrap.fill(line, 96, initial_indent="  ", subsequent_indent="  ") for line in lines]
    body += [f"  {name}: {row[column]}" for column, name in _PLACES.items() if row.get(column)]
    return "\n".join([f"{paper.name}, {row['location']} [{row['id']}]", *filter(None, body), ""])


def _counted(rows: list[Row]) -> str:
    names = [_paper_of(row["paper"]).name for row in rows]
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


def _only(rows: list[Row], options: argparse.Namespace) -> Row:
    if len(rows) != 1 or options.value is None:
        some = ", ".join(row["id"] for row in rows[:5]) + (", ..." if len(rows) > 5 else "")
        found = f"{len(rows)} rows match" + (f" ({some})" if rows else "")
        raise DataError(f"--recompute needs the id of one number, but {found}")
    if rows[0]["verdict"] == "not_checkable":
        raise DataError(f"{rows[0]['id']} cannot be recomputed. {rows[0]['note']}")
    return rows[0]


def _recompute(stored: Row, options: argparse.Namespace) -> int:
    from fatiguelife._cli import recompute  # slow to import

    row = recompute.fresh(stored)
    changes = recompute.differences(row, stored)
    outcome = (
        f"differs from the ledger's: {'; '.join(changes)}" if changes else "equals the ledger's"
    )
    if options.json:
        print(json.dumps([row], indent=2))
        tell(f"The fresh result {outcome}.")
    else:
        print(_described(row, [] if changes else _findings(options.ledger)))
        print(textwrap.fill(f"The fresh result, shown above, {outcome}.", 96))
    return DIFFERS if changes else 0


def run(options: argparse.Namespace) -> int:
    rows = _select(_load(options.ledger), options)
    if options.recompute:
        return _recompute(_only(rows, options), options)
    if options.json:
        print(json.dumps(rows, indent=2))
    elif options.value or options.paper or options.verdict or options.changed:
        findings = _findings(options.ledger)
        described = (_described(row, findings) for row in rows)
        print(*described, f"Rows found: {len(rows)}", "", *_key(rows), sep="\n")
    else:
        print(_counted(rows), "", *_key(rows), sep="\n")
    return 0
