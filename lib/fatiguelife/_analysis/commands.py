"""Turn the reader's doubts into whole commands, each of which has been tried."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from fatiguelife._analysis import models
from fatiguelife._analysis.request import Request
from fatiguelife._errors import DataError
from fatiguelife._reading.concerns import Choice, Concern, NotLives, Unclear, command
from fatiguelife._reading.read import Reading

# A larger file is not read again to try the advice, and a pipe cannot be.
_MOST_BYTES_TRIED = 2 * 10**6
_MOST_QUESTIONS, _MOST_COMMANDS = 3, 8


class NeedsChoice(DataError):
    """`Unclear` for the command. Its text has a line for each choice, and one for its command."""


def _can_try(request: Request) -> bool:
    path = Path(request.file)
    return path.is_file() and path.stat().st_size <= _MOST_BYTES_TRIED


def _read_with(request: Request, options: Mapping[str, Any]) -> Reading:
    return models.read(request.file, Request.of({**request.given, **options, "file": request.file}))


def _both(first: Choice, second: Choice) -> Choice:
    joint = "then" if first.when.startswith("If ") and second.when.startswith("To ") else "and"
    when = f"{first.when}, {joint} {second.when[0].lower()}{second.when[1:]}"
    return Choice(when, {**first.options, **second.options})


def _completed(request: Request, choice: Choice, depth: int) -> Iterator[Choice]:
    """With answers to the questions that would follow, and the model that the file calls for."""
    try:
        reading = _read_with(request, choice.options)
    except Unclear as question:
        if depth == _MOST_QUESTIONS:
            yield choice
            return
        for further in question.concern.choices:
            yield from _completed(request, _both(choice, further), depth + 1)
        return
    for concern in reading.warnings:
        if (
            concern.firm
            and concern.choices
            and "formula" not in choice.options
            and not request.options.n
        ):
            yield from (_both(choice, further) for further in concern.choices)
            return
    yield choice


def _tried(request: Request, concern: Concern) -> tuple[list[Choice], DataError | None]:
    """The choices that work, and why the first does not, if so."""
    if not _can_try(request):
        return list(concern.choices), None
    working: list[Choice] = []
    refusal = None
    for place, choice in enumerate(concern.choices):
        try:
            working += list(_completed(request, choice, 1))
        except DataError as error:
            refusal = error if isinstance(error, NotLives) or not place else refusal
    return working if len(working) <= _MOST_COMMANDS else list(concern.choices), refusal


def _spelt(text: str, choices: list[Choice], request: Request, file: str) -> str:
    lines = [f"{text}."]
    for when, options in choices:
        lines += [f"{when}, run:", command(file, request.given | dict(options))]
    return "\n".join(lines)


def read(request: Request, file: str) -> Reading:
    """`file` is the name to show in a command."""
    try:
        return models.read(request.file, request)
    except Unclear as question:
        if not question.concern.choices:
            raise
        choices, refusal = _tried(request, question.concern)
        if isinstance(refusal, NotLives):
            raise refusal from None
        # To offer only the less likely readings would be to recommend them.
        if refusal:
            first = question.concern.choices[0].when
            text = f"{question.concern.text}. {first}, there is another problem: {refusal}"
            raise NeedsChoice(_spelt(text, choices, request, file)) from None
        raise NeedsChoice(_spelt(question.concern.text, choices, request, file)) from None


def warnings(request: Request, reading: Reading, file: str) -> list[str]:
    return [
        _spelt(one.text[0].upper() + one.text[1:], _tried(request, one)[0], request, file)
        for one in reading.warnings
    ]
