"""Check a student's answers to an exercise against those that its worked solution computed."""

import json
import re

from fatiguelife import _shipped
from fatiguelife._errors import DataError
from fatiguelife.course._answers import BLANK, Answer, question

FOLDER = "reports/answers"


def parsed(text: str) -> dict[str, dict[str, Answer]]:
    """A chapter's file of answers, by the number of the exercise and the name of the answer."""
    return {
        number: {name: Answer(**fields) for name, fields in answers.items()}
        for number, answers in json.loads(text).items()
    }


def _answers(exercise: str) -> dict[str, Answer]:
    number = re.fullmatch(r"(?:Exercise )?((\d+)\.\d+)", str(exercise).strip())
    if number is None:
        raise DataError(f'give the number of an exercise, such as "3.2", and not {exercise!r}')
    folder = _shipped.nearest("reports/audit.csv").parents[1] / FOLDER
    known: dict[str, dict[str, Answer]] = {}
    for path in folder.glob(f"{int(number[2]):02}_*.json"):
        known |= parsed(path.read_text(encoding="utf-8"))
    if number[1] not in known:
        others = (
            f"In that chapter you can check {', '.join(known)}" if known else "Nor has its chapter"
        )
        raise DataError(f"Exercise {number[1]} has no answer to check. {others}.")
    return known[number[1]]


def check(exercise: str, /, **answers: object) -> None:
    """Print whether each of your answers to an exercise is right, without revealing any of them.

    Three significant digits are enough, and the result of a simulation may differ from ours by its
    Monte Carlo error. The answers are those for the chapter's own data.

    Parameters
    ----------
    exercise
        The number of the exercise, such as ``"3.2"``.
    answers
        Your answers, by name. Call the function without any to see which it asks for.
    """
    wanted = _answers(exercise)
    if unknown := [name for name in answers if name not in wanted]:
        raise DataError(f"this exercise does not ask for {unknown[0]}, but for {', '.join(wanted)}")
    for name, answer in wanted.items():
        right, comment = answer.judge(answers.get(name))
        if name not in answers:
            print(f"· {name}: not answered yet. Asked for: {question(answer)}.")
        elif comment == BLANK:
            print(f"· {name}: not answered yet.")
        else:
            print(f"{'✓' if right else '✗'} {name}: {comment}")
