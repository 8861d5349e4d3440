"""What the tests of a model say, in sentences that claim no more than was tested."""

import math

from fatiguelife._analysis.wording import MODEL_NAMES, Results, figure, place

# Gaps in log-likelihood, from how many times as likely the rival makes the data.
_BETTER, _CLEARLY_BETTER = math.log(5), math.log(20)
_FEW_FAILURES = 20
_LARGE_FACTOR = 1.5


def _p(test: Results) -> str:
    return f"p = {test['pvalue']:.2g}" if test["pvalue"] >= 1e-12 else "p < 1e-12"


def _rejects(test: Results) -> bool:
    return bool(test["pvalue"] <= 0.05)


def better_law(results: Results) -> list[str]:
    ours = results["supremum"] if results["loglik"] is None else results["loglik"]
    rivals = {
        name: height for name, height in results["rival_loglik"].items() if height is not None
    }
    if ours is None or not rivals:
        return []
    best = max(rivals, key=rivals.__getitem__)
    if (gap := rivals[best] - ours) < _BETTER:
        return []
    clear = gap >= _CLEARLY_BETTER
    advice = (
        "The figures below are the Birnbaum-Saunders law's, so treat them with caution"
        if clear
        else "That is not decisive, but do not rely on a figure on which the two laws disagree"
    )
    return [
        f"The {MODEL_NAMES[best]} fits {'clearly ' * clear}better than the Birnbaum-Saunders law, "
        f"by {gap:,.1f} in log-likelihood ({rivals[best]:,.2f} against {ours:,.2f}). {advice}."
    ]


def _factor(life: Results) -> float:
    ours = life["b10"] and life["b10"]["estimate"]
    rivals = [value for value in life["rival_b10"].values() if value]
    return max((max(v / ours, ours / v) for v in rivals), default=0) if ours else 0


def rival_lives(results: Results) -> list[str]:
    """Where the laws disagree most."""
    lives = results["predictions"] or results["groups"] or [results]
    life = max(lives, key=_factor)
    rivals = {MODEL_NAMES[name]: value for name, value in life["rival_b10"].items() if value}
    if not rivals:
        return []
    others = " and ".join(f"{figure(value)} under the {name}" for name, value in rivals.items())
    if not (factor := _factor(life)):
        return [f"B10{place(life)} is {others}; with no fit to compare, treat these as rough."]
    if factor < _LARGE_FACTOR:
        ours = life["b10"]["estimate"]
        gap = max(abs(value / ours - 1) for value in rivals.values())
        size = f"up to {gap:.0%}" if gap >= 0.01 else "less than 1%"
    else:
        size = (
            f"a factor of {figure(float(f'{factor:.2g}')) if math.isfinite(factor) else 'any size'}"
        )
    most = ", and less elsewhere" if len(lives) > 1 else ""
    return [f"B10{place(life)} is {others}: the choice of model moves it by {size}{most}."]


def _weakness(results: Results) -> str:
    if results["warnings"]:
        return " Such a test cannot see what the warning above describes."
    if results["failures"] < _FEW_FAILURES:
        return f" With only {results['failures']} failures, a test could miss a large departure."
    return ""


def of_law(results: Results) -> list[str]:
    if not (test := results["fit_tests"].get("ad")):
        return []
    verdict = "casts doubt on" if _rejects(test) else "finds no departure from"
    law = "the law with its shape left free" if results["known_alpha"] else "the law"
    note = f" ({test['note']})" if test["note"] else ""
    weakness = "" if _rejects(test) else _weakness(results)
    return [f"The Anderson-Darling test of fit {verdict} {law}: {_p(test)}{note}.{weakness}"]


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
        "The residuals cast doubt on the Birnbaum-Saunders law ({}).",
        "A test of the residuals finds no departure from the Birnbaum-Saunders law ({}).",
    ),
}


def of_regression(results: Results) -> list[str]:
    tests = sorted(results["model_tests"].items(), key=lambda item: not _rejects(item[1]))
    said = [_OF_REGRESSION[name][not _rejects(test)].format(_p(test)) for name, test in tests]
    if tests and not _rejects(tests[-1][1]):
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
        verdict = "The groups differ" if _rejects(both) else "The groups show no difference"
        said.append(f"{verdict} in their distributions of life ({_p(both)}).")
    if shape := tests.get("shape"):
        verdict = "Their shapes differ" if _rejects(shape) else "No difference shows in shape"
        said.append(f"{verdict} ({_p(shape)}).")
    if scale := tests.get("scale"):
        verdict = (
            "their medians differ" if _rejects(scale) else "no difference shows in the medians"
        )
        doubt = ", which is in doubt" if shape and _rejects(shape) else ""
        said.append(f"Given one shape for all{doubt}, {verdict} ({_p(scale)}).")
    if tests and not any(map(_rejects, tests.values())):
        said.append("That does not prove them alike: see how wide their limits are.")
    medians = {group["name"]: group["beta"] for group in results["groups"] if group["beta"]}
    if len(medians) > 1:
        low, high = (pick(medians, key=medians.__getitem__) for pick in (min, max))
        said.append(
            f"The longest median, in group {high!r}, is {medians[high] / medians[low]:,.2f} times "
            f"the shortest, in group {low!r}."
        )
    return said + [
        f"The Anderson-Darling test of fit casts doubt on the law{place(group)}: {_p(test)}."
        for group in results["groups"]
        if (test := group["fit_tests"].get("ad")) and _rejects(test)
    ]
