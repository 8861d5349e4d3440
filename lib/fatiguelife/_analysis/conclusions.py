"""The answers in plain words: the most conservative bounds, and how the distributions differ."""

import math
from typing import NamedTuple

from fatiguelife._analysis import evidence
from fatiguelife._analysis.laws import compared, title
from fatiguelife._analysis.wording import (
    Question,
    Results,
    bound,
    chance,
    figure,
    listed,
    lives,
    place,
    questions,
    rounded_bound,
)

_LARGE_FACTOR = 1.5


def estimates(results: Results) -> list[str]:
    """For one sample, under the chosen distribution unless another is clearly better."""
    law = evidence.close_to_best(results)[0] if evidence.is_beaten(results) else results["law"]
    b10 = results["by_law"].get(law, {}).get("b10")
    if not (b10 and b10["estimate"]):
        return []
    said = (
        f"Under the {title(law)} distribution, an estimated 10% of units fail by "
        f"{figure(b10['estimate'])} (the B10 life)"
    )
    if law == results["law"] and results["median"]:
        said += f" and half by {figure(results['median'])} (the median life)"
    return [f"{said}."]


def _asked(life: Results) -> list[Question]:
    """A regression's median is in its table whether or not it was asked for."""
    return [one for one in questions(life) if not ("at" in life and one.first.get("p") == 0.5)]


class _Bound(NamedTuple):
    """`exists` is False if the bound is only the end of the quantity's range."""

    value: str
    law: str
    exists: bool

    def __str__(self) -> str:
        return f"{self.value} ({self.law})"


def _most_cautious(answers: dict[str, Results], end: str) -> _Bound:
    values = {law: math.inf if one[end] is None else one[end] for law, one in answers.items()}
    # A noisier bound is rounded further, and the sentence must agree with the table.
    order = {law: (rounded_bound(answers[law], end), value) for law, value in values.items()}
    law = (min if end == "low" else max)(order, key=order.__getitem__)
    edge = 0 if end == "low" else 1 if "time" in answers[law] else math.inf
    return _Bound(bound(answers[law], end), title(law), values[law] != edge)


def _statement(question: Question, where: str, laws: list[str], holds: bool) -> list[str]:
    if not (answers := {law: one for law, one in question.answers.items() if law in laws}):
        return []
    side, subject = question.first["side"], f"the {question.name}{where}"
    low, high = (_most_cautious(answers, end) for end in ("low", "high"))
    if not (low.exists or high.exists):
        which = "confidence bound" if side == "both" else f"{side} confidence bound"
        law = (high if side == "upper" else low).law
        return [f"Under the {law} distribution, the data give no {which} on {subject}."]
    if not holds:
        return [
            {
                "lower": f"The smallest lower bound on {subject} is {low}.",
                "upper": f"The largest upper bound on {subject} is {high}.",
                "both": f"Together, the intervals for {subject} run from {low} to {high}.",
            }[side]
        ]
    claim = f"{subject} lies between {low} and {high}"
    if not high.exists:
        claim = f"{subject} is at least {low}"
    elif not low.exists:
        claim = f"{subject} is at most {high}"
    return [f"With {100 * question.first['level']:g}% confidence, {claim}."]


def bounds(results: Results) -> list[str]:
    """For each question, the most conservative bound among the distributions that fit well."""
    said, doubted, choices = [], [], set()
    for life in lives(results):
        laws, holds = evidence.basis(life if "name" in life else results, results)
        own = [text for one in _asked(life) for text in _statement(one, place(life), laws, holds)]
        said += own
        if own and not holds:
            doubted.append(repr(life["name"]) if "name" in life else "")
        if own:
            choices.add(tuple(law for law in compared(results["law"]) if law in laws))
    if doubted:
        where = f" in group {listed(doubted)}" if results["groups"] else ""
        said.insert(
            0,
            f"The checks reported below give evidence against the model{where}, so the bounds "
            "may not have the stated confidence level.",
        )
    if any(len(laws) > 1 for laws in choices):
        names = listed([title(law) for law in min(choices)])
        which = f"the {names}" if len(choices) == 1 else "the best-fitting"
        said.append(
            f"The differences in fit between {which} distributions are not decisive, so "
            "the most conservative bound is quoted. The name after a bound is the distribution "
            "that gave it."
        )
    return said


def _compared(question: Question) -> tuple[str, dict[str, float]]:
    """A reliability near 1 hides what differs, which is the probability of failure."""
    values = {law: one["estimate"] for law, one in question.answers.items()}
    if "time" in question.first and max(values.values()) > 0.5 and min(values.values()) > 0.1:
        name = f"probability of failure by time {figure(question.first['time'])}"
        return name, {law: 1 - value for law, value in values.items()}
    return question.name, {law: value for law, value in values.items() if value is not None}


def _factor(question: Question) -> float:
    values = _compared(question)[1].values()
    if len(values) < 2 or not max(values):
        return 0.0
    return max(values) / min(values) if min(values) else math.inf


def disagreements(results: Results) -> list[str]:
    """For each question, the estimates where the distributions differ most."""
    places: dict[str, list[tuple[Question, str]]] = {}
    for life in lives(results):
        for question in filter(_factor, _asked(life)):
            places.setdefault(question.name, []).append((question, place(life)))
    said = []
    for candidates in places.values():
        question, where = max(candidates, key=lambda pair: _factor(pair[0]))
        (name, values), factor = _compared(question), _factor(question)
        if factor < _LARGE_FACTOR:
            size = f"up to {factor - 1:.0%}" if factor >= 1.01 else "less than 1%"
        elif factor < 1e6:
            size = f"a factor of {figure(float(f'{factor:.2g}'))}"
        else:
            size = "a factor of over a million"
        text = chance if "time" in question.first else figure
        each = listed([f"{text(value)} ({title(law)})" for law, value in values.items()])
        most = " here, and by less elsewhere" * (len({where for _, where in candidates}) > 1)
        said.append(
            f"The {name}{where} is estimated as {each}. The choice of distribution changes it by "
            f"{size}{most}."
        )
    return said
