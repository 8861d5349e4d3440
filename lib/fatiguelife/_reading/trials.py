"""Read a table, and try every reading that is offered before the user is shown it."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from fatiguelife._data.sample import Sample
from fatiguelife._errors import DataError
from fatiguelife._reading import contents
from fatiguelife._reading.concerns import Choice, Concern, Unclear, Unsupported
from fatiguelife._reading.interpretation import Reading, interpret
from fatiguelife._reading.options import Model, Options
from fatiguelife._reading.source import Source

_MOST_QUESTIONS = _MOST_READINGS = 12


class _Trial(NamedTuple):
    """`further` has the answers to the question that the choice leaves open, if any."""

    choice: Choice
    further: Sequence[Choice] = ()
    error: DataError | None = None


def outcome(sample: Sample) -> str:
    left = int(sample.counts[sample.failed & (sample.lower == 0)].sum())
    said = f"{sample.failures:,} of {sample.n:,} units failed"
    return said + f", {left:,} of them left-censored" * bool(left)


def _trial(
    source: Source, options: Options, model: Model, choice: Choice, thorough: bool
) -> _Trial:
    """If `thorough`, a warning is an open question too."""
    given = {k: v for k, v in choice.options.items() if (v, getattr(options, k)) != (None, None)}
    choice = Choice(choice.when, given)
    if not source.is_small:
        return _Trial(choice)
    try:
        reading = interpret(source, replace(options, **given), model)
    except DataError as error:
        if isinstance(error, Unclear) and (further := error.concern.choices):
            return _Trial(choice._replace(outcome="another question follows"), further)
        return _Trial(choice, error=error)
    doubts = (one.choices for one in reading.warnings if one.exhaustive and thorough)
    return _Trial(choice._replace(outcome=outcome(reading.sample)), next(doubts, ()))


def _tried(concern: Concern, trial: Callable[[Choice], _Trial]) -> tuple[Concern, list[_Trial]]:
    """Later questions are answered too, in order, for as long as the list stays short."""
    done, waiting = list[_Trial](), [trial(choice) for choice in _shortened(concern.choices)]
    questions = 0
    while waiting:
        first = waiting.pop(0)
        if first.further and (questions := questions + 1) <= _MOST_QUESTIONS:
            answered = [trial(first.choice.then(answer)) for answer in _shortened(first.further)]
            if sum(one.error is None for one in done + answered + waiting) <= _MOST_READINGS:
                waiting = answered + waiting
                continue
        done.append(first)
    text = concern.text
    if len(concern.choices) > _MOST_READINGS:
        text += f". There are {len(concern.choices)} possible readings, and only some are listed"
    choices = {repr(sorted(t.choice.options.items())): t.choice for t in done if not t.error}
    return replace(concern, text=text, choices=list(choices.values())), done


def _shortened(choices: Sequence[Choice]) -> list[Choice]:
    """The last choice is kept, since it is often the reading that was assumed."""
    return [*choices[:-1][: _MOST_READINGS - 1], *choices[-1:]]


def read(source: Source, options: Options, model: Model) -> Reading:
    """A choice that comes with an outcome has been tried. Any that fails is left out."""
    trial = partial(_trial, source, options, model)
    try:
        reading = interpret(source, options, model)
    except Unclear as unclear:
        question, trials = _tried(unclear.concern, partial(trial, thorough=True))
    else:
        warnings = [_tried(one, partial(trial, thorough=False))[0] for one in reading.warnings]
        return replace(reading, warnings=warnings)
    text, table = question.text, []
    if trials and (error := trials[0].error):
        if isinstance(error, Unsupported):
            raise error
        # To offer only the less likely readings would be to recommend them.
        problem = str(error).partition("\n")[0].rstrip(".")
        if problem not in text:
            text += f". {trials[0].choice.when}, there is another problem: {problem}"
    with suppress(DataError):  # the question may be about the format of the file
        table = contents.table(source.parsed(options).columns)
    raise Unclear(text, *question.choices, table=table)
