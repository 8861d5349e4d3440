"""What an analysis found, in sentences. They are plain text, and may hold the user's own."""

import math

from fatiguelife._analysis import conclusions, evidence, tables, verdicts
from fatiguelife._analysis.laws import title
from fatiguelife._analysis.wording import (
    Results,
    chance,
    figure,
    listed,
    lives,
    part_name,
    place,
    questions,
    setting_text,
    with_flags,
)

# Parts of notes that have a sentence of their own, or that are advice for Python.
_SAID_ELSEWHERE = ("alpha is taken to be", "the failures are spread", "pass method=")


def findings(results: Results) -> list[str]:
    """All but the warnings and `evidence.better_law`, which go above them."""
    said = _assumed_shape(results)
    if results["groups"]:
        said += _of_groups(results)
    elif results["status"] == "no_estimate":
        said += _no_estimate(results)
    said += conclusions.estimates(results) + _of_regression(results)
    said += conclusions.bounds(results) + conclusions.disagreements(results)
    said += _beyond_the_data(results) + _with_no_model(results)
    said += verdicts.of_law(results) + verdicts.of_regression(results)
    said += verdicts.of_influence(results) + _of_search(results) + _of_limits(results)
    return said + _notes(results) + _unanswered(results)


def _of_search(results: Results) -> list[str]:
    return [
        f"The likelihood{place(part)} can have several local maxima. "
        f"{part['search'][0].upper()}{part['search'][1:]}."
        for part in [results, *results["groups"]]
        if part["search"] and (part["other_maxima"] or results["shape_formula"])
    ]


def _of_limits(results: Results) -> list[str]:
    return [
        f"The {title(law)} distribution has no finite maximum likelihood estimate{place(part)}. "
        "Its results come from the limiting distribution, which the fit approaches as the "
        "likelihood rises."
        for part in [results, *results["groups"]]
        for law in part["rival_limits"]
    ]


def _notes(results: Results) -> list[str]:
    found = [one for _, one in tables.parameters(results)]
    asked = (question for life in lives(results) for question in questions(life))
    found += [one for question in asked for one in question.answers.values()]
    notes = dict.fromkeys(part for one in found if one for part in one["note"].split("; "))
    kept = [note for note in notes if note and not note.startswith(_SAID_ELSEWHERE)]
    return [f"Note on one or more of the confidence bounds: {note}." for note in kept]


def _unanswered(results: Results) -> list[str]:
    """Questions with one cause share a sentence, and the main cause is not repeated."""
    names: dict[str, list[str]] = {}
    for name, why in results["problems"].items():
        names.setdefault(why, []).append(name)
    said = []
    for why, asked in names.items():
        if results["message"] and why.startswith(results["message"]):
            why = "there is no estimate" + why.removeprefix(results["message"])
        parts = listed([f"the {part_name(name)}" for name in asked])
        said.append(f"T{parts[1:]} could not be computed: {with_flags(why)}.")
    return said


_FROM_THE_LIMIT = (
    "The Birnbaum-Saunders results above come from the limiting distribution, which the fit "
    "approaches as the likelihood rises."
)


def _why_no_estimate(where: str, message: str) -> str:
    reason = message[:1].upper() + message[1:]
    return f"There is no finite maximum likelihood estimate{where}. {reason}."


def _no_estimate(results: Results) -> list[str]:
    under = f" under the {title(results['law'])} distribution" * bool(results["rival_loglik"])
    said = [_why_no_estimate(under, results["message"])]
    if results["supremum"] is not None:
        said.append(_FROM_THE_LIMIT if evidence.is_beaten(results) else _what_is_known(results))
    return said


def _with_no_model(results: Results) -> list[str]:
    if results["status"] != "no_estimate" or results["groups"]:
        return []
    said = []
    if seen := results["observed"]:
        method = "Turnbull" if results["scheme"] == "interval" else "Kaplan-Meier"
        entry = seen.get("entry")
        given = f" among units that reached age {figure(entry)}" if entry else ""
        said.append(
            f"The {method} estimate of the reliability at {figure(seen['time'])}, which assumes no "
            f"distribution, is {chance(seen['survival'])}{given}."
        )
    if not results["failures"] and results["scheme"] == "type1" and not results["late"]:
        bound = (1 - results["level"]) ** (1 / results["n"])
        said.append(
            f"With {100 * results['level']:g}% confidence, that reliability is at least "
            f"{chance(bound)} (the binomial, or success-run, bound)."
        )
    return said


def _what_is_known(results: Results) -> str:
    alpha, beta = (results["intervals"].get(name) or {} for name in ("alpha", "beta"))
    if alpha.get("estimate") == 0:
        return (
            "The data show roughly when units fail, but not how small the scatter is. Use the "
            "confidence bounds and not the estimates, which treat all lifetimes as equal."
        )
    if beta.get("estimate") == 0:
        return (
            "The data show how older units fail, but they do not determine the median or the lower "
            "quantiles. Use the confidence bounds and not the estimates."
        )
    return (
        "The data show how soon the first units fail, but not how long most will last. Low "
        "quantiles and the reliability still have estimates and confidence bounds. The estimates "
        "come from the limiting distribution, which the fit approaches as the likelihood rises. "
        "The median and the shape have, at most, lower confidence bounds."
    )


def _beyond_the_data(results: Results) -> list[str]:
    b10, last = results["b10"] or {}, (results["observed"] or {}).get("time", math.inf)
    times = {"B10 life": b10.get("estimate") or b10.get("low"), "median": results["median"]}
    beyond = [name for name, life in times.items() if life and life > last]
    if len(beyond) == 2:
        return [
            "The B10 life and the median lie beyond the last observed time, so they are "
            "extrapolations that depend on the model."
        ]
    return [
        f"The {name} lies beyond the last observed time, so it is an extrapolation that depends on "
        "the model."
        for name in beyond
    ]


def _assumed_shape(results: Results) -> list[str]:
    if not (bounds := results["by_shape"]):
        return []
    b10s = [tables.rough(one["b10"], results) for one in bounds if one["b10"] is not None]
    said = [
        f"The shape alpha is assumed to be {results['known_alpha']:g}, and the confidence bounds "
        "do not allow for any error in that value. For shapes from half to twice that value, the "
        f"lower bound on the B10 life ranges from {figure(min(b10s, default=None))} to "
        f"{figure(max(b10s, default=None))}."
    ]
    if (test := results["shape_test"]) and test["pvalue"] <= 0.05:
        said.append(f"The data reject the assumed shape (p = {test['pvalue']:.2g}).")
    return said


def _model(results: Results) -> list[str]:
    name = results["shape_name"] or "the shape"
    if not results["shape_formula"]:
        said = [
            f"The model is {results['formula']}. It is an accelerated failure time model, in which "
            "the coefficients act on the logarithm of the median life."
        ]
    else:
        said = [
            f"The model is {results['formula']}, with a shape that depends on "
            f"{results['shape_formula']}. The coefficients marked shape[...] act on the logarithm "
            f"of {name}, and the others on the logarithm of the median life."
        ]
    if ends := [f"{figure(one['value'])}{place(one)}" for one in results["shape_range"]]:
        said.append(f"Within the data, the fitted {name} ranges from {' to '.join(ends)}.")
    if results["law"] == "weibull" and results["shape_name"]:
        common = results["intervals"].get(name)
        value = f", which is {figure(1 / common['estimate'])}" if common else ""
        said.append(f"The usual Weibull shape parameter is 1 / {name}{value}.")
    return said


def _of_regression(results: Results) -> list[str]:
    if not (results["formula"] and (results["intervals"] or results["rival_loglik"])):
        return []
    said = _model(results) + _effects(results)
    if not results["predictions"]:
        said.append(
            "To estimate the B10 life and other quantiles, give covariate values with --at."
        )
    if near := [
        setting_text(life["at"])
        for life in results["predictions"]
        if life["outside"] and not any(one["far"] for one in life["outside"])
    ]:
        said.append(
            f"The predictions at {'; '.join(near)} lie outside the range of the data, so they are "
            "extrapolations that depend on the formula."
        )
    return said


def _effects(results: Results) -> list[str]:
    alike: dict[tuple[str, str], list[Results]] = {}
    for effect in results["effects"]:
        alike.setdefault((effect["kind"], effect["covariate"]), []).append(effect)
    said = []
    for (kind, name), found in alike.items():
        name, is_power = f"column {name}" if name.isdigit() else name, kind == "power"
        if found[0]["value"] is None:
            what = f"power of {name}" if is_power else "activation energy"
            said.append(f"The {what} depends on other covariates, so it has no single value.")
            continue
        values = listed(
            [f"{one['value']:.3g}{' eV' * (not is_power)}{place(one)}" for one in found]
        )
        life = "The median life" if results["shape_formula"] else "Life"
        lead = f"{life} varies as {name} to the power" if is_power else "The activation energy is"
        under = " for the median life" * bool(results["shape_formula"] and not is_power)
        under += f", under the {title(results['law'])} model" * bool(results["rejected_by"])
        said.append(f"{lead} {values}{under}.")
    return said


def _of_groups(results: Results) -> list[str]:
    said = verdicts.of_groups(results)
    for group in results["groups"]:
        if group["message"]:
            said.append(_why_no_estimate(place(group), group["message"]))
        said += [f"In group {group['name']!r}, t{text[1:]}" for text in _unanswered(group)]
    return said
