"""Doubts about a table, each with the readings that would settle it."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fatiguelife._errors import DataError


class Choice(NamedTuple):
    """`when` begins a sentence, as in "If they are run-outs". An option of None is left out.

    `outcome` says what the options give. It is empty until they have been tried.
    """

    when: str
    options: Mapping[str, Any]
    outcome: str = ""

    def then(self, other: "Choice") -> "Choice":
        joint = "and" if other.when.startswith("If ") else "then"
        when = f"{self.when}, {joint} {other.when[0].lower()}{other.when[1:]}"
        return Choice(when, {**self.options, **other.options}, other.outcome)

    @property
    def lead(self) -> str:
        return f"{self.when} ({self.outcome})" if self.outcome else self.when

    def in_python(self) -> str:
        given = self.options.items()
        added = [f"`{k}={json.dumps(v, ensure_ascii=False)}`" for k, v in given if v is not None]
        dropped = [f"`{k}=`" for k, v in given if v is None]
        parts = [("give", added), ("leave out", dropped)]
        advice = ", and ".join(f"{verb} {' and '.join(names)}" for verb, names in parts if names)
        return f"{self.lead}, {advice}."


@dataclass(frozen=True)
class Concern:
    """If `exhaustive`, the choices include the reading that was assumed.

    `table` has lines that describe the columns.
    """

    text: str
    choices: Sequence[Choice] = ()
    exhaustive: bool = False
    table: Sequence[str] = ()

    def in_python(self) -> str:
        lines = [*self.table, *(choice.in_python() for choice in self.choices)]
        return "\n".join([f"{self.text}.", *lines]) if lines else self.text


class Unclear(DataError):
    """A table that could mean several things."""

    def __init__(self, text: str, *choices: Choice, table: Sequence[str] = ()) -> None:
        self.concern = Concern(text, choices, True, table)
        super().__init__(self.concern.in_python())


class NeedsChoice(DataError):
    """`Unclear` for the command. Its text has a line for each choice, and one for its command."""


class Unsupported(DataError):
    """A kind of data that is recognised, and that nothing here can fit."""


@dataclass
class Log:
    """The decisions made in reading, and the doubts that remain."""

    notes: list[str] = field(default_factory=list)
    warnings: list[Concern] = field(default_factory=list)

    def warn(self, text: str, *choices: Choice, exhaustive: bool = False) -> None:
        self.warnings.append(Concern(text, choices, exhaustive))
