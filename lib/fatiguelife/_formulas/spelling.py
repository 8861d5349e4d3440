"""Find arithmetic that the algebra of terms would misread, and spell it as it was meant.

Outside a call, `1/x` nests x in the intercept, `x**2` is x crossed with itself, and `-x` removes a
term. Inside one, `^` is exclusive or.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import combinations, groupby, pairwise

from fatiguelife._errors import DataError

QUOTED = r"`[^`]*`|'(?:\\.|[^'\\])*'|\"(?:\\.|[^\"\\])*\""
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?(?![\w.])"
_TOKEN = re.compile(
    rf"(?P<number>{_NUMBER})|(?P<factor>[\w.]+|`[^`]*`|\{{)|%in%|\*\*|//|[<>=!]=|\S"
)
_ARITHMETIC_ONLY = ("//", "%", "<", ">", "<=", ">=", "==", "!=")
_INTERACTIONS = (":", "%in%")
_PRODUCTS = ("*", "/", *_INTERACTIONS, *_ARITHMETIC_ONLY)
_SIGNS = ("+", "-")

Span = tuple[int, int]


class Kind(Enum):
    """What a factor holds. A code, such as True or a numbered batch, is both level and number."""

    NUMBER = auto()
    CODE = auto()
    TEXT = auto()


class _Unreadable(Exception):
    """The syntax is wrong, which formulaic reports."""


@dataclass(frozen=True)
class _Token:
    text: str
    kind: str | None
    start: int
    end: int


@dataclass
class _Part:
    """A stretch of the formula, with the factors that it names and the operator before it."""

    start: int
    end: int
    factors: list[str] = field(default_factory=list)
    terms: int = 1
    operator: str = ""


def _outside_quotes(text: str, old: str, new: str) -> str:
    pattern = f"{QUOTED}|{re.escape(old)}"
    return re.sub(pattern, lambda found: new if found[0] == old else found[0], text)


def _tokens(text: str) -> Iterator[_Token]:
    """A call or a pair of braces, with all that it holds, is one factor."""
    masked = re.sub(QUOTED, lambda found: f"`{'_' * (len(found[0]) - 2)}`", text)
    end = 0
    while found := _TOKEN.search(masked, end):
        end, depth = found.end(), int(found[0] == "{")
        while found["factor"] and end < len(masked) and (depth or masked[end] in "(["):
            depth += (masked[end] in "([{") - (masked[end] in ")]}")
            end += 1
        yield _Token(text[found.start() : end], found.lastgroup, found.start(), end)


def _as_arithmetic(text: str) -> str:
    for token in reversed(list(_tokens(text))):
        if token.text in (":", "^"):
            python = "*" if token.text == ":" else "**"
        elif token.text.startswith("{"):
            python = f"({token.text[1:-1]})"
        elif token.kind == "factor" and re.fullmatch(r"[\w.]+", token.text):
            python = token.text if token.text.isidentifier() else f"`{token.text}`"
        else:
            continue
        text = text[: token.start] + python + text[token.end :]
    return f"I({text})"


class _Reader:
    """Reads the right side by recursive descent, and notes the stretches that are arithmetic."""

    def __init__(
        self, text: str, kind: Callable[[str], Kind], same_terms: Callable[[str, str], bool]
    ) -> None:
        self.text, self.kind, self.same_terms = text, kind, same_terms
        self.tokens = list(_tokens(text))[::-1]
        self.arithmetic: list[Span] = []

    def _take(self, *symbols: str) -> _Token | None:
        return self.tokens.pop() if self.tokens and self.tokens[-1].text in symbols else None

    def _signs(self) -> list[_Token]:
        return list(iter(lambda: self._take(*_SIGNS), None))

    def _spelt(self, part: _Part) -> str:
        return self.text[part.start : part.end]

    def _numeric(self, part: _Part) -> bool:
        return all(self.kind(factor) is Kind.NUMBER for factor in part.factors)

    def _has_text(self, part: _Part) -> bool:
        return any(self.kind(factor) is Kind.TEXT for factor in part.factors)

    def _is_lone(self, part: _Part) -> bool:
        return self._spelt(part) in part.factors

    def _note(self, first: _Part, last: _Part) -> _Part:
        self.arithmetic.append((first.start, last.end))
        return _Part(first.start, last.end, first.factors + last.factors, 1, first.operator)

    def sum(self, nested: bool) -> list[_Part]:
        """The summands, of which those joined by arithmetic count as one."""
        parts: list[_Part] = []
        while self.tokens and (not parts or self.tokens[-1].text in _SIGNS):
            signs = self._signs()
            part = self._product()
            part.operator = "-" if sum(sign.text == "-" for sign in signs) % 2 else "+"
            if self._spelt(part) in ("0", "1") and not (nested and parts and part.operator == "-"):
                part.terms = 0
            before = parts[-1] if parts and parts[-1].operator == "+" else None
            if part.terms and part.operator == "-" and self._subtracts(parts, part):
                if before and len(signs) == 1 and not self._has_text(before):
                    part = self._note(parts.pop(), part)
                else:
                    part = self._note(_Part(signs[-1].start, part.end, operator="+"), part)
            elif before and self._shifts(before, part):
                part = self._note(parts.pop(), part)
            parts.append(part)
        return parts

    def _shifts(self, left: _Part, right: _Part) -> bool:
        """Whether a constant, other than the intercept's 0 or 1, is added to a term."""
        if not (left.terms and right.terms) or (left.factors and right.factors):
            return False
        return not (self._has_text(left) or self._has_text(right))

    def _subtracts(self, earlier: list[_Part], part: _Part) -> bool:
        """Whether a minus sign has no term to remove."""
        if not part.factors:
            return True
        if self._has_text(part) or ":" in [token.text for token in _tokens(self._spelt(part))]:
            return False
        if any("." in one.factors for one in earlier):
            return False
        if not earlier or any(part.start <= start for start, _ in self.arithmetic):
            return True
        start = earlier[0].start
        return self.same_terms(self.text[start : earlier[-1].end], self.text[start : part.end])

    def _product(self) -> _Part:
        parts = [self._power()]
        while operator := self._take(*_PRODUCTS):
            parts.append(self._signed_power())
            parts[-1].operator = operator.text
        if len(parts) == 1:
            return parts[0]
        for left, right in pairwise(parts):
            if right.operator == ":" and self._repeats(left, right):
                right.operator = "*"
        runs: list[list[_Part]] = []
        for numeric, group in groupby(parts, self._numeric):
            for place, part in enumerate(group):
                if numeric and place and part.operator not in _INTERACTIONS:
                    runs[-1].append(part)
                else:
                    runs.append([part])
        for place, run in enumerate(runs):
            if not any(part.factors for part in run):  # a constant joins the factor beside it
                if place + 1 < len(runs) and runs[place + 1][0].operator not in _INTERACTIONS:
                    run = run + runs[place + 1]
                elif place and run[0].operator not in _INTERACTIONS:
                    run = runs[place - 1] + run
            if self._computes(run):
                self._note(run[0], run[-1])
        for left, right in combinations(parts, 2):
            noted = any(start <= left.start and right.end <= end for start, end in self.arithmetic)
            if (
                not noted
                and self._is_lone(left)
                and self._is_lone(right)
                and self._repeats(left, right)
            ):
                square = _as_arithmetic(f"{self._spelt(left)}**2")
                raise DataError(
                    "a variable multiplied by itself in a formula counts only once: for its "
                    f"square, write {square}"
                )
        return _Part(parts[0].start, parts[-1].end, [f for part in parts for f in part.factors])

    def _repeats(self, left: _Part, right: _Part) -> bool:
        """Whether a covariate multiplies itself, which the algebra ignores."""
        lone = self._is_lone(left) or self._is_lone(right)
        shared = set(left.factors) & set(right.factors)
        return bool(lone and shared) and self._numeric(left) and self._numeric(right)

    def _computes(self, run: list[_Part]) -> bool:
        return len(run) > 1 and (
            any(not part.factors for part in run)
            or any(part.operator != "*" for part in run[1:])
            or any(self._repeats(*pair) for pair in combinations(run, 2))
        )

    def _signed_power(self) -> _Part:
        signs, part = self._signs(), self._power()
        return self._note(_Part(signs[0].start, part.end), part) if signs else part

    def _power(self) -> _Part:
        base = self._primary()
        if not self._take("**", "^"):
            return base
        exponent = self._signed_power()
        is_order = re.fullmatch(r"\(*[1-9]\d*\)*", self._spelt(exponent))
        is_one_quantity = not self._has_text(base) if self._is_lone(base) else self._numeric(base)
        if is_order and (base.terms > 1 or not is_one_quantity):
            return _Part(base.start, exponent.end, base.factors, base.terms)
        return self._note(base, exponent)

    def _primary(self) -> _Part:
        if opening := self._take("("):
            parts = self.sum(nested=True)
            if not (parts and (closing := self._take(")"))):
                raise _Unreadable
            factors = [factor for part in parts for factor in part.factors]
            return _Part(opening.start, closing.end, factors, sum(part.terms for part in parts))
        if not self.tokens or self.tokens[-1].kind is None:
            raise _Unreadable
        token = self.tokens.pop()
        return _Part(token.start, token.end, [token.text] if token.kind == "factor" else [])


def with_powers(side: str) -> str:
    """With `**` for each `^` inside a call or braces."""
    for token in reversed(list(_tokens(side))):
        if token.kind == "factor":
            side = side[: token.start] + _outside_quotes(token.text, "^", "**") + side[token.end :]
    return side


def left_as_meant(left: str) -> str:
    """The left side is one quantity, so any operator in it is arithmetic."""
    bare = [token for token in _tokens(left) if token.text not in ("(", ")")]
    return left if len(bare) < 2 else left.replace(left.strip(), _as_arithmetic(left.strip()))


def right_as_meant(
    right: str, kind: Callable[[str], Kind], same_terms: Callable[[str, str], bool]
) -> str:
    """With `I()` around each stretch of arithmetic.

    `same_terms` says whether two stretches of a formula expand alike.
    """
    reader = _Reader(right, kind, same_terms)
    try:
        reader.sum(nested=False)
    except _Unreadable:
        return right
    outermost: list[Span] = []
    for start, end in sorted(reader.arithmetic, key=lambda span: (span[0], -span[1])):
        if outermost and start < outermost[-1][1]:
            outermost[-1] = outermost[-1][0], max(end, outermost[-1][1])
        else:
            outermost.append((start, end))
    for start, end in reversed(outermost):
        before = right[:start]
        joined = not before.strip() or before.rstrip().endswith((*_SIGNS, *_PRODUCTS, "("))
        right = before + ("" if joined else "+ ") + _as_arithmetic(right[start:end]) + right[end:]
    # A code in I() has become a number, which can change the sense of the operator beside it.
    return right_as_meant(right, kind, same_terms) if outermost else right
