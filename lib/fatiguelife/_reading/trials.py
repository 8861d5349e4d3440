"""Read a table, and try every reading that is offered before the user is shown it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from fatiguelife._errors import DataError
from fatiguelife._model.sample import Sample
from fatiguelife._reading import contents
from fatiguelife._reading.concerns import Choice, Concern, Unclear, Unsupported
from fatiguelife._reading.interpretation import Reading, interpret
from fatiguelife._reading.options import Model, Options
from fatiguelife._reading.source import Source

_MOST_QUESTIONS, _MOST_READINGS, _MOST_WARNINGS_TRIED = 12, 12, 8


class _Trial(NamedTuple):
    """`further` has the answers to the question that the choice leaves open, if any."""

    choice: Choice
    further: Sequence[Choice] = ()
    error: DataError | None = None


def outcome(sample: Sample) -> str:
    left = int(sample.counts[sample.failed & (sample.lower == 0)].sum())
    said = f"{sample.failures:,} of {sample.n:,} units failed"
    return said + f", {left:,} of them left-censored" * bool(left)


class _Trials(NamedTuple):
    """If `thorough`, a warning is an open question too."""

    source: Source
    options: Options
    model: Model
    thorough: bool

    def one(self, choice: Choice) -> _Trial:
        given = {
            name: value
            for name, value in choice.options.items()
            if value is not None or getattr(self.options, name) is not None
        }
        choice = Choice(choice.when, given)
        if not self.source.is_small:
            return _Trial(choice)
        try:
            reading = interpret(self.source, replace(self.options, **given), self.model)
        except Unclear as question:
            further = question.concern.choices
            return _Trial(choice, further, None if further else question)
        except DataError as error:
            return _Trial(choice, error=error)
        open_ended = [one for one in reading.warnings if one.exhaustive and self.thorough]
        further = open_ended[0].choices if open_ended else ()
        return _Trial(choice._replace(outcome=outcome(reading.sample)), further)

    def all(self, choices: Sequence[Choice]) -> list[_Trial]:
        """Later questions are answered too, in order, for as long as the list stays short."""
        trials, place = [self.one(choice) for choice in _shortened(choices)], 0
        for _ in range(_MOST_QUESTIONS):
            place = next((k for k in range(place, len(trials)) if trials[k].further), len(trials))
            if place == len(trials):
                break
            choice, further, _error = trials[place]
            answered = [self.one(choice.then(answer)) for answer in _shortened(further)]
            longer = [*trials[:place], *answered, *trials[place + 1 :]]
            if sum(trial.error is None for trial in longer) <= _MOST_READINGS:
                trials = longer
            else:
                place += 1
        return trials


def _shortened(choices: Sequence[Choice]) -> list[Choice]:
    """The last choice is kept, since it is often the reading that was assumed."""
    return [*choices[:-1][: _MOST_READINGS - 1], *choices[-1:]]


def _tried(concern: Concern, trials: Sequence[_Trial]) -> Concern:
    text = concern.text
    if len(concern.choices) > _MOST_READINGS:
        text += f". There are {len(concern.choices)} possible readings, and only some are listed"
    choices: dict[str, Choice] = {}
    for choice, further, error in trials:
        if error is None:
            said = choice.outcome or "another question follows" * bool(further)
            choices.setdefault(repr(sorted(choice.options.items())), choice._replace(outcome=said))
    return replace(concern, text=text, choices=list(choices.values()))


def read(source: Source, options: Options, model: Model) -> Reading:
    """A choice that comes with an outcome has been tried. Any that fails is left out."""
    try:
        reading = interpret(source, options, model)
    except Unclear as question:
        raise _asked(question.concern, _Trials(source, options, model, thorough=True)) from None
    trials = _Trials(source, options, model, thorough=False)
    first, rest = reading.warnings[:_MOST_WARNINGS_TRIED], reading.warnings[_MOST_WARNINGS_TRIED:]
    warnings = [_tried(one, trials.all(one.choices)) for one in first]
    return replace(reading, warnings=warnings + [replace(one, choices=()) for one in rest])


def _asked(question: Concern, trials: _Trials) -> DataError:
    found = trials.all(question.choices)
    if found and isinstance(found[0].error, Unsupported):
        return found[0].error
    question = _tried(question, found)
    text = question.text
    # To offer only the less likely readings would be to recommend them.
    if found and found[0].error:
        problem = str(found[0].error).partition("\n")[0].rstrip(".")
        text += f". {found[0].choice.when}, there is another problem: {problem}"
    try:
        columns = trials.source.parsed(trials.options).columns
    except DataError:
        columns = []
    table = contents.table(columns) if len(columns) > 1 else []
    return Unclear(text, *question.choices, table=table)
