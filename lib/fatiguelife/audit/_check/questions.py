"""What a printed number claims to be: a quantity, with its settings."""

import difflib
import re
import shlex
from dataclasses import dataclass, fields
from typing import Any, get_args

from fatiguelife._analysis.request import setting
from fatiguelife._classical.estimators import Estimator
from fatiguelife._classical.parameter_intervals import IntervalMethod
from fatiguelife._classical.testing import TestMethod
from fatiguelife._data import checks
from fatiguelife._errors import DataError

# Each estimate, with the setting that it needs.
ESTIMATES = {"alpha": "", "beta": "", "quantile": "p", "survival": "time", "coefficient": "term"}
TESTS = ("statistic", "pvalue")
# Each as a multiple of the log-likelihood, before any penalty.
LIKELIHOODS = {"loglik": 1, "neg_loglik": -1} | dict.fromkeys(
    ["neg2_loglik", "aic", "aicc", "bic", "hqic"], -2
)
DISTANCES = ("ks", "cvm", "ad", "ks_modified", "cvm_modified", "ad_modified")

_QUANTITIES = {
    f"{subject}_{part}".rstrip("_"): (subject, part)
    for subjects, parts in [
        (ESTIMATES, ["", "se", "low", "high"]),
        ([*TESTS, *LIKELIHOODS], [""]),
        (DISTANCES, ["", "pvalue"]),
    ]
    for subject in subjects
    for part in parts
}
_SPELLINGS = {"p_value": "pvalue", "log_likelihood": "loglik", "lower": "low", "upper": "high"}
_RANGES = {"p": (0, 1), "time": (0,), "level": (0.5, 1), "hypothesis": ()}


@dataclass(frozen=True)
class Question:
    """`part` is empty, ``se``, ``low``, ``high`` or ``pvalue``. The rest are the settings."""

    subject: str
    part: str = ""
    method: str = ""
    information: str = "observed"
    level: float = 0.95
    side: str = "both"
    p: float = 0.5
    time: float = 1.0
    term: str = ""
    at: tuple[tuple[str, str], ...] = ()
    tested: str = ""
    hypothesis: float = 0.0
    replications: int = 1000

    @property
    def is_limit(self) -> bool:
        return self.part in ("low", "high")


SETTINGS = tuple(field.name for field in fields(Question)[2:])


def _quantity(text: str) -> tuple[str, str]:
    name = re.sub(r"(?<=\w)[\s-]+", "_", text.casefold())
    for spelt, ours in _SPELLINGS.items():
        name = name.replace(spelt, ours)
    if name in _QUANTITIES:
        return _QUANTITIES[name]
    by_words = [one for one in _QUANTITIES if sorted(one.split("_")) == sorted(name.split("_"))]
    close = by_words or difflib.get_close_matches(name, _QUANTITIES, 1, 0.75)
    hint = f" Did you mean {close[0]}?" if close else ""
    raise DataError(
        f"unknown quantity {text!r:.40}.{hint} The quantities are: {', '.join(_QUANTITIES)}"
    )


def _pairs(text: str) -> dict[str, str]:
    try:
        words = shlex.split(re.sub(r"[\s;]", " ", re.sub(r"\s*=\s*", "=", text)))
    except ValueError:
        raise DataError(f"the settings {text!r:.60} have an unclosed quotation mark") from None
    pairs = [word.rstrip(",").partition("=") for word in words]
    if not all(name and value for name, _, value in pairs):
        raise DataError(f"settings have the form name=value name='two words', not {text!r:.60}")
    found = {name.casefold(): value for name, _, value in pairs}
    if len(found) < len(pairs):
        raise DataError(f"the settings {text!r:.60} give one name twice")
    return found


def _allowed(subject: str, part: str) -> tuple[list[str], list[str], tuple[str, ...]]:
    """The settings that are needed, those that are optional, and the methods, default first."""
    if subject in TESTS:
        return ["tested"], ["hypothesis", "method", "replications"], ("lr", *get_args(TestMethod))
    if subject not in ESTIMATES:
        return [], ["replications"] if part else [], ()
    needed = [ESTIMATES[subject]] if ESTIMATES[subject] else []
    place = [] if subject in ("alpha", "coefficient") else ["at"]
    if part == "se":
        return needed, [*place, "information"], ()
    if part:
        optional = ["method", "level", "side", "information", "replications"]
        return needed, place + optional, ("wald", "wald_log", *get_args(IntervalMethod))
    if needed:
        return needed, place, ()
    return needed, [*place, "method", "replications"], get_args(Estimator)


def _value(name: str, text: str, methods: tuple[str, ...]) -> Any:
    words = {"method": methods, "information": ("observed", "expected"), "side": ("both", "one")}
    if name in words:
        return checks.choice(text.casefold(), name, dict.fromkeys(words[name]))
    if name in ("term", "tested"):
        return text
    if name == "at":
        return tuple(setting(text).items())
    if re.fullmatch(r"[1-9]\d*,\d{3}", text):
        raise DataError(
            f"the comma in {name}={text} could mark thousands or a decimal: "
            "write it without a comma"
        )
    try:
        number = float(text.replace("−", "-").replace(",", "."))
    except ValueError:
        raise DataError(f"{name} must be a number, not {text!r:.40}") from None
    return (
        checks.number(number, name, *_RANGES[name])
        if name in _RANGES
        else checks.whole(number, name)
    )


def parse(quantity: str, settings: str, level: float) -> Question:
    subject, part = _quantity(quantity)
    needed, optional, methods = _allowed(subject, part)
    given = _pairs(settings)
    for name in given:
        if name not in needed + optional:
            known = ", ".join(needed + optional) or "none"
            raise DataError(f"{quantity} has no setting {name!r:.40}; it takes {known}")
    if given.get("tested") in ("alpha", "beta"):
        needed.append("hypothesis")
    if missing := [f"{name}=..." for name in needed if name not in given]:
        raise DataError(f"{quantity} needs the setting {' '.join(missing)}")
    values = {"level": level, "method": next(iter(methods), "")}
    values |= {name: _value(name, text, methods) for name, text in given.items()}
    if given.get("tested") in ("alpha", "beta"):
        checks.positive(values["hypothesis"], "hypothesis")
    return Question(subject, part, **values)  # type: ignore[arg-type]
