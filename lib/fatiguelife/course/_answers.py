"""The right answer to a question, and the comparison of a student's answer with it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from fatiguelife._errors import DataError

# An answer in the form in which it is stored as JSON.
Value = float | list[float] | str | bool

BLANK = "Not answered."
_THREE_DIGITS = 0.005  # the largest relative error of rounding to three significant digits
_STANDARD_ERRORS = 4
_MOST_NUMBERS = 100


def plain(given: object) -> Value | None:
    """`given` as a number, a list of numbers, a word or a truth value. None if it is left blank."""
    if isinstance(given, np.ndarray) and given.size == 1:  # as np.where returns a single value
        given = given.item()
    if given is None or given is ...:
        return None
    if isinstance(given, str | bool | np.bool_):
        return str(given)[:200] if isinstance(given, str) else bool(given)
    if hasattr(given, "low") and hasattr(given, "high"):  # one of the library's intervals
        given = [given.low, given.high]
    items = np.asarray(list(given.values()) if isinstance(given, Mapping) else given, dtype=object)
    flat = [x.item() if isinstance(x, np.ndarray) and x.size == 1 else x for x in items.ravel()]
    if flat and all(item is ... for item in flat):
        return None
    if not 0 < len(flat) <= _MOST_NUMBERS or not all(isinstance(item, Real) for item in flat):
        found = type(given).__name__ + (f" with {items.size} items" if items.ndim else "")
        raise DataError(f"give a number, a short list of numbers or a word, and not this {found}")
    numbers = [float(item) for item in flat]
    return numbers if len(numbers) > 1 else numbers[0]


def shown(value: Value) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(shown, value))}]"
    return repr(value) if isinstance(value, str | bool) else f"{value:.5g}"


class Judgement(NamedTuple):
    right: bool
    comment: str


@dataclass(frozen=True)
class Answer:
    """The right answer to one question of an exercise or an assignment.

    A number is accepted if it is within 0.5% of `value`, which allows for rounding to three
    significant digits, plus four times `mcse`, plus `tolerance`.

    Parameters
    ----------
    meaning
        What is asked for, with its units. The student sees this.
    value
        A number, a sequence of numbers that must all be right, a truth value, or one of `choices`.
    mcse
        The Monte Carlo standard error of the difference between a correct student's answer and
        `value`. For a sequence it can be one number, or one for each item.
    tolerance
        A further absolute allowance, for a value near zero or one that is found only roughly.
    mistakes
        The values that common mistakes give. Each key is the sentence that the student is shown.
    choices
        The words that may be given, if the answer is a word. Case is ignored.
    marks
        What the question is worth in an assignment.

    Examples
    --------
    >>> size = Answer("the size of the test", 0.089, mcse=0.003, mistakes={"One tail only.": 0.07})
    >>> size.judge(0.093).right, size.judge(0.071).comment
    (True, 'Not right, and it matches a common mistake. One tail only.')
    """

    meaning: str
    value: Any
    mcse: Any = field(default=0.0, kw_only=True)
    tolerance: Any = field(default=0.0, kw_only=True)
    mistakes: Mapping[str, Any] = field(default_factory=dict, kw_only=True)
    choices: Sequence[str] = field(default=(), kw_only=True)
    marks: float = field(default=1, kw_only=True)

    def __post_init__(self) -> None:
        tidy: dict[str, Any] = {n: plain(getattr(self, n)) for n in ("value", "mcse", "tolerance")}
        tidy["mistakes"] = {comment: plain(value) for comment, value in self.mistakes.items()}
        for name, value in (tidy | {"choices": list(self.choices)}).items():
            object.__setattr__(self, name, value)
        if isinstance(self.value, str):
            if self.value not in self.choices:
                raise DataError(f"{self.meaning!r}: the choices must include {self.value!r}")
        elif self.value is None or np.isnan(self.value).any():
            raise DataError(f"{self.meaning!r} has no answer: its value is {self.value}")
        for allowance in (self.mcse, self.tolerance):
            if np.size(allowance) not in (1, np.size(self.value)) or not all(
                0 <= one < math.inf for one in np.ravel(allowance)
            ):
                raise DataError(
                    f"{self.meaning!r}: mcse and tolerance must be finite and not negative, and "
                    "each must be one number or one for each item of the value"
                )

    def _form(self) -> str:
        if isinstance(self.value, str):
            return " or ".join(f'"{choice}"' for choice in self.choices)
        if isinstance(self.value, bool):
            return "True or False"
        return f"a list of {len(self.value)} numbers" if np.ndim(self.value) else "one number"

    def _has_form(self, given: Value) -> bool:
        if isinstance(self.value, str):
            return any(self._matches(given, choice) for choice in self.choices)
        return type(given) is type(self.value) and np.shape(given) == np.shape(self.value)

    def _allowance(self, target: Any) -> Any:
        rounding = _THREE_DIGITS * np.abs(np.nan_to_num(target, posinf=0, neginf=0))
        return rounding + _STANDARD_ERRORS * np.asarray(self.mcse) + self.tolerance + 1e-12

    def _close(self, given: Any, target: Any) -> Any:
        return np.isclose(given, target, rtol=0, atol=self._allowance(target))

    def _matches(self, given: Any, target: Any) -> bool:
        if isinstance(target, str | bool):
            return str(given).strip().casefold() == str(target).casefold()
        return np.shape(given) == np.shape(target) and bool(self._close(given, target).all())

    def _mistake(self, given: Any) -> str:
        """Of the known mistakes that match, the one whose value is nearest."""
        known = [comment for comment, wrong in self.mistakes.items() if self._matches(given, wrong)]
        if not isinstance(given, str | bool):
            known.sort(key=lambda one: math.dist(np.ravel(given), np.ravel(self.mistakes[one])))
        return known[0] if known else ""

    def _diagnosis(self, given: Any) -> str:
        """An error that is possible in any numerical answer."""
        if isinstance(given, str | bool):
            return ""
        numbers = np.asarray(given)
        if np.isnan(numbers).any():
            return "It is not a number (NaN), so some step of the calculation has failed."
        for comment, repaired in {
            "It is 100 times too large. Give a fraction, and not a percentage.": numbers / 100,
            "It is 100 times too small. Check the units that are asked for.": numbers * 100,
            "The sign is wrong.": -numbers,
            "The numbers are in the reverse order.": np.flip(numbers),
        }.items():
            # When the allowance reaches zero, any small number would seem to be such a mistake.
            if self._matches(repaired, self.value) and not self._close(0, self.value).all():
                return comment
        wrong = np.flatnonzero(~self._close(numbers, self.value)) + 1
        if len(wrong) < numbers.size:
            places = " and ".join(map(str, wrong))
            return f"Of the {numbers.size} numbers, look again at number {places}."
        return ""

    def judge(self, given: object) -> Judgement:
        """Return whether `given` is right, and a comment that does not reveal the answer."""
        try:
            value = plain(given)
        except (ValueError, OverflowError):
            return Judgement(False, f"This cannot be checked. Give {self._form()}.")
        if value is None:
            return Judgement(False, BLANK)
        if not self._has_form(value):
            return Judgement(False, f"This cannot be checked. Give {self._form()}.")
        if not self._matches(value, self.value):
            if mistake := self._mistake(value):
                return Judgement(False, f"Not right, and it matches a common mistake. {mistake}")
            return Judgement(False, f"Not right. {self._diagnosis(value)}".strip())
        simulated = np.any(self.mcse)
        return Judgement(True, "Right, within Monte Carlo error." if simulated else "Right.")


def question(answer: Answer) -> str:
    """What is asked for, and the form of the answer unless that is one number."""
    return answer.meaning + ("" if isinstance(answer.value, float) else f" ({answer._form()})")


def revealed(answer: Answer) -> str:
    """The right answer, with the error that is allowed."""
    if isinstance(answer.value, str | bool):
        return shown(answer.value)
    allowed = ", ".join(f"{one:.2g}" for one in np.ravel(answer._allowance(answer.value)))
    return f"{shown(answer.value)} (to within {allowed})"
