"""An analysis's tables, as rows of plain text whose first row is the header."""

from fatiguelife._analysis import evidence, laws
from fatiguelife._analysis.wording import (
    Results,
    bound,
    chance,
    figure,
    lives,
    place,
    questions,
    rounded_outward,
)

Table = list[list[str]]

_KINDS = {
    "lower": "lower confidence bound",
    "upper": "upper confidence bound",
    "both": "confidence interval",
}
_METHODS = {
    "calibrated": (
        "Unless another method is named, the confidence intervals and bounds come from a "
        "parametric bootstrap of the signed likelihood root (the 'calibrated' method). They are "
        "rounded outward to the digits that the simulation supports."
    ),
    "profile": (
        "Confidence intervals and bounds marked (profile) come from the profile likelihood, which "
        "is a large-sample method."
    ),
    "exact": (
        "Confidence bounds marked (exact) are calculated from the probability that no unit fails, "
        "given the assumed shape."
    ),
}
_B_LIVES = "The B10 life is the time by which 10% of units fail"


def tables(results: Results) -> list[Table]:
    found = [_parameters(results), *(_side_by_side(life, results) for life in lives(results))]
    return [table for table in [*found, _by_shape(results)] if len(table) > 1]


def key(results: Results) -> list[str]:
    """Sentences to put below the tables, which explain the methods and the terms in them."""
    asked = [question for life in lives(results) for question in questions(life)]
    found = [one for question in asked for one in question.answers.values()]
    found += [one for _, one in parameters(results)]
    methods = {one["method"] for one in found if one}
    said = [text for method, text in _METHODS.items() if method in methods]
    if fractions := {one.first.get("p", 0.1) for one in asked if "time" not in one.first}:
        others = ", and likewise for other percentages (B50 is the median)" * (fractions != {0.1})
        said.append(f"{_B_LIVES}{others}.")
    return said


def _kind(found: Results) -> str:
    return f"{100 * found['level']:g}% {_KINDS[found['side']]}"


def _estimate(found: Results) -> str:
    return (chance if "time" in found else figure)(found["estimate"])


def _bounds(found: Results) -> str:
    ends = {"lower": ["low"], "upper": ["high"], "both": ["low", "high"]}[found["side"]]
    text = " to ".join(bound(found, end) for end in ends)
    return text if found["method"] == "calibrated" else f"{text} ({found['method']})"


def _label(name: str, part: Results) -> str:
    if name == part["shape_name"] and name != "shape":
        return f"shape {name}"
    return "median beta" if name == "beta" and not part.get("formula") else name


def parameters(results: Results) -> list[tuple[str, Results]]:
    """Each parameter's label and interval. A shape that has a formula comes once a setting."""
    found = [
        (_label(name, part) + place(part), one)
        for part in [results, *results["groups"]]
        for name, one in part["intervals"].items()
    ]
    found += [
        (_label(results["shape_name"], results) + place(life), life["shape"])
        for life in results["predictions"]
    ]
    return [(label, one) for label, one in found if one]


def _parameters(results: Results) -> Table:
    kind = f"{100 * results['level']:g}% {_KINDS['both']}"
    rows = [[label, _estimate(found), _bounds(found)] for label, found in parameters(results)]
    return [[laws.heading(results["law"]), "estimate", kind], *rows]


def _side_by_side(life: Results, results: Results) -> Table:
    asked, fitted = questions(life), life if "rival_loglik" in life else results
    shown = [law for law in life["by_law"] if any(law in question.answers for question in asked)]
    rows = [[place(life).strip(), *map(laws.title, shown)]]
    if asked and len(logliks := evidence.logliks(fitted)) > 1:
        close = evidence.close_to_best(fitted)
        texts = {k: f"{v:,.2f}" + " (clearly worse)" * (k not in close) for k, v in logliks.items()}
        rows.append(["log-likelihood", *(texts.get(law, "") for law in shown)])
    for question in asked:
        for kind, text in [("estimate", _estimate), (_kind(question.first), _bounds)]:
            cells = [text(one) if (one := question.answers.get(law)) else "" for law in shown]
            if (row := [f"{question.name}, {kind}", *cells]) not in rows:
                rows.append(row)
    return rows


def _by_shape(results: Results) -> Table:
    """The lower bounds at shapes around the one that was assumed."""
    mission = results["reliability"]
    quantities = ["B10 life", *(["reliability"] if mission else [])]
    kind = f"{100 * results['level']:g}% lower bound"
    rows = [["assumed alpha", *(f"{name}, {kind}" for name in quantities)]]
    for one in results["by_shape"]:
        row = [figure(one["alpha"]), figure(rough(one["b10"], results))]
        rows.append(row + ([chance(rough(one["reliability"], results, True))] if mission else []))
    return rows


def rough(value: float, results: Results, is_chance: bool = False) -> float:
    """A lower bound at another shape, to two digits unless no failure makes it exact."""
    error = value * bool(results["failures"]) if value else 0.0
    return value and rounded_outward(value, error, "low", is_chance=is_chance)
