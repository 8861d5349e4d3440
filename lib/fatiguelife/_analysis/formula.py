"""Admit only plain formulas from a command line, since a formula is evaluated as Python."""

import re

from fatiguelife._errors import DataError

_FUNCTIONS = ("log", "log10", "arrhenius", "exp", "sqrt", "center", "scale", "I", "C")
_TOKEN = re.compile(
    r"(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)|(?P<name>[^\W\d]\w*|`[^`\\{}'\"]+`)"
    r"|(?P<sign>\*\*|[-+*/:^()])|(?P<other>[^ ])"
)
_RULE = (
    "a formula may contain only column names, numbers, arithmetic and "
    f"{'(), '.join(_FUNCTIONS)}(). If a column name is not a single word, put it between backticks"
)


def variables(formula: str) -> tuple[str, list[str]]:
    """The column of times, and the covariates."""
    left, tilde, right = formula.partition("~")
    time = _TOKEN.fullmatch(left.strip())
    if not (tilde and right.strip() and time and time["name"]):
        raise DataError(
            "a formula must have the form 'hours ~ stress', with the time itself on the left, "
            "untransformed"
        )
    return time[0].strip("`"), covariates(f"~{right}")


def covariates(right_side: str) -> list[str]:
    """The columns that the right side of a formula names. It may begin with `~`."""
    right = right_side.lstrip(" ").removeprefix("~")
    if not right.strip():
        raise DataError("the right side of a formula must have a term, such as 'log(stress)'")
    # formulaic's tokeniser does not look inside a call, which is where Python would be run.
    tokens, names = list(_TOKEN.finditer(right)), []
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        called = following is not None and following[0] == "("
        joined = following is not None and not following["sign"]
        is_value = not token["sign"] or token[0] == ")"
        if token["other"] or (is_value and (joined or (called and token[0] not in _FUNCTIONS))):
            raise DataError(f"{right[token.start() :].strip()!r:.40} is not allowed: {_RULE}")
        if token["name"] and not called:
            names.append(token[0].strip("`"))
    if re.search(r"(\*\*|\^)[\d\s(]+(\*\*|\^)", right):
        raise DataError("a power of a power is not allowed: write the exponent as a single number")
    return list(dict.fromkeys(names))
