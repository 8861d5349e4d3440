"""An analysis in words. Everything here is plain text, and may hold the user's own."""

import textwrap
from typing import Any

from fatiguelife._analysis.analysis import setting_text

Results = dict[str, Any]

TEST_NAMES = {"ad": "Anderson-Darling", "cvm": "Cramer-von Mises", "ks": "Kolmogorov-Smirnov"}
MODEL_NAMES = {"weibull": "Weibull", "lognormal": "lognormal"}
_SCHEMES = {
    "complete": "no censoring",
    "type1": "type I censoring: all stopped at one time",
    "type2": "type II censoring: all stopped at the last failure",
    "right": "suspensions at various times",
    "interval": "failures found at inspections",
}
_PARAMETERS = {"alpha": "shape alpha", "beta": "median beta"}


def figure(value: float | None) -> str:
    if value is None:
        return "unbounded"
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e12 else f"{value:.4g}"


def _chance(value: float) -> str:
    """With enough digits to tell it from certainty."""
    return next((text for n in range(4, 13) if (text := f"{value:.{n}g}") != "1"), "1")


def what_was_read(results: Results) -> list[str]:
    columns = ", ".join(f"{role} from {name!r}" for role, name in results["columns"].items())
    return [
        f"Columns: {columns}.",
        f"Units: {results['n']:,}; failures: {results['failures']:,}; suspensions: "
        f"{results['censored']:,} ({_SCHEMES[results['scheme']]}).",
        *results["notes"],
    ]


def estimates(results: Results) -> list[list[str]]:
    """Rows of quantity, estimate, limits and method."""
    rows = [
        _row(_PARAMETERS.get(k, k), found) for k, found in results["intervals"].items() if found
    ]
    for life in [results, *results["predictions"]]:
        at = f" at {setting_text(life['at'])}" if life.get("at") else ""
        named = [("B10 life", life["b10"])]
        named += [(f"B{100 * found['p']:g} life", found) for found in life["quantiles"]]
        rows += [_row(name + at, found) for name, found in named if found]
        if found := life["reliability"]:
            name = f"reliability to {figure(found['time'])}{at}"
            rows.append(
                [
                    name,
                    _chance(found["estimate"]),
                    f"at least {_chance(found['low'])}",
                    found["method"],
                ]
            )
    return rows


def _row(name: str, found: Results) -> list[str]:
    low = figure(found["low"])
    limits = f"at least {low}" if found["side"] == "lower" else f"{low} to {figure(found['high'])}"
    return [name, figure(found["estimate"]), limits, found["method"]]


def findings(results: Results) -> list[str]:
    said = _no_estimate(results) if results["status"] != "ok" else _estimate(results)
    for life in [results, *results["predictions"]]:
        said += _rivals(life)
    notes = {found["note"] for found in results["intervals"].values() if found and found["note"]}
    said += [f"The limits are {note}." for note in sorted(notes)]
    return said + [f"No {name}: {why}." for name, why in results["problems"].items()]


def _no_estimate(results: Results) -> list[str]:
    said = [f"There is no finite estimate: {results['message']}."]
    if seen := results["observed"]:
        method = "Turnbull" if results["scheme"] == "interval" else "Kaplan-Meier"
        said.append(
            f"With no model ({method}), the fraction surviving to {figure(seen['time'])} is "
            f"{_chance(seen['survival'])}."
        )
    if not results["failures"] and results["scheme"] == "type1":
        bound = (1 - results["level"]) ** (1 / results["n"])
        said.append(f"With {100 * results['level']:g}% confidence it is at least {_chance(bound)}.")
    return said


def _estimate(results: Results) -> list[str]:
    said, level = [], f"{100 * results['level']:g}%"
    if b10 := results["b10"]:
        said.append(
            f"Half of such units fail by {figure(results['beta'])}, and a tenth by "
            f"{figure(b10['estimate'])}. With {level} confidence, nine in ten last at least "
            f"{figure(b10['low'])}."
        )
    if results["beta"] and results["observed"] and results["beta"] > results["observed"]["time"]:
        said.append("The median lies beyond the last time observed, so it rests on the model.")
    if results["formula"]:
        said.append(
            f"The model is {results['formula']}; coefficients act on the log of the median."
        )
        if not results["predictions"]:
            said.append("For B10 and other lives, give values of the covariates with `at=`.")
    if test := results["fit_tests"].get("ad"):
        verdict = "gives no reason to doubt" if test["pvalue"] > 0.05 else "casts doubt on"
        note = f" ({test['note']})" if test["note"] else ""
        said.append(
            f"The Anderson-Darling test of fit {verdict} the model: p = {test['pvalue']:.2g}{note}."
        )
    return said


def _rivals(life: Results) -> list[str]:
    rivals = {MODEL_NAMES[name]: value for name, value in life["rival_b10"].items() if value}
    if not rivals:
        return []
    at = f" at {setting_text(life['at'])}" if life.get("at") else ""
    others = " and ".join(f"{figure(value)} under the {name}" for name, value in rivals.items())
    if not (life["b10"] and life["b10"]["estimate"]):
        return [f"B10{at} is {others}; with no fit to compare, treat these as rough."]
    gap = max(abs(value / life["b10"]["estimate"] - 1) for value in rivals.values())
    return [f"B10{at} is {others}: the choice of model moves it by up to {gap:.0%}."]


def summary(results: Results) -> list[str]:
    """The lines for a terminal."""

    def wrapped(sentences: list[str]) -> list[str]:
        return [
            line for text in sentences for line in textwrap.wrap(text, 96, subsequent_indent="  ")
        ]

    lines = [
        f"Birnbaum-Saunders analysis of {results['file']}",
        "",
        *wrapped(what_was_read(results)),
    ]
    if rows := estimates(results):
        rows.insert(0, ["", "estimate", f"{100 * results['level']:g}% limits", "method"])
        widths = [max(len(row[k]) for row in rows) for k in range(4)]
        lines += ["", *("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)]
    return [*lines, "", *wrapped(findings(results))]
