"""The distributions that users can name."""

from contextlib import suppress
from typing import Any

from fatiguelife._errors import DataError
from fatiguelife._model.distributions.base import Distribution
from fatiguelife._model.distributions.birnbaum_saunders import SinhNormal
from fatiguelife._model.distributions.lognormal import Lognormal
from fatiguelife._model.distributions.student import Student
from fatiguelife._model.distributions.weibull import Weibull

FAMILIES: dict[str, Any] = {one.name: one for one in (SinhNormal, Weibull, Lognormal, Student)}


def distribution_named(law: Any) -> Distribution:
    """From a name, with any fixed parameter after a colon, as in ``"student:7"``."""
    name, *texts = law.lower().split(":") if isinstance(law, str) else [""]
    if name in FAMILIES:
        with suppress(TypeError):  # it takes no such parameter
            found: Distribution = FAMILIES[name](*map(_number, texts))
            return found
    examples = [text for one in FAMILIES.values() for text in (one.name, one().label)]
    listed = ", ".join(map(repr, dict.fromkeys(examples)))
    raise DataError(f"law must be one of {listed}, not {law!r:.60}")


def _number(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text  # the distribution says what it needs
