"""A hash of what source code says."""

import ast
import hashlib
import itertools
from typing import Any

_UNSAID = {"ctx", "kind", "type_comment", "type_ignores"}


def digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()[:16]


def _is_text(node: Any) -> bool:
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def _does_nothing(node: Any) -> bool:
    return isinstance(node, ast.Pass) or (isinstance(node, ast.Expr) and _is_text(node.value))


def meaning(node: Any) -> Any:
    """A syntax tree as nested lists, the same under every Python.

    `ast.dump` is not: new versions add fields, and split the text of an f-string differently.
    """
    if isinstance(node, list):
        return [meaning(item) for item in node if not _does_nothing(item)]
    if isinstance(node, ast.Constant):
        return [ascii(node.value)]
    if isinstance(node, ast.JoinedStr):
        runs: list[tuple[bool, list[Any]]] = [
            (text, list(run)) for text, run in itertools.groupby(node.values, _is_text)
        ]
        parts = ["".join(c.value for c in run) if text else meaning(run) for text, run in runs]
        return ["JoinedStr", *filter(None, parts)]
    if not isinstance(node, ast.AST):
        return node
    fields = (
        (name, meaning(value)) for name, value in ast.iter_fields(node) if name not in _UNSAID
    )
    return [type(node).__name__, *sorted(pair for pair in fields if pair[1] not in (None, []))]
