"""An analysis's figures and tables. All is plain text, and may hold the user's own."""

import json
import re
from typing import Any

from fatiguelife._reading.concerns import flags

Results = dict[str, Any]

TEST_NAMES = {"ad": "Anderson-Darling", "cvm": "Cramer-von Mises", "ks": "Kolmogorov-Smirnov"}
MODEL_NAMES = {"weibull": "Weibull", "lognormal": "lognormal"}
_SCHEMES = {
    "complete": "no censoring",
    "type1": "type I censoring: all stopped at one time",
    "type2": "type II censoring: all stopped at the last failure",
    "right": "suspensions at various times",
    "interval": "failures found at inspections",
}
_PARAMETERS = {"alpha": "shape alpha", "beta": "median beta"}


def with_flags(text: str) -> str:
    """Turn a message's `name="value"` into the command's --name value."""

    def flag(found: re.Match[str]) -> str:
        try:
            return " ".join(flags({found[1]: json.loads(found[2])}))
        except ValueError:
            return found[0] if found[2] else f"--{found[1]}"

    return re.sub(r"`([a-z]+)=([^`]*)`", flag, text)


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


def chance(value: float) -> str:
    """With enough digits to tell it from certainty."""
    return next((text for n in range(4, 13) if (text := f"{value:.{n}g}") != "1"), "1")


def what_was_read(results: Results) -> list[str]:
    columns = ", ".join(f"{role} from {name!r}" for role, name in results["columns"].items())
    return [
        f"Columns: {columns}.",
        f"Units: {results['n']:,}; failures: {results['failures']:,}; suspensions: "
        f"{results['censored']:,} ({_SCHEMES[results['scheme']]}).",
        *(
            f"Group {group['name']!r}: {group['failures']:,} of {group['n']:,} failed."
            for group in results.get("groups", [])
        ),
        *results["notes"],
    ]


def estimates(results: Results) -> list[list[str]]:
    """Rows of quantity, estimate, limits and method."""
    rows = []
    for life in [results, *results["predictions"], *results["groups"]]:
        at = place(life)
        named = [(_PARAMETERS.get(k, k), found) for k, found in life.get("intervals", {}).items()]
        named += [("B10 life", life["b10"])]
        named += [(f"B{100 * found['p']:g} life", found) for found in life["quantiles"]]
        rows += [_row(name + at, found) for name, found in named if found]
        if found := life["reliability"]:
            name = f"reliability to {figure(found['time'])}{at}"
            rows.append(
                [
                    name,
                    chance(found["estimate"]),
                    f"at least {chance(found['low'])}",
                    found["method"],
                ]
            )
    return rows


def _row(name: str, found: Results) -> list[str]:
    low = figure(found["low"])
    limits = f"at least {low}" if found["side"] == "lower" else f"{low} to {figure(found['high'])}"
    return [name, figure(found["estimate"]), limits, found["method"]]


def by_shape(results: Results) -> list[list[str]]:
    """A header and rows of the bounds at other shapes, or nothing if none was assumed."""
    mission = results["reliability"]
    header = ["if alpha is", "B10 is at least", *(["reliability is at least"] if mission else [])]
    rows = [
        [figure(one["alpha"]), figure(one["b10"])]
        + ([chance(one["reliability"])] if mission else [])
        for one in results["by_shape"]
    ]
    return [header, *rows] if rows else []
