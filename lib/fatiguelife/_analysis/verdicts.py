"""What the tests of a model say, in sentences that claim no more than was tested."""

from fatiguelife._analysis.evidence import rejects
from fatiguelife._analysis.wording import Results, figure, listed, place

_FEW_FAILURES = 20
_BEYOND_BOUNDARY = (
    "The failures are spread more widely than any Birnbaum-Saunders distribution allows, so the "
    "data contradict that model."
)
_OUTWEIGHED = "That does not outweigh the other evidence against the model."


def _p(test: Results) -> str:
    return f"p = {test['pvalue']:.2g}" if test["pvalue"] >= 1e-12 else "p < 1e-12"


def _weakness(results: Results) -> str:
    if results["warnings"]:
        return " Such a test cannot see what the warning above describes."
    if results["failures"] < _FEW_FAILURES:
        return f" With only {results['failures']} failures, a test could miss a large departure."
    return ""


def of_law(results: Results) -> list[str]:
    said = [_BEYOND_BOUNDARY] * ("boundary" in results["rejected_by"])
    if not (test := results["fit_tests"].get("ad")):
        return said
    law = "the Birnbaum-Saunders distribution" + " with a free shape" * bool(results["known_alpha"])
    outcome = _p(test) + (f" ({test['note']})" if test["note"] else "")
    if rejects(test):
        verdict = f"casts doubt on {law}: {outcome}."
    elif results["rejected_by"]:
        verdict = f"gives {outcome}. {_OUTWEIGHED}"
    else:
        verdict = f"finds no departure from {law}: {outcome}.{_weakness(results)}"
    return [*said, f"The Anderson-Darling test of fit {verdict}"]


_SUBJECTS = {"formula": "the formula", "shape": "the common shape", "law": "the residuals"}
_OF_REGRESSION = {
    "formula": (
        "The medians depart from the formula ({}), so its predictions are in doubt, and most of "
        "all outside the data.",
        "A test finds no departure of the medians from the formula ({}).",
    ),
    "shape": (
        "The scatter differs between settings ({}), but the model gives all one shape: B10 may be "
        "too long where lives scatter most.",
        "A test finds no difference in shape between the settings ({}).",
    ),
    "law": (
        "The residuals cast doubt on the Birnbaum-Saunders distribution ({}).",
        "A test of the residuals finds no departure from the Birnbaum-Saunders distribution ({}).",
    ),
}


def of_regression(results: Results) -> list[str]:
    tests = sorted(results["model_tests"].items(), key=lambda item: not rejects(item[1]))
    passed = [f"{_p(test)} for {_SUBJECTS[name]}" for name, test in tests if not rejects(test)]
    said = [
        _OF_REGRESSION[name][not rejects(test)].format(_p(test))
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
            f"The life of {figure(odd['time'])} is far {way} than the model expects: "
            f"its residual is {odd['score']:.1f}. Check that record."
        )
    return said


def of_groups(results: Results) -> list[str]:
    tests, said = results["comparison"], []
    if both := tests.get("both"):
        verdict = "The groups differ" if rejects(both) else "The groups show no difference"
        said.append(f"{verdict} in their distributions of life ({_p(both)}).")
    if shape := tests.get("shape"):
        verdict = "Their shapes differ" if rejects(shape) else "No difference shows in shape"
        said.append(f"{verdict} ({_p(shape)}).")
    if scale := tests.get("scale"):
        verdict = "their medians differ" if rejects(scale) else "no difference shows in the medians"
        doubt = ", which is in doubt" if shape and rejects(shape) else ""
        said.append(f"Given one shape for all{doubt}, {verdict} ({_p(scale)}).")
    if tests and not any(map(rejects, tests.values())):
        said.append("That does not prove them alike: see how wide their limits are.")
    medians = {group["name"]: group["beta"] for group in results["groups"] if group["beta"]}
    if len(medians) > 1:
        low, high = (pick(medians, key=medians.__getitem__) for pick in (min, max))
        said.append(
            f"The longest median, in group {high!r}, is {medians[high] / medians[low]:,.2f} times "
            f"the shortest, in group {low!r}."
        )
    said += [
        f"In group {group['name']!r}: {_BEYOND_BOUNDARY}"
        for group in results["groups"]
        if "boundary" in group["rejected_by"]
    ]
    return said + [
        f"The Anderson-Darling test of fit casts doubt on the model{place(group)}: {_p(test)}."
        for group in results["groups"]
        if (test := group["fit_tests"].get("ad")) and rejects(test)
    ]
