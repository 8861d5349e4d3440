"""Models to suggest for the columns that matter. Each is fitted before it is offered."""

import keyword
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from fatiguelife._analysis import covariates, models, pooling
from fatiguelife._analysis.dependence import Factor, Influence
from fatiguelife._analysis.request import Request
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._reading import headers
from fatiguelife._reading.column import Column
from fatiguelife._reading.concerns import Choice, Concern
from fatiguelife._reading.interpretation import Reading, interpret
from fatiguelife._reading.source import Source
from fatiguelife._reading.trials import outcome

# For each unit of temperature, its conversion to Celsius and its absolute zero.
_IN_CELSIUS = {"C": ("{}", -273.15), "K": ("{} - 273.15", 0), "F": ("({} - 32) / 1.8", -459.67)}
_MOST_FORMULAS = 6
# A smaller difference in log-likelihood does not choose between two models.
_DECISIVE = 3


def _variable(column: Column) -> str:
    return _quoted(column.handle if column.handle != "alpha" else str(column.position))


def _quoted(name: str) -> str:
    return name if name.isidentifier() and not keyword.iskeyword(name) else f"`{name}`"


def _temperature_unit(column: Column) -> str:
    """C, K or F; a question mark if the header gives none; nothing if it is no temperature."""
    header = " ".join(column.words)
    if not covariates.is_temperature(column):
        return ""
    if found := re.search(r"celsius|kelvin|fahrenheit|(?:\b|deg(?:rees)?|temp)([ckf])$", header):
        return (found[1] or found[0][0]).upper()
    return "?" if re.search(r"\btemp", header) else ""


def temperatures(reading: Reading, formula: str | None, option: str = "formula") -> list[Concern]:
    """A warning for each temperature that `arrhenius` would misread as Celsius.

    `option` is the one that gave this formula.
    """
    found = []
    columns = reading.origin.modelled if reading.origin and formula else []
    for name, column in zip(reading.covariates, columns, strict=False):
        bare = re.search(rf"arrhenius\(\s*(`?{re.escape(name)}`?)\s*\)", formula or "")
        if bare and (unit := _temperature_unit(column)) in ("K", "F"):
            term = f"arrhenius({_IN_CELSIUS[unit][0].format(bare[1])})"
            choice = Choice("To convert it", {option: bare.string.replace(bare[0], term)})
            said = (
                f"arrhenius() takes degrees Celsius, but the header of {column} names another unit"
            )
            found.append(Concern(said, [choice]))
    return found


def _terms(factor: Factor, assumed_unit: str, name: str | None = None) -> list[str]:
    """The forms to choose from, with the usual one first."""
    name = name or _variable(factor.column)
    if factor.values is None or factor.is_group:
        return [name if factor.values is None and name != "`1`" else f"C({name})"]
    unit = _temperature_unit(factor.column).replace("?", assumed_unit)
    if unit and factor.values.min() > _IN_CELSIUS[unit][1]:
        return [f"arrhenius({_IN_CELSIUS[unit][0].format(name)})"]
    linear = f"I({name})" if name == "`1`" else name
    return [f"log({name})", linear] if factor.values.min() > 0 else [linear]


def shape_terms(reading: Reading) -> list[tuple[str, str]]:
    """For each covariate of a regression, its usual term and the term that makes it a factor."""
    origin = reading.origin
    assert origin is not None
    return [
        (_terms(Factor.of(column, origin.lives), "", name)[0], f"C({name})")
        for name, column in zip(map(_quoted, reading.covariates), origin.modelled, strict=True)
    ]


def _units(factors: Sequence[Factor]) -> dict[str, str]:
    """For a temperature whose header gives no unit, each that it could be in."""
    unknown = [f.values for f in factors if _temperature_unit(f.column) == "?"]
    if not (lows := [values.min() for values in unknown if values is not None]):
        return {"C": ""}
    return {"C": ", with the temperature in Celsius"} | (
        {"K": ", with the temperature in kelvin"} if min(lows) > 273 else {}
    )


@dataclass
class Adviser:
    """For one reading of a source. `obstacles` says why any model could not be offered."""

    source: Source
    request: Request
    reading: Reading
    obstacles: list[str] = field(default_factory=list)

    def loglik(self, options: dict[str, Any]) -> float:
        """−inf unless the options read the same units, and their model can be fitted."""
        try:
            request = Request.of(self.request.given | options)
            found = interpret(self.source, request.options, models.model_of(request))
            ours, theirs = self.reading.sample, found.sample
            if outcome(ours) != outcome(theirs) or not np.array_equal(ours.times, theirs.times):
                return -np.inf
            return models.fit_request(found, request).loglik if request.formula else 0.0
        except (DataError, NoEstimateError) as error:
            self.obstacles.append(str(error).partition("\n")[0].rstrip("."))
            return -np.inf

    def tried(self, choices: Sequence[Choice]) -> list[Choice]:
        if not self.source.is_small:
            return list(choices)
        fits = [(choice, self.loglik(dict(choice.options))) for choice in choices]
        return [
            choice._replace(
                outcome=f"log-likelihood {fit:,.2f}" if fit else outcome(self.reading.sample)
            )
            for choice, fit in fits
            if fit > -np.inf
        ]

    def _regressions(self, factors: Sequence[Factor], unit: str, phrase: str) -> list[Choice]:
        """The formula with the highest likelihood, after the power law if that is about as good."""
        origin = self.reading.origin
        assert origin is not None
        time = origin.case.time or origin.case.used["failure times"]
        # A formula that was given is extended, and groups that were compared become a term.
        start = f"{self.request.formula} +" if self.request.formula else f"{_variable(time)} ~"
        groups = [f"C({_variable(c)})" for c in origin.modelled if not self.request.formula]

        def options(terms: Sequence[str]) -> dict[str, Any]:
            formula = f"{start} {' + '.join([*groups, *terms])}"
            return {"formula": formula} | dict.fromkeys(["by", "at", "alpha"])

        forms = [_terms(factor, unit) for factor in factors]
        usual = best = [one[0] for one in forms]
        usual_fit = best_fit = self.loglik(options(usual))
        for place, (_, *others) in enumerate(forms):
            for term in others:
                terms = [*best[:place], term, *best[place + 1 :]]
                if (fit := self.loglik(options(terms))) > best_fit + 1e-6:
                    best, best_fit = terms, fit
        is_close = best != usual and best_fit < usual_fit + _DECISIVE
        offered = [usual, best][: 2 if len(factors) == 1 else 1] if is_close else [best]
        return [
            Choice(f"To fit a regression on {' and '.join(one)}{phrase}", options(one))
            for one in offered
        ]

    def models(self, found: Influence) -> list[Choice]:
        """All the factors together, and then each candidate apart."""
        if not self.source.is_small:
            return []
        together = sorted(found.shown + found.designed, key=lambda one: one.column.position)
        apart = [[factor] for factor in together + found.stand_ins if [factor] != together]
        choices = []
        for factors in [together, *apart][:_MOST_FORMULAS]:
            first = factors[0]
            single = len(factors) == 1 and not (self.request.formula or self.request.by)
            grouped = single and first.replicated and first.size <= pooling.MOST_GROUPS
            if not (grouped and first.is_group):
                for unit, phrase in _units(factors).items():
                    choices += self._regressions(factors, unit, phrase)
            # Numbers that are not headed as a stress may only be the codes of batches.
            if grouped and (first.is_group or not headers.is_stress(first.column)):
                options = {"by": first.column.handle, "alpha": None}
                choices.append(Choice(f"To compare the groups in {first.column}", options))
        return self.tried(choices)

    def concerns(self) -> list[Concern]:
        found = temperatures(self.reading, self.request.formula)
        found += temperatures(self.reading, self.request.shape, "shape")
        found = [replace(one, choices=self.tried(one.choices)) for one in found]
        found += covariates.outcomes_used(self.reading)
        if influence := pooling.influence(self.reading):
            text, choices = pooling.warning(influence), self.models(influence)
            if not choices:
                text += ". Give `formula=` to fit a regression, or `by=` to compare groups"
            text += "".join(f". Not every model can be fitted: {why}" for why in self.obstacles[:1])
            found.append(Concern(text, choices))
        return found
