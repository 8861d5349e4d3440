"""An analysis's numbers and names as text. All is plain text, and may hold the user's own."""

import json
import math
import re
import shlex
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

Results = dict[str, Any]

COMMAND = "fatiguelife analyse"
SIDES = ("lower", "upper", "both")
TEST_NAMES = {"ad": "Anderson-Darling", "cvm": "Cramer-von Mises", "ks": "Kolmogorov-Smirnov"}
DEFAULT_LAW = "birnbaum_saunders"
OUR_ERROR = "this is an error in fatiguelife, and not in your data"
_SCHEMES = {
    "complete": "The sample is complete: no unit is censored.",
    "type1": "The censoring is type I: all surviving units were stopped at the same time.",
    "type2": "The censoring is type II: all surviving units were stopped at the last failure.",
    "right": "The units were censored at various times.",
    "interval": "The data are interval-censored: failures were found at inspections.",
}
# What each column holds, by its key in the JSON.
_ROLES = {
    "time": "times",
    "lower": "lower ends of the intervals",
    "upper": "upper ends of the intervals",
    "left-censored": "marks of left censoring",
    "entry": "entry ages",
    "start": "starts of service",
    "until": "ends of the records",
    "failures": "numbers failed",
    "inspected": "numbers inspected",
    "suspensions": "numbers censored",
    "survivors": "numbers surviving",
    "suspension times": "censoring times",
}
# The keys of `problems` in the JSON cannot change, so these patterns reword them for a reader.
_PART_NAMES = {
    r"^test of fit$": "goodness-of-fit test",
    r"^test of the law$": "test of the distribution",
    r"^lives or reliability$": "quantiles and reliability",
    r"^observed survival$": "nonparametric estimate of reliability",
    r"^meaning of the coefficients$": "physical interpretation of the coefficients",
    r"^(birnbaum_saunders )?fit$": "Birnbaum-Saunders fit",
    r"^weibull fit$": "Weibull fit",
    r"^(interval for )": r"confidence \1",
    r"^quantile (\S+)": r"\1 quantile",
}


# Quoted text comes first, so that it is passed over.
_OPTION = re.compile(r"""(?<!\w)('(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")|`([a-z_]+)=([^`]*)`""")


def printable(text: str) -> str:
    """Control characters from a user's file are spelt out, so that they cannot act."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def flags(options: Mapping[str, Any]) -> list[str]:
    """The options as a POSIX shell takes them."""
    spelt = []
    for name, given in options.items():
        for value in given if isinstance(given, list | tuple) else [given]:
            if value is not None:
                text = f"{value:.15g}" if isinstance(value, float) else str(value)
                joint = "=" if text[:1] == "-" else " "
                spelt.append(f"--{name.replace('_', '-')}{joint}{shlex.quote(text)}")
    return spelt


def with_flags(message: str) -> str:
    """Turn `name="value"` into the command's --name value.

    It is for the library's own messages, which put any text of the user's between quotes.
    """

    def flag(found: re.Match[str]) -> str:
        if found[1]:
            return found[0]
        try:
            return " ".join(flags({found[2]: json.loads(found[3])}))
        except ValueError:
            return found[0] if found[3] else f"--{found[2].replace('_', '-')}"

    return _OPTION.sub(flag, message)


def listed(words: Sequence[str], joint: str = "and") -> str:
    return f" {joint} ".join(filter(None, [", ".join(words[:-1]), words[-1]]))


def part_name(key: str) -> str:
    """The name, for use in a sentence, of the part of an analysis that has this key."""
    for pattern, name in _PART_NAMES.items():
        key = re.sub(pattern, name, key)
    return key


def level_text(value: Any) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value)


def setting_text(at: dict[str, Any]) -> str:
    return ", ".join(f"{name} = {level_text(value)}" for name, value in at.items())


def place(life: Results) -> str:
    """Where a prediction or a group's result applies, as the end of a phrase."""
    if "name" in life:
        return f" in group {life['name']!r}"
    return f" at {setting_text(life['at'])}" if life.get("at") else ""


def figure(value: float | None) -> str:
    if value is None:
        return "unbounded"
    return f"{value:,.0f}" if 1000 <= abs(value) < 1e12 else f"{value:.4g}"


def chance(value: float, digits: int = 4) -> str:
    """With enough digits to tell it from certainty."""
    return next((text for n in range(digits, 13) if (text := f"{value:.{n}g}") != "1"), "1")


def rounded_outward(value: float, error: float, end: str, *, is_chance: bool) -> float:
    """A simulated bound, cut to the digits that its Monte Carlo `error` leaves alone.

    Two digits are always kept, and rounding never makes the bound tighter.
    """
    size = min(value, 1 - value) if is_chance else abs(value)
    if not (size > 0 and error > 0):
        return value
    leading = math.floor(math.log10(size))
    coarsest = min(leading, -2) if is_chance and value > 0.5 else leading - 1
    unit = 10.0 ** max(math.ceil(math.log10(min(error, 10.0**coarsest))), leading - 3)
    steps = round(value / unit, 6)
    return (math.floor(steps) if end == "low" else math.ceil(steps)) * unit


def _error(found: Results, end: str) -> float:
    error = (found["mcse"] or (0, 0))[end == "high"]
    return math.inf if error is None else float(error)


def rounded_bound(found: Results, end: str) -> float:
    """The ``"low"`` or the ``"high"`` end of an interval, as it is shown."""
    if found[end] is None:
        return math.inf
    return rounded_outward(found[end], _error(found, end), end, is_chance="time" in found)


def bound(found: Results, end: str) -> str:
    if found[end] is None:
        return "unbounded"
    value = rounded_bound(found, end)
    return chance(value, 12 if _error(found, end) else 4) if "time" in found else figure(value)


class Question(NamedTuple):
    """A quantile or a reliability, with its answer under each distribution that has one."""

    answers: dict[str, Results]

    @property
    def name(self) -> str:
        if "time" in self.first:
            return f"reliability at {figure(self.first['time'])}"
        return f"B{100 * self.first.get('p', 0.1):g} life"

    @property
    def first(self) -> Results:
        return next(iter(self.answers.values()))


def questions(life: Results) -> list[Question]:
    """The quantiles in order of the fraction failed, and then the reliability."""
    found: dict[tuple[float, str], dict[str, Results]] = {}
    for law, answers in life["by_law"].items():
        for one in filter(None, [answers["b10"], *answers["quantiles"], answers["reliability"]]):
            order = math.inf if "time" in one else one.get("p", 0.1)
            found.setdefault((order, one["side"]), {})[law] = one
    return [Question(found[order]) for order in sorted(found)]


def lives(results: Results) -> list[Results]:
    """The parts of the results that hold answers: the predictions, the groups or the whole."""
    return results["predictions"] or results["groups"] or [results]


def what_was_read(results: Results) -> list[str]:
    columns = [
        f"the {_ROLES.get(role, role)} from column {name!r}"
        for role, name in results["columns"].items()
    ]
    return [
        f"The analysis takes {listed(columns)}.",
        f"Units: {results['n']:,}; failures: {results['failures']:,}; right-censored "
        f"(suspensions): {results['censored']:,}.",
        _SCHEMES[results["scheme"]],
        *(
            f"In group {group['name']!r}, {group['failures']:,} of {group['n']:,} units failed."
            for group in results.get("groups", [])
        ),
        *map(with_flags, results["notes"]),
    ]
