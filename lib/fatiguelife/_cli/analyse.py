"""Fit a file of lifetimes (CSV, TSV, text, xlsx, xls or ods).

examples:
  fatiguelife analyse lives.csv
  fatiguelife analyse lives.xlsx --sheet "Rig 2" --mission 80 --report lives.html
  fatiguelife analyse field.csv --time hours --status cens --failure 0 --json
  fatiguelife analyse failures.txt --n 96 --end 135 --quantiles 0.01,0.5
  fatiguelife analyse survivors.csv --alpha 0.5 --mission 80
  fatiguelife analyse motors.csv --formula "hours ~ arrhenius(celsius)" --at celsius=130
  fatiguelife analyse coupons.csv --runout 1e7 --formula "cycles ~ log(stress)"
  fatiguelife analyse fleet.csv --where "year>=2020" --by supplier

exit status: 0; 1 for an error in fatiguelife itself; 2 for bad input; 3 if there is no finite
estimate. With 1 and 3, every part that could be computed is still written.
"""

import argparse
import json
import os
from pathlib import Path

from fatiguelife._analysis.groups import analyse
from fatiguelife._analysis.request import SIDES, Request
from fatiguelife._analysis.summary import summary
from fatiguelife._analysis.wording import OUR_ERROR, printable
from fatiguelife._cli import reading
from fatiguelife._cli.extras import require_workbook
from fatiguelife._cli.terminal import OUR_FAULT, confess, step, tell
from fatiguelife._errors import DataError

NO_ESTIMATE = 3
_OUTPUT_OPTIONS = ("json", "report", "notebook", "run")


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE")
    reading.add_options(parser)
    add = parser.add_argument_group("questions").add_argument
    add("--formula", help="a regression; with log, log10, arrhenius, exp, sqrt, I and C")
    add("--by", metavar="COLUMN", help="fit each group, and test whether they differ")
    add("--at", metavar="NAME=VALUE,...", action="append", help="predict here; may be repeated")
    add("--quantiles", metavar="P,...", action="append", help="fractions failed, beside B10")
    add("--mission", type=float, metavar="TIME", help="the reliability at this time")
    add(
        "--side",
        choices=SIDES,
        help="the kind of bound on B10, the quantiles and the reliability (default: lower bounds, "
        "but intervals for --quantiles)",
    )
    add("--alpha", type=float, help="a shape known from elsewhere; for one failure or none")
    add("--level", type=float, default=0.95, help="the confidence level (default 0.95)")
    add("--seed", type=int, default=0, help="for the resampling (default 0)")
    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print one JSON object in place of the summary")
    add("--report", type=Path, metavar="OUT.html", help="write a page that opens offline")
    add("--notebook", type=Path, metavar="OUT.ipynb", help="keep the report's executed notebook")


def _require_writable(source: Path, outputs: list[Path]) -> None:
    if source.exists() and not source.is_file():
        raise DataError(f"a report needs an ordinary file to read, and {source} is not one")
    if len({path.resolve() for path in outputs}) < len(outputs):
        raise DataError("the report and the notebook need different names")
    for path in outputs:
        if path.exists() and source.exists() and path.samefile(source):
            raise DataError(f"{path} is the input file: choose another name")
        folder = next(parent for parent in path.resolve().parents if parent.exists())
        if (path.exists() and not path.is_file()) or not (
            folder.is_dir() and os.access(folder, os.W_OK)
        ):
            raise DataError(f"cannot write to {path}")


def _require_suffix(path: Path | None, *suffixes: str) -> None:
    """A slip of the arguments must not replace a file of data."""
    if path and path.suffix.lower() not in suffixes:
        raise DataError(f"the name {path} must end in {suffixes[0]}")


def run(options: argparse.Namespace) -> int:
    given = {name: value for name, value in vars(options).items() if name not in _OUTPUT_OPTIONS}
    request = Request.of(given)
    outputs = [path for path in (options.report, options.notebook) if path]
    if outputs:
        require_workbook("a report")
        _require_writable(Path(request.file), outputs)
        _require_suffix(options.report, ".html", ".htm")
        _require_suffix(options.notebook, ".ipynb")
    analysis = analyse(request, step)
    results, is_whole = analysis.results, True
    if options.json:
        print(json.dumps(results, indent=2, allow_nan=False), flush=True)
    else:
        print(*map(printable, summary(results)), sep="\n", flush=True)
    if outputs:
        from fatiguelife._build import report

        with step("the report"):
            is_whole = report.write(given, options.report, options.notebook)
        tell(f"Wrote {' and '.join(map(str, outputs))}")
    if analysis.errors:
        return confess(analysis.errors[0])
    if not is_whole:
        tell(f"error: a part of the report is missing: {OUR_ERROR}")
        return OUR_FAULT
    return 0 if results["status"] == "ok" else NO_ESTIMATE
