"""What the user asks of an analysis, checked before any work is done."""

import re
from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields
from typing import Any, Self

from fatiguelife._analysis.wording import DEFAULT_LAW, SIDES
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._model.distributions.registry import distribution_named
from fatiguelife._reading.options import Name, Options
from fatiguelife._reading.selection import conditions

_DEFAULTS: dict[str, Any] = {
    **dict.fromkeys(["file", "formula", "by", "at", "quantiles", "mission", "alpha", "side"]),
    "shape": None,
    "law": DEFAULT_LAW,
    "level": 0.95,
    "seed": 0,
}


@dataclass(frozen=True)
class Request:
    file: str
    options: Options
    formula: str | None
    at: list[dict[str, str]]
    quantiles: list[float]
    mission: float | None
    alpha: float | None
    level: float
    seed: int
    by: Name = None
    side: str | None = None
    shape: str | None = None
    law: str = DEFAULT_LAW

    @property
    def given(self) -> dict[str, Any]:
        """The options but the file, as the command takes them. A default is None."""
        at = [",".join(f"{name}={value}" for name, value in one.items()) for one in self.at]
        return asdict(self.options) | {
            "where": conditions(self.options.where),
            **{name: getattr(self, name) for name in ("formula", "shape", "by")},
            "law": None if self.law == DEFAULT_LAW else self.law,
            **{name: getattr(self, name) for name in ("mission", "alpha", "side")},
            "at": at,
            "quantiles": ",".join(map(str, self.quantiles)) or None,
            "level": None if self.level == _DEFAULTS["level"] else self.level,
            "seed": self.seed or None,
        }

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> Self:
        """From the command's options, or from the notebook's parameters of the same names."""
        names = [field.name for field in fields(Options)]
        defaults = dict.fromkeys(names) | _DEFAULTS
        for name in given:
            checks.choice(name, "an option", defaults)
        given = defaults | {name: value for name, value in given.items() if value is not None}
        options = Options(**{name: given[name] for name in names})
        formula, mission, alpha = given["formula"], given["mission"], given["alpha"]
        at = [setting(one) for one in _as_list(given["at"])]
        if at and formula is None:
            raise DataError("`at=` gives values of covariates, so it needs `formula=`")
        shape, law = given["shape"], distribution_named(given["law"]).label
        if shape is not None and formula is None:
            raise DataError(
                "`shape=` lets the shape of a regression depend on covariates, so it needs "
                "`formula=`. For a constant median, give a formula such as 'hours ~ 1'"
            )
        if alpha is not None and law != DEFAULT_LAW:
            raise DataError(
                "`alpha=` is the shape of the Birnbaum-Saunders distribution, so it cannot be "
                "combined with another `law=`"
            )
        if alpha is not None and formula is not None:
            raise DataError(
                "`alpha=` applies only to one sample, because a regression estimates the shape"
            )
        if given["by"] is not None and (formula, alpha) != (None, None):
            raise DataError(
                "`by=` fits each group separately, so it cannot be combined with `formula=` or "
                "`alpha=`. To include groups in a regression, add a term to the formula, as in "
                "'hours ~ log(stress) + C(batch)'"
            )
        return cls(
            str(given["file"]),
            options,
            None if formula is None else str(formula),
            at,
            _fractions(given["quantiles"]),
            None if mission is None else checks.positive(mission, "the mission time"),
            None if alpha is None else checks.positive(alpha, "the shape alpha"),
            checks.number(given["level"], "the confidence level", 0.5, 1),
            checks.whole(given["seed"], "the seed", 0),
            given["by"],
            None if given["side"] is None else checks.choice(given["side"], "the side", SIDES),
            None if shape is None or str(shape).strip() == "1" else str(shape),
            law,
        )


def _as_list(value: Any) -> list[Any]:
    return [] if value is None else list(value) if isinstance(value, list | tuple) else [value]


def _fractions(given: Any) -> list[float]:
    """`papermill -p` passes a list as text."""
    texts = re.findall(r"[^\s,\[\]]+", " ".join(map(str, _as_list(given))))
    try:
        values = [float(text) for text in texts]
    except ValueError:
        raise DataError(
            f"quantiles must be given as fractions failed, such as 0.01, not {given!r:.60}"
        ) from None
    return [checks.number(value, "the fraction failed for a quantile", 0, 1) for value in values]


def setting(given: Any) -> dict[str, str]:
    if isinstance(given, Mapping):
        return {str(name): str(value) for name, value in given.items()}
    pairs = [part.rpartition("=") for part in re.split(r",(?=[^,=]+=)", str(given))]
    if not all(name.strip() and value.strip() for name, _, value in pairs):
        raise DataError(f"`at=` must have the form celsius=130,batch=A, not {given!r:.60}")
    return {name.strip(" `"): value.strip() for name, _, value in pairs}
