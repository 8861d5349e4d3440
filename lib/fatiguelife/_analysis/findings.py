"""What an analysis found, in sentences. They are plain text, and may hold the user's own."""

import math
import re

from fatiguelife._analysis import verdicts
from fatiguelife._analysis.wording import Results, chance, figure, place, setting_text


def findings(results: Results) -> list[str]:
    """All but the warnings and `verdicts.better_law`, which go above them."""
    said = _assumed_shape(results)
    if results["groups"]:
        said += _of_groups(results)
    else:
        said += _no_estimate(results) if results["status"] != "ok" else _estimate(results)
    said += verdicts.of_law(results) + verdicts.of_regression(results)
    return said + verdicts.rival_lives(results) + _notes(results) + _unanswered(results)


def _notes(results: Results) -> list[str]:
    parts = [results, *results["groups"]]
    limits = [found for part in parts for found in (*part["intervals"].values(), part["b10"])]
    notes = {found["note"] for found in limits if found}
    if alpha := results["known_alpha"]:  # that has a sentence of its own
        notes = {
            note.removeprefix(f"alpha is taken to be {alpha:g}").lstrip("; ") for note in notes
        }
    return [f"About the limits: {note}." for note in sorted(notes - {""})]


def _unanswered(results: Results) -> list[str]:
    """Questions with one cause share a sentence, and the main cause is not repeated."""
    names: dict[str, list[str]] = {}
    for name, why in results["problems"].items():
        names.setdefault(why, []).append(name)
    said = []
    for why, asked in names.items():
        if results["message"] and why.startswith(results["message"]):
            why = "there is no estimate" + why.removeprefix(results["message"])
        said.append(f"No {' or '.join(asked)}: {why}.")
    return said


def _no_estimate(results: Results) -> list[str]:
    said = [f"There is no finite estimate: {results['message']}."]
    if results["supremum"] is not None:
        said.append(_what_is_known(results))
    said += _b10(results) + _beyond_the_data(results)
    if seen := results["observed"]:
        method = "Turnbull" if results["scheme"] == "interval" else "Kaplan-Meier"
        given = f", of those that reached {figure(seen['entry'])}" if seen.get("entry") else ""
        said.append(
            f"With no model ({method}), the fraction surviving to {figure(seen['time'])} is "
            f"{chance(seen['survival'])}{given}."
        )
    if not results["failures"] and results["scheme"] == "type1" and not results["late"]:
        bound = (1 - results["level"]) ** (1 / results["n"])
        said.append(f"With {100 * results['level']:g}% confidence it is at least {chance(bound)}.")
    return said


def _what_is_known(results: Results) -> str:
    alpha, beta = (results["intervals"].get(name) or {} for name in ("alpha", "beta"))
    if alpha.get("estimate") == 0:
        return (
            "So the data show about when units fail, but not how little their lives differ. Rely "
            "on the limits, and not on the estimates, which take all lives to be equal."
        )
    if beta.get("estimate") == 0:
        return (
            "So the data show how the older units fail, but not the median or the early lives. "
            "Rely on the limits, and not on the estimates."
        )
    return (
        "So the data show how soon the first units fail, but not how long most will last. Early "
        "lives and reliability have estimates and limits, from the law that the best fits tend to. "
        "The median and the shape have lower limits at most."
    )


def _b10(results: Results) -> list[str]:
    if not (b10 := results["b10"]):
        return []
    said, tenth, median = "", b10["estimate"], results["beta"]
    if median:
        said = f"Half of such units fail by {figure(median)}, and a tenth by {figure(tenth)}. "
    elif tenth:
        said = f"A tenth of such units fail by {figure(tenth)}. "
    if b10["low"] == 0:
        return [f"{said}The data set no lower limit on the time that nine in ten last."]
    level = f"{100 * results['level']:g}%"
    return [f"{said}With {level} confidence, nine in ten last at least {figure(b10['low'])}."]


def _beyond_the_data(results: Results) -> list[str]:
    b10, last = results["b10"] or {}, (results["observed"] or {}).get("time", math.inf)
    lives = {"B10": b10.get("estimate") or b10.get("low"), "The median": results["beta"]}
    beyond = [name for name, life in lives.items() if life and life > last]
    if len(beyond) == 2:
        return ["B10 and the median lie beyond the last time observed, so they rest on the model."]
    return [
        f"{name} lies beyond the last time observed, so it rests on the model." for name in beyond
    ]


def _assumed_shape(results: Results) -> list[str]:
    if not (bounds := results["by_shape"]):
        return []
    lives = [one["b10"] for one in bounds]
    said = [
        f"The shape alpha is taken to be {results['known_alpha']:g}, and the limits do not allow "
        f"for any error in it. Between half and twice that shape, the bound on B10 runs from "
        f"{figure(min(lives))} to {figure(max(lives))}."
    ]
    if (test := results["shape_test"]) and test["pvalue"] <= 0.05:
        said.append(f"The data speak against that shape: p = {test['pvalue']:.2g}.")
    return said


def _estimate(results: Results) -> list[str]:
    said = _b10(results) + _beyond_the_data(results)
    if not results["formula"]:
        return said
    said.append(f"The model is {results['formula']}; coefficients act on the log of the median.")
    terms = results["intervals"]
    for term, found in terms.items():
        inside = term.partition("(")[2].removesuffix(")")
        if found and sum(inside in other for other in terms) == 1:  # no other term has it
            said += _meaning(term, found["estimate"])
    if not results["predictions"]:
        said.append("For B10 and other lives, give values of the covariates with `at=`.")
    if near := [
        setting_text(life["at"])
        for life in results["predictions"]
        if life["outside"] and not any(one["far"] for one in life["outside"])
    ]:
        said.append(
            f"The lives at {'; '.join(near)} lie outside the data, and rest on the formula."
        )
    return said


def _meaning(term: str, coefficient: float) -> list[str]:
    if not (found := re.fullmatch(r"(arrhenius|log|log10)\((.+)\)", term)):
        return []
    if found[1] == "arrhenius":
        return [f"The activation energy is {coefficient:.3g} eV."]
    power = coefficient / (math.log(10) if found[1] == "log10" else 1)
    name = found[2].strip("`")
    return [f"Life varies as {'column ' * name.isdigit()}{name} to the power {power:.3g}."]


def _of_groups(results: Results) -> list[str]:
    said = verdicts.of_groups(results)
    for group in results["groups"]:
        if group["message"]:
            said.append(f"There is no finite estimate{place(group)}: {group['message']}.")
        said += [f"In group {group['name']!r}: {text}" for text in _unanswered(group)]
    return said
