"""Recompute the numbers that a paper prints for a data set.

If a number does not match, the command tries a list of common errors, such as omitting the
censored units. The first example checks ten test results of Lemonte and Ferrari (2011).

examples:
  fatiguelife check data/examples/mice_printed.csv --data data/lifetimes/mice.csv
  fatiguelife check numbers.csv --data failures.txt --n 96 --end 135 --json
  fatiguelife check numbers.csv --data motors.csv --formula "hours ~ log(stress)"

NUMBERS.csv has a row for each number, with every digit that the paper prints:
  quantity,settings,printed
  alpha,,0.1833
  beta_low,method=profile level=0.9,49.9
  pvalue,tested=alpha hypothesis=0.1 method=lr,<0.01

quantities, with the settings that they need in parentheses:
  estimates        alpha, beta, quantile (p), survival (time), coefficient (term);
                   add _se for a standard error, _low or _high for a confidence bound
  tests            statistic, pvalue (tested, hypothesis)
  log-likelihood   loglik, neg_loglik, neg2_loglik, aic, aicc, bic, hqic
  goodness of fit  ks, cvm, ad, ks_modified, cvm_modified, ad_modified;
                   add _pvalue for a p-value

verdicts:
  reproduced       the number matches the recomputed value
  explained        it matches only with a changed method, which the output names
  differs          it matches neither the recomputed value nor any common error
  not_checkable    the quantity is not defined for these data

exit status: 0, whatever the verdicts; 2 for bad input.
"""

import argparse
import json
import textwrap
from collections import Counter
from typing import TYPE_CHECKING

from fatiguelife._analysis import wording
from fatiguelife._analysis.wording import printable
from fatiguelife._cli import reading
from fatiguelife._cli.terminal import importing, step, tell
from fatiguelife.audit import VERDICTS

if TYPE_CHECKING:
    from fatiguelife.audit._check.answers import Case

Row = dict[str, str]
_OWN_OPTIONS = ("numbers", "data", "json", "run")
_MEANINGS = {
    "reproduced": "the printed number matches the recomputed value, to within rounding and any "
    "Monte Carlo error.",
    "explained": "the printed number does not match the recomputed value, but is reproduced with "
    "the changed method in the note. This shows how the number can be obtained, and not what the "
    "authors did.",
    "differs": "the printed number matches neither the recomputed value nor the result of any "
    "common error. If many numbers differ, check that your data are the same as the paper's.",
    "not_checkable": "the quantity cannot be computed for these data.",
}


def add_options(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("numbers", metavar="NUMBERS.csv")
    add("--data", metavar="FILE", required=True, help="the paper's data, as for analyse")
    add("--json", action="store_true", help="print the rows as a JSON list")
    reading.add_options(parser)
    add = parser.add_argument_group("the paper's model").add_argument
    add("--formula", help="the formula of a regression, as for analyse")
    add(
        "--level",
        type=float,
        default=0.95,
        help="the confidence level of any bound whose row gives none (default 0.95)",
    )
    add("--seed", type=int, default=0, help="the random seed for methods that simulate (default 0)")


def _remark(row: Row) -> str:
    return " ".join(filter(None, [row["variant"] and f"{row['variant']}.", row["note"]]))


def _table(rows: list[Row], remarks: list[str]) -> list[str]:
    cells = [["quantity", "printed", "recomputed", "by changed method", "verdict"]]
    for row in rows:
        error = f" ± {row['own_mcse']}" if row["own_mcse"] else ""
        mark = f" [{remarks.index(_remark(row)) + 1}]" if _remark(row) else ""
        mark += " *" if row["conclusion_changes"] == "True" else ""
        numbers = row["printed"], row["computed"] + error, row["variant_value"]
        cells.append([printable(c) for c in (row["quantity"], *numbers, row["verdict"] + mark)])
    first, *widths, _ = (max(map(len, column)) for column in zip(*cells, strict=True))
    return [
        "  ".join([name.ljust(first), *map(str.rjust, numbers, widths), verdict])
        for name, *numbers, verdict in cells
    ]


def _summary(rows: list[Row], case: "Case") -> list[str]:
    sample, counts = case.sample, Counter(row["verdict"] for row in rows)
    read = {name: getattr(sample, name) for name in ("n", "failures", "censored", "scheme")}
    read |= {"columns": case.reading.columns, "notes": case.reading.notes}
    remarks = list(dict.fromkeys(filter(None, map(_remark, rows))))
    below = [f"[{number}] {remark}" for number, remark in enumerate(remarks, 1)]
    if any(row["conclusion_changes"] == "True" for row in rows):
        below.append(
            "* The printed and recomputed values lead to different decisions at a significance "
            "level of 10%, 5% or 1%."
        )
    if any(row["own_mcse"] for row in rows):
        below.append("A figure after ± is a Monte Carlo standard error.")
    below += [""] if below else []
    below += [f"{verdict}: {_MEANINGS[verdict]}" for verdict in VERDICTS if counts[verdict]]
    tally = ", ".join(f"{counts[verdict]} {verdict}" for verdict in VERDICTS if counts[verdict])
    return [
        *(printable(line) for line in wording.what_was_read(read)),
        "",
        *_table(rows, remarks),
        "",
        *(textwrap.fill(printable(line), 96, subsequent_indent="    ") for line in below),
        "",
        f"Numbers: {tally}.",
    ]


def run(options: argparse.Namespace) -> int:
    with importing():
        from fatiguelife.audit._check import judging
        from fatiguelife.audit._text import as_text

    given = {name: value for name, value in vars(options).items() if name not in _OWN_OPTIONS}
    with step("checking"):
        entries, case = judging.prepared(options.numbers, options.data, given)
        rows = [as_text(row) for row in judging.judge(entries, case)]
    for concern in case.reading.warnings:
        for line in f"warning: {concern.in_python()}".split("\n"):
            tell(wording.with_flags(line))
    print(json.dumps(rows, indent=2) if options.json else "\n".join(_summary(rows, case)))
    return 0
