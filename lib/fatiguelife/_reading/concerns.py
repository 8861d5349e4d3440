"""Doubts about a table, each with the options that would settle it."""

import json
import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from fatiguelife._errors import DataError

COMMAND = "fatiguelife analyse"
REPAIRS = (
    "these are repairs (recurrent events) and not independent lifetimes, so fatiguelife cannot fit "
    "them. You can instead analyse each unit's time to first failure, treating a unit that never "
    "failed as right-censored at its current age"
)
# What the command has and `read` lacks, and what does that job in Python.
_IN_PYTHON = {"formula": "use `fl.regress`", "by": "use `fl.compare`"}


class Choice(NamedTuple):
    """`when` begins a sentence: "If they are run-outs"."""

    when: str
    options: Mapping[str, Any]


@dataclass(frozen=True)
class Concern:
    """If `firm`, its first choice needs no knowledge that the table lacks."""

    text: str
    choices: Sequence[Choice] = ()
    firm: bool = False

    def in_python(self, file: str | None = None, given: Mapping[str, Any] | None = None) -> str:
        said = [self.text]
        for when, options in self.choices:
            other = [_IN_PYTHON[name] for name in options if name in _IN_PYTHON]
            if other and file:
                said.append(f"{when}, run `{command(file, {**(given or {}), **options})}`")
            else:
                said.append(f"{when}, {other[0] if other else _keywords(options, given or {})}")
        return ". ".join(said)


class Unclear(DataError):
    """A table that could mean several things."""

    def __init__(self, text: str, *choices: Choice) -> None:
        self.concern = Concern(text, choices)
        super().__init__(self.concern.in_python())


class NotLives(DataError):
    """A kind of data that is recognised, and that nothing here can fit."""


@dataclass
class Log:
    """The decisions made in reading, and the doubts that remain."""

    notes: list[str] = field(default_factory=list)
    warnings: list[Concern] = field(default_factory=list)

    def warn(self, text: str, *choices: Choice, firm: bool = False) -> None:
        self.warnings.append(Concern(text, choices, firm))


def _keywords(options: Mapping[str, Any], given: Mapping[str, Any]) -> str:
    added = [
        f"`{k}={json.dumps(v, ensure_ascii=False)}`" for k, v in options.items() if v is not None
    ]
    dropped = [f"`{k}=`" for k, v in options.items() if v is None and given.get(k) is not None]
    parts = [("give", added), ("leave out", dropped)]
    return ", and ".join(f"{verb} {' and '.join(names)}" for verb, names in parts if names)


def flags(options: Mapping[str, Any]) -> list[str]:
    """The options as a POSIX shell takes them."""
    spelt = []
    for name, given in options.items():
        for value in given if isinstance(given, list | tuple) else [given]:
            if value is not None:
                text = f"{value:.15g}" if isinstance(value, float) else str(value)
                spelt.append(f"--{name}{'=' if text[:1] == '-' else ' '}{shlex.quote(text)}")
    return spelt


def command(file: str, options: Mapping[str, Any]) -> str:
    path = f"./{file}" if file.startswith("-") else file
    return " ".join([COMMAND, shlex.quote(path), *flags(options)])
