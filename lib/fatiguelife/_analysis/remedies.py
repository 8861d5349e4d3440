"""Other models to offer when a check speaks against this one. Each is fitted first."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from scipy import special

from fatiguelife._analysis import evidence, laws, models, suggestions
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.wording import Results
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._reading.concerns import Choice, Concern
from fatiguelife._reading.interpretation import Reading

_ROBUST_LAW = "student"
_MOST_ROWS_FITTED_ROBUSTLY = 2000  # its likelihood is not compiled


def _choice(purpose: str, options: dict[str, Any], loglik: float) -> Choice:
    return Choice(purpose, options, f"log-likelihood {loglik:,.2f}")


def _fitted(
    reading: Reading, request: Request, settings: Sequence[dict[str, Any]]
) -> models.FittedModel | None:
    """None unless the model has an estimate, and can predict at these settings."""
    try:
        models.model_of(request)
        model = models.fit_request(reading, request)
        for at in settings:
            models.life(model, at)
    except (DataError, NoEstimateError):
        return None
    return model


def better_law(results: Results) -> list[Choice]:
    """The distribution that fits best, if it is clearly better than the one that was chosen."""
    if not evidence.is_beaten(results):
        return []
    law = evidence.close_to_best(results)[0]
    purpose = f"To repeat the analysis under the {laws.title(law)} distribution"
    return [_choice(purpose, {"law": law, "alpha": None}, results["rival_loglik"][law])]


def _shape_formulas(reading: Reading) -> Iterator[list[str]]:
    """Trends in the covariates, and then a separate shape at each of their levels."""
    for terms in zip(*suggestions.shape_terms(reading), strict=True):
        yield list(dict.fromkeys([*terms, " + ".join(terms)]))


def _best_shape(
    simpler: models.FittedModel, varying: Mapping[str, models.FittedModel]
) -> str | None:
    """The formula with the best AIC, among those significantly better than `simpler`."""
    scores = {}
    for shape, model in varying.items():
        gain = model.loglik - simpler.loglik
        added = model._general.model.size - simpler._general.model.size
        if gain > 0 and special.chdtrc(added, 2 * gain) <= 0.05:
            scores[shape] = gain - added
    return max(scores, key=scores.__getitem__, default=None)


def varying_shape(
    common: Mapping[str, models.FittedModel],
    reading: Reading,
    request: Request,
    settings: Sequence[dict[str, Any]],
) -> list[Concern]:
    """Formulas for the shape, under another distribution only if the chosen one has no estimate.

    `common` has the fits with a common shape, by distribution. Each offer improves on the last.
    """
    ranked = sorted(common, key=lambda law: (law != request.law, -common[law].loglik))
    simpler, offers = dict(common), list[Concern]()
    for formulas in _shape_formulas(reading):
        for law in ranked:
            tried = {
                one: _fitted(reading, replace(request, law=law, shape=one), settings)
                for one in formulas
            }
            if found := {one: model for one, model in tried.items() if model}:
                break
        if not (shape := _best_shape(simpler[law], found)):
            continue
        said = (
            "A separate shape at each level fits better still, but applies only at those levels"
            if offers
            else "A formula for the shape fits better than a common shape, whose log-likelihood is "
            f"{common[law].loglik:,.2f}"
        )
        options = {"shape": shape}
        if law != request.law:
            options["law"] = law
            said += (
                f", under the {laws.title(law)} distribution. Under the "
                f"{laws.title(request.law)} distribution, that model has no estimate"
            )
        purpose = f"To let the shape depend on {shape}"
        offers.append(Concern(said, [_choice(purpose, options, found[shape].loglik)]))
        simpler[law], ranked = found[shape], [law]
    return offers or [
        Concern(
            "`shape=` lets the shape depend on covariates, but none of the usual formulas for it "
            "gave an estimate that fits significantly better and can predict at these settings"
        )
    ]


def robust_law(model: models.Regressed, reading: Reading, request: Request) -> list[Concern]:
    """A distribution with heavy tails, for a regression that has an outlier."""
    is_chosen = request.law.partition(":")[0] == _ROBUST_LAW
    if is_chosen or model.sample.times.size > _MOST_ROWS_FITTED_ROBUSTLY:
        return []
    if not (robust := _fitted(reading, replace(request, law=_ROBUST_LAW), [])):
        return []
    said = (
        "If the outlying lifetime is correctly recorded, a distribution with heavier tails gives "
        f"it less weight. The present model's log-likelihood is {model.loglik:,.2f}"
    )
    purpose = f"To fit the {laws.title(_ROBUST_LAW)} distribution"
    return [Concern(said, [_choice(purpose, {"law": _ROBUST_LAW}, robust.loglik)])]
