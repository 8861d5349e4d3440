"""An analysis's tables, as rows of plain text whose first row is the header."""

from fatiguelife._analysis import evidence
from fatiguelife._analysis.wording import (
    MODEL_NAMES,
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

_PARAMETERS = {"alpha": "shape alpha", "beta": "median beta"}
_KINDS = {"lower": "lower bound", "upper": "upper bound", "both": "two-sided interval"}
_KEY = (
    "Bounds are calibrated unless another method is named: they come from a parametric bootstrap "
    "of the signed likelihood root, and are rounded outward to the digits that it supports."
)


def tables(results: Results) -> list[Table]:
    found = [_parameters(results), *(_side_by_side(life, results) for life in lives(results))]
    return [table for table in [*found, _by_shape(results)] if len(table) > 1]


def key(results: Results) -> list[str]:
    """A sentence to put below the tables, if any bound in them was simulated."""
    asked = (question for life in lives(results) for question in questions(life))
    methods = {one["method"] for question in asked for one in question.answers.values()}
    return [_KEY] * ("calibrated" in methods)


def _kind(found: Results) -> str:
    return f"{100 * found['level']:g}% {_KINDS[found['side']]}"


def _estimate(found: Results) -> str:
    return (chance if "time" in found else figure)(found["estimate"])


def _bounds(found: Results) -> str:
    ends = {"lower": ["low"], "upper": ["high"], "both": ["low", "high"]}[found["side"]]
    text = " to ".join(bound(found, end) for end in ends)
    return text if found["method"] == "calibrated" else f"{text} ({found['method']})"


def _parameters(results: Results) -> Table:
    header = ["Birnbaum-Saunders", "estimate", f"{100 * results['level']:g}% {_KINDS['both']}"]
    return [header] + [
        [_PARAMETERS.get(name, name) + place(part), _estimate(found), _bounds(found)]
        for part in [results, *results["groups"]]
        for name, found in part["intervals"].items()
        if found
    ]


def _side_by_side(life: Results, results: Results) -> Table:
    asked, fitted = questions(life), life if "rival_loglik" in life else results
    laws = [law for law in MODEL_NAMES if any(law in question.answers for question in asked)]
    rows = [[place(life).strip(), *map(MODEL_NAMES.__getitem__, laws)]]
    if asked and len(logliks := evidence.logliks(fitted)) > 1:
        close = evidence.close_to_best(fitted)
        texts = {k: f"{v:,.2f}" + " (clearly worse)" * (k not in close) for k, v in logliks.items()}
        rows.append(["log-likelihood", *(texts.get(law, "") for law in laws)])
    for question in asked:
        for kind, text in [("estimate", _estimate), (_kind(question.first), _bounds)]:
            cells = [text(one) if (one := question.answers.get(law)) else "" for law in laws]
            if (row := [f"{question.name}, {kind}", *cells]) not in rows:
                rows.append(row)
    return rows


def _by_shape(results: Results) -> Table:
    """The lower bounds at shapes around the one that was assumed."""
    mission = results["reliability"]
    rows = [["if alpha is", "B10 is at least", *(["reliability is at least"] if mission else [])]]
    for one in results["by_shape"]:
        row = [figure(one["alpha"]), figure(rough(one["b10"], results))]
        rows.append(row + ([chance(rough(one["reliability"], results, True))] if mission else []))
    return rows


def rough(value: float, results: Results, is_chance: bool = False) -> float:
    """A lower bound at another shape, to two digits unless no failure makes it exact."""
    error = value * bool(results["failures"]) if value else 0.0
    return value and rounded_outward(value, error, "low", is_chance=is_chance)
