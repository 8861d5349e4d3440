"""Which distributions the data support, and so which may carry a statement of confidence."""

import math

from fatiguelife._analysis.laws import title
from fatiguelife._analysis.wording import Results, listed

# Differences in log-likelihood, from how many times as likely a distribution makes the data.
_BETTER, _CLEARLY_BETTER = math.log(5), math.log(20)
# These tests doubt the regression's structure, which the other distributions share.
_OF_STRUCTURE = {"formula", "shape"}


def rejects(test: Results | None) -> bool:
    return test is not None and bool(test["pvalue"] <= 0.05)


def logliks(results: Results) -> dict[str, float]:
    """Of each distribution that was fitted. With no finite estimate, it is the supremum."""
    own = results["supremum"] if results["loglik"] is None else results["loglik"]
    found = {results["law"]: own, **results["rival_loglik"]}
    return {law: value for law, value in found.items() if value is not None}


def _gains(results: Results) -> dict[str, float]:
    """How much better than the chosen distribution each other one fits."""
    found = logliks(results)
    own = found.pop(results["law"], None)
    return {} if own is None else {law: value - own for law, value in found.items()}


def close_to_best(results: Results) -> list[str]:
    """The distributions that fit about as well as the best, from the best down."""
    found = logliks(results)
    ranked = sorted(found, key=found.__getitem__, reverse=True)
    close = [law for law in ranked if found[ranked[0]] - found[law] < _CLEARLY_BETTER]
    return close or [results["law"]]


def rejected_by(results: Results, *, boundary: bool = False) -> list[str]:
    """What speaks against the chosen model: better distributions, and tests."""
    tests = {"ad": results["fit_tests"].get("ad"), "known_alpha": results["shape_test"]}
    return [
        *(law for law, gain in _gains(results).items() if gain >= _CLEARLY_BETTER),
        *["boundary"] * boundary,
        *(name for name, test in (tests | results["model_tests"]).items() if rejects(test)),
    ]


def is_beaten(results: Results) -> bool:
    return any(name in results["rival_loglik"] for name in results["rejected_by"])


def basis(part: Results, whole: Results) -> tuple[list[str], bool]:
    """The distributions to take bounds from, and whether those keep their stated confidence.

    `part` is a group of `whole`, or the same results. Only the chosen distribution has tests of
    fit, so another escapes their verdict only by fitting clearly better.
    """
    against, chosen = {*part["rejected_by"], *whole["rejected_by"]}, whole["law"]
    if part["known_alpha"] and not against:
        return [chosen], True
    laws = close_to_best(part)
    if is_beaten(whole) and not (laws := [law for law in laws if law != chosen]):
        return [chosen], False
    escapes = is_beaten(part) or is_beaten(whole)
    return laws, not against or (escapes and not against & _OF_STRUCTURE)


def _comparison(results: Results) -> str:
    found, chosen = logliks(results), results["law"]
    own, best = found[chosen], max(found.values())
    return (
        f"than the {title(chosen)} distribution, by {best - own:,.1f} in log-likelihood "
        f"({best:,.2f} against {own:,.2f})"
    )


def warning(results: Results) -> str:
    """That the chosen distribution is clearly beaten, in the whole file or in some groups."""
    chosen = title(results["law"])
    if is_beaten(results):
        tests = ". The tests that compare the groups also assume that distribution"
        return (
            f"The {title(close_to_best(results)[0])} distribution fits clearly better "
            f"{_comparison(results)}. Do not rely on the {chosen} estimates or bounds, which are "
            f"shown only for comparison{tests if results['groups'] else ''}"
        )
    if beaten := [repr(group["name"]) for group in results["groups"] if is_beaten(group)]:
        return (
            f"In group {listed(beaten)}, another distribution fits clearly better than the "
            f"{chosen} distribution. Do not rely on the {chosen} estimates or bounds there"
        )
    return ""


def better_law(results: Results) -> list[str]:
    """That another distribution fits better, but not by enough for a warning."""
    if is_beaten(results) or max(_gains(results).values(), default=0) < _BETTER:
        return []
    return [
        f"The {title(close_to_best(results)[0])} distribution fits better "
        f"{_comparison(results)}. This difference is not decisive. Where the two distributions "
        "give different results, use the more conservative one."
    ]
