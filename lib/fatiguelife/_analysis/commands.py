"""Read the file of a request, and write each piece of advice that has been tried as a command."""

import shlex
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from fatiguelife._analysis import models, pooling
from fatiguelife._analysis.request import Request
from fatiguelife._analysis.suggestions import Adviser
from fatiguelife._analysis.wording import COMMAND, flags, with_flags
from fatiguelife._errors import DataError
from fatiguelife._reading.concerns import Choice, Concern, NeedsChoice, Unclear
from fatiguelife._reading.interpretation import Reading, interpret
from fatiguelife._reading.source import Source

_MOST_READINGS_MODELLED = 4


def _command(file: str, options: Mapping[str, Any]) -> str:
    path = f"./{file}" if file.startswith("-") else file
    return " ".join([COMMAND, shlex.quote(path), *flags(options)])


def spelt(concern: Concern, request: Request, file: str) -> str:
    """The concern, with a command on a line of its own for each choice that has been tried."""
    lines = [f"{concern.text}.", *concern.table]
    for choice in concern.choices:
        if choice.outcome:
            lines += [f"{choice.lead}, run:", _command(file, request.given | dict(choice.options))]
        else:
            lines.append(with_flags(choice.in_python()))
    return "\n".join(lines)


def _with_model(choice: Choice, source: Source, request: Request) -> list[Choice]:
    """If the reading leaves one stress to model and no other doubt, one command can do both."""
    request = Request.of(request.given | dict(choice.options))
    try:
        reading = interpret(source, request.options, models.model_of(request))
    except DataError:
        return [choice]
    found = None if reading.warnings else pooling.influence(reading)
    factors = [factor for part in found or () for factor in part]
    if not (found and len(factors) == 1 and (factors[0].replicated or factors[0].is_set_stress)):
        return [choice]
    offered = [] if factors[0].is_group else Adviser(source, request, reading).models(found)
    return [choice.then(one)._replace(outcome=choice.outcome) for one in offered] or [choice]


def read(request: Request, file: str) -> tuple[Reading, list[str]]:
    """The reading and its warnings. `file` is the name to show in a command."""
    source = Source(request.file)
    try:
        reading = models.read(source, request)
    except Unclear as question:
        concern = question.concern
        if len(concern.choices) <= _MOST_READINGS_MODELLED and source.is_small:
            choices = [c for one in concern.choices for c in _with_model(one, source, request)]
            concern = replace(concern, choices=choices)
        raise NeedsChoice(spelt(concern, request, file)) from None
    concerns = [*reading.warnings, *Adviser(source, request, reading).concerns()]
    texts = [spelt(concern, request, file) for concern in concerns]
    return reading, [text[0].upper() + text[1:] for text in texts]
