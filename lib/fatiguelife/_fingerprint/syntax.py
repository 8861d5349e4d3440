"""What code says, and which imported names it uses."""

import ast
import hashlib
import itertools
from collections.abc import Iterator, Mapping
from importlib.util import resolve_name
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


def imports(tree: ast.AST, package: str = "") -> Iterator[tuple[str, str]]:
    """Each name that an import binds, with what it stands for. A star is bound to its module."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            for alias in node.names:
                top = alias.name.partition(".")[0]
                yield (alias.asname, alias.name) if alias.asname else (top, top)
                yield "", alias.name
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package or "__main__")
            for alias in node.names:
                star = alias.name == "*"
                yield alias.asname or alias.name, module if star else f"{module}.{alias.name}"


def uses(tree: ast.AST, bound: Mapping[str, set[str]]) -> set[str]:
    """The dotted names that the code reads: ``fatiguelife.fit`` for ``fl.fit``."""
    found, waiting = set(bound.get("*", ())), [tree]
    while waiting:
        node, path = waiting.pop(), ""
        while isinstance(node, ast.Attribute):
            path = f".{node.attr}{path}"
            node = node.value
        if isinstance(node, ast.Name):
            found |= {origin + path for origin in bound.get(node.id, ())}
        waiting += ast.iter_child_nodes(node)
    return found
