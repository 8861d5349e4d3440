"""Which distributions the data support, and so which may carry a statement of confidence."""

import math

from fatiguelife._analysis.wording import MODEL_NAMES, OURS, Results, listed

# Differences in log-likelihood, from how many times as likely a distribution makes the data.
_BETTER, _CLEARLY_BETTER = math.log(5), math.log(20)
# These tests doubt the regression's structure, which the other distributions share.
_OF_STRUCTURE = {"formula", "shape"}


def rejects(test: Results | None) -> bool:
    return test is not None and bool(test["pvalue"] <= 0.05)


def logliks(results: Results) -> dict[str, float]:
    """Of each distribution that was fitted. With no finite estimate, ours is the supremum."""
    ours = results["supremum"] if results["loglik"] is None else results["loglik"]
    found = {OURS: ours, **results["rival_loglik"]}
    return {law: value for law, value in found.items() if value is not None}


def _gains(results: Results) -> dict[str, float]:
    """How much better than ours each other distribution fits."""
    found = logliks(results)
    return {k: value - found[OURS] for k, value in found.items() if k != OURS and OURS in found}


def close_to_best(results: Results) -> list[str]:
    """The distributions that fit about as well as the best, from the best down."""
    found = logliks(results)
    ranked = sorted(found, key=found.__getitem__, reverse=True)
    return [law for law in ranked if found[ranked[0]] - found[law] < _CLEARLY_BETTER] or [OURS]


def rejected_by(results: Results, *, boundary: bool = False) -> list[str]:
    """What speaks against the Birnbaum–Saunders model: better distributions, and tests."""
    tests = {"ad": results["fit_tests"].get("ad"), "known_alpha": results["shape_test"]}
    return [
        *(law for law, gain in _gains(results).items() if gain >= _CLEARLY_BETTER),
        *["boundary"] * boundary,
        *(name for name, test in (tests | results["model_tests"]).items() if rejects(test)),
    ]


def is_beaten(results: Results) -> bool:
    return any(name in MODEL_NAMES for name in results["rejected_by"])


def basis(part: Results, whole: Results) -> tuple[list[str], bool]:
    """The distributions to take bounds from, and whether those keep their stated confidence.

    `part` is a group of `whole`, or the same results. Only our own distribution has tests of fit,
    so another escapes their verdict only by fitting clearly better.
    """
    against = {*part["rejected_by"], *whole["rejected_by"]}
    if part["known_alpha"] and not against:
        return [OURS], True
    laws = close_to_best(part)
    if is_beaten(whole) and not (laws := [law for law in laws if law != OURS]):
        return [OURS], False
    escapes = is_beaten(part) or is_beaten(whole)
    return laws, not against or (escapes and not against & _OF_STRUCTURE)


def _comparison(results: Results) -> str:
    found, best = logliks(results), close_to_best(results)[0]
    return (
        f"than the Birnbaum-Saunders distribution, by {found[best] - found[OURS]:,.1f} in "
        f"log-likelihood ({found[best]:,.2f} against {found[OURS]:,.2f})"
    )


def warning(results: Results) -> list[str]:
    """That our distribution is clearly beaten, in the whole file or in some groups."""
    if is_beaten(results):
        tests = " The tests that compare the groups also assume that distribution."
        return [
            f"The {MODEL_NAMES[close_to_best(results)[0]]} distribution fits clearly better "
            f"{_comparison(results)}. Do not rely on the Birnbaum-Saunders estimates or bounds, "
            f"which are shown only for comparison.{tests if results['groups'] else ''}"
        ]
    if beaten := [repr(group["name"]) for group in results["groups"] if is_beaten(group)]:
        return [
            f"In group {listed(beaten)}, another distribution fits clearly better than the "
            "Birnbaum-Saunders distribution. Do not rely on the Birnbaum-Saunders estimates or "
            "bounds there."
        ]
    return []


def better_law(results: Results) -> list[str]:
    """That another distribution fits better, but not by enough for a warning."""
    if is_beaten(results) or max(_gains(results).values(), default=0) < _BETTER:
        return []
    return [
        f"The {MODEL_NAMES[close_to_best(results)[0]]} distribution fits better "
        f"{_comparison(results)}. This difference is not decisive. Where the two distributions "
        "give different results, use the more conservative one."
    ]
