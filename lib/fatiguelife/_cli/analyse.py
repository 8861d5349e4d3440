"""Analyse a file of failure times (CSV, TSV, text, xlsx, xls or ods).

The command fits the Birnbaum-Saunders, Weibull and lognormal distributions by maximum
likelihood. It prints estimates, confidence intervals and a goodness-of-fit test. By default the
intervals come from a parametric bootstrap of the signed likelihood root (the 'calibrated'
method). The tests and parameters are those of the Birnbaum-Saunders distribution, unless --law
chooses another. Most files need no options.

examples:
  fatiguelife analyse times.csv
  fatiguelife analyse times.xlsx --sheet "Rig 2" --mission 80 --report times.html
  fatiguelife analyse field.csv --time hours --status cens --failure 0 --json
  fatiguelife analyse failures.txt --n 96 --end 135 --quantiles 0.01,0.5
  fatiguelife analyse survivors.csv --alpha 0.5 --mission 80
  fatiguelife analyse motors.csv --formula "hours ~ arrhenius(celsius)" --at celsius=130
  fatiguelife analyse coupons.csv --runout 1e7 --formula "cycles ~ log(stress)"
  fatiguelife analyse coupons.csv --formula "cycles ~ log(stress)" --shape "log(stress)"
  fatiguelife analyse bearings.csv --law weibull
  fatiguelife analyse fleet.csv --where "year>=2020" --by supplier

exit status:
  0  the analysis succeeded
  1  there was an error in fatiguelife itself
  2  the file or an option is invalid or ambiguous
  3  there is no finite maximum likelihood estimate
With status 1 or 3, every result that could be computed is still written.
"""

import argparse
import json
import os
from pathlib import Path

from fatiguelife._analysis.wording import DEFAULT_LAW, OUR_ERROR, SIDES, printable
from fatiguelife._cli import reading
from fatiguelife._cli.extras import require_workbook
from fatiguelife._cli.terminal import OUR_FAULT, confess, importing, step, tell
from fatiguelife._errors import DataError

NO_ESTIMATE = 3
_OUTPUT_OPTIONS = ("json", "report", "notebook", "run")


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the file of failure times")
    reading.add_options(parser)
    add = parser.add_argument_group("what to estimate").add_argument
    add(
        "--law",
        metavar="NAME",
        default=DEFAULT_LAW,
        help="the distribution for the whole analysis: birnbaum_saunders (the default), weibull, "
        "lognormal, or student, which gives outliers less weight and has 4 degrees of freedom "
        "(student:7 has 7)",
    )
    add(
        "--formula",
        help="fit a regression, such as 'cycles ~ log(stress)'; the formula may use log, log10, "
        "arrhenius, exp, sqrt, center, scale, I and C",
    )
    add(
        "--shape",
        metavar="TERMS",
        help="let the logarithm of a regression's shape be linear in these terms, such as "
        "'log(stress)'; for a constant median, give --formula 'hours ~ 1'",
    )
    add(
        "--by",
        metavar="COLUMN",
        help="fit each group in this column separately, and test whether the groups differ",
    )
    add(
        "--at",
        metavar="NAME=VALUE,...",
        action="append",
        help="the covariate values at which a regression predicts; may be repeated",
    )
    add(
        "--quantiles",
        metavar="P,...",
        action="append",
        help="also estimate the times by which these fractions of units fail, such as 0.01,0.5; "
        "the B10 life (0.1) is always given",
    )
    add(
        "--mission",
        type=float,
        metavar="TIME",
        help="estimate the reliability (the probability of survival) at this time",
    )
    add(
        "--side",
        choices=SIDES,
        help="give lower confidence bounds, upper bounds or two-sided intervals for the B10 "
        "life, the quantiles and the reliability (default: lower bounds, but two-sided "
        "intervals for --quantiles)",
    )
    add(
        "--alpha",
        type=float,
        help="assume this value of the Birnbaum-Saunders shape, which gives confidence bounds even "
        "with one failure or none",
    )
    add("--level", type=float, default=0.95, help="the confidence level (default 0.95)")
    add("--seed", type=int, default=0, help="the random seed for the bootstrap (default 0)")
    add = parser.add_argument_group("output").add_argument
    add(
        "--json",
        action="store_true",
        help="print the results as one JSON object instead of the summary",
    )
    add(
        "--report",
        type=Path,
        metavar="OUT.html",
        help="write an HTML report with figures, which opens without a network",
    )
    add(
        "--notebook",
        type=Path,
        metavar="OUT.ipynb",
        help="save the report as an executed Jupyter notebook",
    )


def _require_writable(source: Path, outputs: list[Path]) -> None:
    if source.exists() and not source.is_file():
        raise DataError(f"a report can be made only from a regular file, and {source} is not one")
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
    """A mistake in the arguments must not replace a file of data."""
    if path and path.suffix.lower() not in suffixes:
        raise DataError(f"the name {path} must end in {suffixes[0]}")


def run(options: argparse.Namespace) -> int:
    with importing():
        from fatiguelife._analysis.groups import analyse
        from fatiguelife._analysis.request import Request
        from fatiguelife._analysis.summary import summary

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
