"""Find arithmetic that the algebra of terms would misread, and spell it as it was meant.

Outside a call, `1/x` nests x in the intercept, `x**2` is x crossed with itself, and `-x` removes a
term. Inside one, `^` is exclusive or. The rules read formulaic's tokens, because its syntax tree
has no brackets, and so cannot tell the nesting `(g*x)/y` from the division `g*x/y`.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import combinations, pairwise
from typing import Literal

from formulaic.parser.algos import tokenize

from fatiguelife._errors import DataError

QUOTED = r"`[^`]*`|'(?:\\.|[^'\\])*'|\"(?:\\.|[^\"\\])*\""
NO_ARITHMETIC = "outside I(), operators combine terms and do no arithmetic"
_SCIENTIFIC = re.compile(r"(?<![\w.])(\d+\.?\d*|\.\d+)[eE][-+]?\d+(?![\w.])")
_FAMILIAR = re.compile(r"[][()]|(\*\*?|//?|%%?|%/%|[:^<>]|[<>=!]=|%in%)?[-+\s]*")
_AS_PYTHON = {":": "*", "^": "**", "%/%": "//", "%%": "%", "[": "(", "]": ")"}
_POWERS, _OPENING, _CLOSING = ("**", "^"), ("(", "["), (")", "]")

# A code, such as True or a numbered batch, is both a level and a number.
Kind = Literal["number", "code", "text"]


def _tokens(side: str) -> Iterator[tuple[str, str, str]]:
    """The space before each token, its text and its kind. A whole call is one token."""
    # formulaic would read 1e-3 as a subtraction, and per cent signs as quotes around an operator.
    masked, end = _SCIENTIFIC.sub(lambda number: "9" * len(number[0]), side), 0
    masked = re.sub("%in%|%", lambda found: "/" if found[0] == "%" else found[0], masked)
    tokens = list(tokenize(masked))
    _require_matching("".join(one.token for one in tokens if one.kind.value == "context"))
    for token in tokens:
        space, start = side[end : token.source_start], token.source_start
        end = token.source_end + 1 + (masked[start] in "`{%")  # with the closing quote
        yield space, side[start:end], "name" if token == "." else token.kind.value


def _require_matching(brackets: str) -> None:
    """formulaic explains a bracket that is left open, but crashes if the wrong kind closes it."""
    while (fewer := re.sub(r"\(\)|\[]", "", brackets)) != brackets:
        brackets = fewer
    if pair := re.search(r"\(]|\[\)", brackets):
        raise DataError(
            f"the formula opens a bracket with {pair[0][0]} and closes it with {pair[0][1]}"
        )


def respelt(side: str, spell: Callable[[str, str], str]) -> str:
    """With each token as `spell` gives it, from its text and its kind."""
    tokens = list(_tokens(side))
    rest = side[sum(len(space + text) for space, text, _ in tokens) :]
    return "".join(space + spell(text, kind) for space, text, kind in tokens) + rest


def with_powers(side: str) -> str:
    """With `**` for each `^` inside a call or braces."""

    def spell(text: str, kind: str) -> str:
        powers = re.sub(rf"{QUOTED}|\^", lambda found: "**" if found[0] == "^" else found[0], text)
        return powers if kind == "python" else text

    return respelt(side, spell) if "^" in side else side


def _as_python(text: str, kind: str) -> str:
    if kind in ("operator", "context"):
        return re.sub(r"%/?%|.", lambda found: _AS_PYTHON.get(found[0], found[0]), text)
    if kind == "name" and not text.isidentifier():
        return f"`{text.strip('`')}`"
    return f"({text[1:-1]})" if text[0] == "{" else text


def left_as_meant(left: str) -> str:
    """The left side is one quantity, so any operator in it is arithmetic."""
    bare = [text for _, text, _ in _tokens(left) if text not in _OPENING + _CLOSING]
    return left if len(bare) < 2 else f"I({respelt(left.strip(), _as_python)}) "


@dataclass(frozen=True)
class _Part:
    """A stretch of the formula, as written and as meant. `before` holds its operator."""

    before: str
    text: str
    meant: str
    factors: set[str] = field(default_factory=set)
    terms: int = 1

    @property
    def operator(self) -> str:
        return self.before.strip()

    @property
    def is_lone(self) -> bool:
        return self.text in self.factors


def _joined(first: _Part, *rest: _Part, terms: int = 1) -> _Part:
    text = first.text + "".join(part.before + part.text for part in rest)
    meant = first.meant + "".join(part.before + part.meant for part in rest)
    factors = first.factors.union(*(part.factors for part in rest))
    return _Part(first.before, text, meant, factors, terms if rest else first.terms)


class _Unfamiliar(Exception):
    """The syntax is beyond these rules, and is left to formulaic."""


@dataclass
class Rules:
    """`kind` says what a factor holds, and `same_terms` whether two right sides expand alike."""

    kind: Callable[[str], Kind]
    same_terms: Callable[[str, str], bool]
    _is_tangled: bool = False  # it is not clear where some arithmetic begins and ends

    def right_as_meant(self, right: str) -> str:
        """With `I()` around each stretch of arithmetic."""
        try:
            whole = self._read(_tokens(right), opening="")
        except _Unfamiliar:
            return right
        meant = whole.meant + right[len(whole.text) :]
        # A code in I() has become a number, which can change the sense of the operator beside it.
        if self._is_tangled or (meant != right and self.right_as_meant(meant) != meant):
            raise DataError(f"{NO_ARITHMETIC}: put the arithmetic inside I(), as in g*I(1/x)")
        return meant

    def _read(self, tokens: Iterator[tuple[str, str, str]], opening: str) -> _Part:
        """The whole side or, after an opening bracket, as far as the closing one."""
        summands: list[_Part] = []
        chain: list[_Part] = []
        before = ""
        for space, text, kind in tokens:
            if kind in ("operator", "context") and not _FAMILIAR.fullmatch(text):
                if "%" in text:
                    raise DataError(f"the formula has an unknown operator, {text.strip()}")
                raise _Unfamiliar
            if chain and text[0] in "+-":
                summands, chain = [*summands, self._product(chain)], []
            if kind == "operator" or text in _CLOSING:
                before += space + text
                if opening and text in _CLOSING:
                    break
                continue
            leaf = _Part("", text, text, set() if kind == "value" else {text})
            part = self._read(tokens, text) if text in _OPENING else leaf
            chain, before = [*chain, replace(part, before=before + space)], ""
        parts = self._sum([*summands, self._product(chain)] if chain else summands, bool(opening))
        first, last = _Part("", opening, opening), _Part("", before, before)
        return _joined(first, *parts, last, terms=sum(part.terms for part in parts))

    def _is_numeric(self, part: _Part) -> bool:
        return all(self.kind(factor) == "number" for factor in part.factors)

    def _has_text(self, part: _Part) -> bool:
        return any(self.kind(factor) == "text" for factor in part.factors)

    def _computed(self, *parts: _Part) -> _Part:
        part = _joined(*parts)
        self._is_tangled |= self._has_text(part) or "%in%" in part.text
        return replace(part, meant=f"I({respelt(part.text, _as_python)})", terms=1)

    def _product(self, chain: list[_Part]) -> _Part:
        parts = chain[:1]
        for previous, part in pairwise(chain):
            if part.operator not in _POWERS:
                parts.append(part)
            elif previous.operator not in _POWERS and self._is_order(previous, part):
                parts.append(_joined(parts.pop(), part, terms=previous.terms))
            else:
                parts.append(self._computed(parts.pop(), part))
        stretches = (parts[i : j + 1] for i, j in combinations(range(len(parts)), 2))
        whole = _joined(*parts)
        if any(map(self._squares, stretches)) or any(map(self._computes, parts, parts[1:])):
            self._is_tangled |= len(whole.factors) > 1 and not self._is_numeric(whole)
            return self._computed(whole)
        return whole

    def _is_order(self, base: _Part, exponent: _Part) -> bool:
        """Whether a power is the order of the interactions among several terms, or levels."""
        if not re.fullmatch(r"\(*[1-9]\d*\)*", exponent.text):
            return False
        if base.is_lone:
            return self._has_text(base)
        return base.terms > 1 or not self._is_numeric(base)

    def _computes(self, left: _Part, right: _Part) -> bool:
        """Whether the operator between them is arithmetic, as in `2*x` and `x/y`."""
        if right.operator in (":", "%in%"):
            return False
        if right.operator not in ("*", "/") or not (left.factors and right.factors):
            return True
        return right.operator == "/" and self._is_numeric(left) and self._is_numeric(right)

    def _squares(self, stretch: list[_Part]) -> bool:
        """Whether its ends multiply a covariate by itself, which the algebra counts only once."""
        first, last = stretch[0], stretch[-1]
        if not (first.factors & last.factors and (first.is_lone or last.is_lone)):
            return False
        operators = [part.operator for part in stretch[1:]]
        multiplies = operators == [":"] or not {":", "%in%"} & set(operators)
        if multiplies and all(map(self._is_numeric, stretch)):
            return True
        if first.is_lone and last.is_lone and self._is_numeric(first):
            raise DataError(
                "a variable multiplied by itself in a formula counts only once: for its square, "
                f"write I({respelt(first.text, _as_python)}**2)"
            )
        return False

    def _sum(self, summands: list[_Part], nested: bool) -> list[_Part]:
        """The summands, of which those joined by arithmetic count as one."""
        parts: list[_Part] = []
        for part in summands:
            is_minus = part.operator.count("-") % 2
            if part.text in ("0", "1") and not (nested and parts and is_minus):
                part = replace(part, terms=0)  # the intercept
            follows_plus = parts and not parts[-1].operator.count("-") % 2
            if part.terms and is_minus and self._removes_nothing(parts, part):
                self._is_tangled |= bool(parts) and not (follows_plus and part.operator == "-")
                if not parts:  # the sign goes inside I(), and the space before it stays outside
                    parts = [_Part(part.before.removesuffix(part.before.lstrip()), "", "")]
                    part = replace(part, before=part.before.lstrip())
                part = self._computed(parts.pop(), part)
            elif follows_plus and self._shifts(parts[-1], part):
                part = self._computed(parts.pop(), part)
            parts.append(part)
        return parts

    def _shifts(self, left: _Part, right: _Part) -> bool:
        """Whether a constant, other than the intercept's 0 or 1, is added to a term."""
        if not (left.terms and right.terms) or (left.factors and right.factors):
            return False
        return not (self._has_text(left) or self._has_text(right))

    def _removes_nothing(self, earlier: list[_Part], part: _Part) -> bool:
        """Whether a minus sign has no term to remove, and so was meant to subtract."""
        if not part.factors:
            return True
        is_interaction = any(text == ":" for _, text, _ in _tokens(part.text))
        if is_interaction or self._has_text(part) or any("." in one.factors for one in earlier):
            return False
        if not earlier or part.meant != part.text:
            return True
        return self.same_terms(_joined(*earlier).text, _joined(*earlier, part).text)
