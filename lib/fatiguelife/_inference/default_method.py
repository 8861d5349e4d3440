"""When the default gives up the parametric bootstrap for the χ² approximation, and what it says.

That approximation needs many failures for each parameter, however many units there are.
"""

ENOUGH_FAILURES = 50  # for each parameter


def large_sample_note(failures_each: float, *, slow: bool, too_slow: bool) -> str:
    """The note for a large-sample result, or nothing if the bootstrap should be used."""
    advice = "pass method='calibrated' for the bootstrap"
    if failures_each >= ENOUGH_FAILURES:
        return (
            "there are enough failures for the chi-squared approximation to the likelihood ratio, "
            f"so it is used; {advice}"
        ) * slow
    return too_slow * (
        "there are too many distinct observations to resample quickly, so this uses the "
        f"chi-squared approximation, which can be poor with {failures_each:.2g} failures for each "
        f"parameter; {advice}"
    )
