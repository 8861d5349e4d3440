"""What the tests of a model say, in sentences that claim no more than was tested."""

from fatiguelife._analysis.evidence import rejects
from fatiguelife._analysis.laws import title
from fatiguelife._analysis.wording import Results, figure, listed, place, setting_text

_FEW_FAILURES = 20
_BEYOND_BOUNDARY = (
    "failure times are more widely spread than the Birnbaum-Saunders distribution allows, so the "
    "data contradict that model. (However large alpha is, the distribution limits how far apart "
    "the first few per cent of failures can be.)"
)
_OUTWEIGHED = "This does not outweigh the other evidence against the model."


def _p(test: Results) -> str:
    return f"p = {test['pvalue']:.2g}" if test["pvalue"] >= 1e-12 else "p < 1e-12"


def _weakness(results: Results) -> str:
    if results["warnings"]:
        return " A test of fit cannot detect the problem described in the warning above."
    if results["failures"] < _FEW_FAILURES:
        return (
            f" With only {results['failures']} failures, a test of fit has little power and could "
            "miss a large departure."
        )
    return ""


def of_law(results: Results) -> list[str]:
    said = [f"The {_BEYOND_BOUNDARY}"] * ("boundary" in results["rejected_by"])
    if not (test := results["fit_tests"].get("ad")):
        return said
    law = f"the {title(results['law'])} distribution"
    law += " with its shape estimated from the data" * bool(results["known_alpha"])
    outcome = _p(test)
    if rejects(test):
        verdict = f"rejects {law} at the 5% level ({outcome})."
    elif results["rejected_by"]:
        verdict = f"gives {outcome}. {_OUTWEIGHED}"
    else:
        verdict = f"does not reject {law} ({outcome}).{_weakness(results)}"
    note = f" Note that {test['note']}." * bool(test["note"])
    return [*said, f"The Anderson-Darling goodness-of-fit test {verdict}{note}"]


_SUBJECTS = {
    "formula": "the formula",
    "shape": "the common shape",
    "shape_formula": "the formula for the shape",
    "law": "the distribution",
}
_OF_REGRESSION = {
    "formula": (
        "A lack-of-fit test rejects the formula ({}), so its predictions are unreliable, "
        "especially outside the range of the data.",
        "A lack-of-fit test does not reject the formula ({}).",
    ),
    "shape": (
        "A likelihood ratio test rejects a common shape for all settings ({}). The model assumes "
        "one, so it may overestimate the B10 life where the scatter is greatest.",
        "A likelihood ratio test does not reject a common shape for all settings ({}).",
    ),
    "shape_formula": (
        "A likelihood ratio test rejects the formula for the shape, against a separate shape at "
        "each setting ({}), so the B10 life may be overestimated where the scatter is greater "
        "than the formula allows.",
        "A likelihood ratio test does not reject the formula for the shape, against a separate "
        "shape at each setting ({}).",
    ),
    "law": (
        "A residual-based test rejects the {law} distribution ({}).",
        "A residual-based test does not reject the {law} distribution ({}).",
    ),
}


def model_tests(results: Results) -> Results:
    """The tests of a regression, with a name of its own for that of a formula for the shape."""
    shape = "shape_formula" if results["shape_formula"] else "shape"
    return {shape if name == "shape" else name: one for name, one in results["model_tests"].items()}


def of_regression(results: Results) -> list[str]:
    tests = sorted(model_tests(results).items(), key=lambda item: not rejects(item[1]))
    passed = [f"{_p(test)} for {_SUBJECTS[name]}" for name, test in tests if not rejects(test)]
    said = [
        _OF_REGRESSION[name][not rejects(test)].format(_p(test), law=title(results["law"]))
        for name, test in tests
        if rejects(test) or not results["rejected_by"]
    ]
    if passed and results["rejected_by"]:
        said.append(f"The tests of the model give {listed(passed)}. {_OUTWEIGHED}")
    elif passed:
        said[-1] += _weakness(results)
    if odd := results["outlier"]:
        way = "shorter" if odd["score"] < 0 else "longer"
        said.append(
            f"The lifetime {figure(odd['time'])} is far {way} than the model predicts: its "
            f"residual is {odd['score']:.1f} on the standard normal scale. Check that record."
        )
    return said


def _unit(found: Results) -> str:
    time, lower = figure(found["time"]), found["lower"]
    if not found["failed"]:
        fate = f"was censored at {time}"
    elif lower == found["time"]:
        fate = f"failed at {time}"
    else:
        fate = f"failed between {figure(lower)} and {time}" if lower else f"failed before {time}"
    where = f" ({setting_text(found['covariates'])})" if found["covariates"] else ""
    return f"one unit that {fate}{where}"


def of_influence(results: Results) -> list[str]:
    return [
        f"The {title(results['law'])} estimate of the B10 life{place(part) or place(found)} "
        f"depends heavily on {_unit(found)}. Without that unit it would be "
        f"{figure(found['b10_without'])} instead of {figure(found['b10'])}. This is a reason to "
        "check its record, and not a reason to drop it."
        for part in [results, *results["groups"]]
        if (found := part["influence"]) and found["notable"]
    ]


def _differ(test: Results) -> str:
    return f"{'' if rejects(test) else 'do not '}differ significantly ({_p(test)})"


def of_groups(results: Results) -> list[str]:
    tests, said = results["comparison"], []
    if both := tests.get("both"):
        said.append(f"The lifetime distributions of the groups {_differ(both)}.")
    if shape := tests.get("shape"):
        said.append(f"The shapes of the groups {_differ(shape)}.")
    if scale := tests.get("scale"):
        doubt = " (which the data reject)" if rejects(shape) else ""
        said.append(f"If a common shape is assumed{doubt}, the medians {_differ(scale)}.")
    if tests and not any(map(rejects, tests.values())):
        said.append(
            "This does not prove that the groups are alike. The widths of their confidence "
            "intervals show how large a difference could have been missed."
        )
    medians = {group["name"]: group["median"] for group in results["groups"] if group["median"]}
    if len(medians) > 1:
        low, high = (pick(medians, key=medians.__getitem__) for pick in (min, max))
        said.append(
            f"The longest median, in group {high!r}, is {medians[high] / medians[low]:,.2f} times "
            f"the shortest, in group {low!r}."
        )
    said += [
        f"In group {group['name']!r}, the {_BEYOND_BOUNDARY}"
        for group in results["groups"]
        if "boundary" in group["rejected_by"]
    ]
    return said + [
        f"The Anderson-Darling goodness-of-fit test rejects the {title(results['law'])} "
        f"distribution{place(group)} ({_p(test)})."
        for group in results["groups"]
        if (test := group["fit_tests"].get("ad")) and rejects(test)
    ]
