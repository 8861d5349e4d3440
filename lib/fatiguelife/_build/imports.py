"""The library's modules that some code can load, found by following its imports."""

import ast
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fatiguelife import _lazy
from fatiguelife._fingerprint.syntax import digest, meaning

LIBRARY = "fatiguelife"
_DOTTED = re.compile(r"(?<![\w.])[^\W\d][\w.]*")


def _is_for_type_checkers(node: ast.AST) -> bool:
    return isinstance(node, ast.If) and getattr(node.test, "id", None) == "TYPE_CHECKING"


def _nodes(tree: ast.AST) -> Iterator[tuple[ast.AST, str]]:
    """Each node that can run, with the attributes taken from it: ``fl`` with ``.fit``."""
    waiting = [tree]
    while waiting:
        node, path = waiting.pop(), ""
        while isinstance(node, ast.Attribute):
            path = f".{node.attr}{path}"
            node = node.value
        yield node, path
        if not _is_for_type_checkers(node):
            waiting += ast.iter_child_nodes(node)


def used(tree: ast.AST, loose: str = "") -> set[str]:
    """The dotted names that the code imports or reads: ``fatiguelife.fit`` for ``fl.fit``.

    A name ends in ``.*`` if the code may take any of its attributes. `loose` is further text that
    runs with the code's variables but cannot be parsed, such as an IPython magic.
    """
    found, bound, read = set(), defaultdict(set), set(_DOTTED.findall(loose))
    for node, path in _nodes(tree):
        if isinstance(node, ast.Name):
            read.add(node.id + path)
        elif isinstance(node, ast.Import | ast.ImportFrom):
            start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for alias in node.names:
                found.add(start + alias.name)
                name = alias.name if alias.asname else alias.name.partition(".")[0]
                bound[alias.asname or name].add(start + name)
    for name, dot, rest in (one.partition(".") for one in read):
        found |= {f"{origin}{dot}{rest}.*" for origin in bound.get(name, ())}
    return {name for name in found if name.partition(".")[0] == LIBRARY}


@dataclass(frozen=True)
class _Module:
    digest: str
    uses: set[str]
    # For a lazy package, the module that each of its names comes from.
    origins: dict[str, str]


def _only_lists_names(node: ast.stmt) -> bool:
    listing = isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__"
    return listing or _is_for_type_checkers(node)


@cache
def _parsed(source: bytes, path: Path) -> _Module:
    tree = ast.parse(source, str(path))
    if path.stem != "__init__":
        return _Module(digest(meaning(tree)), used(tree), {})
    # A new public name changes nothing for code that does not use it.
    own = [node for node in tree.body if not _only_lists_names(node)]
    origins = _lazy.origins(compile(tree, path, "exec"))
    return _Module(digest(meaning(own)), used(tree), origins)


class Library:
    """The library's source in a folder, read as it is needed."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._modules: dict[str, _Module | None] = {}

    def _module(self, name: str) -> _Module | None:
        if name not in self._modules:
            base = self._folder.joinpath(*name.split("."))
            paths = [base / "__init__.py", base.with_name(f"{base.name}.py")]
            # Where file names ignore case, the class `Fit` must not be taken for `fit.py`.
            found = [path for path in paths if name.islower() and path.is_file()]
            self._modules[name] = _parsed(found[0].read_bytes(), found[0]) if found else None
        return self._modules[name]

    def reached(self, names: Iterable[str]) -> dict[str, str]:
        """A hash of each module that these dotted names can load."""
        found, seen, waiting = {}, set(), list(names)
        while waiting:
            if (dotted := waiting.pop()) in seen:
                continue
            seen.add(dotted)
            words = dotted.split(".")
            for count in range(1, len(words) + 1):
                name, rest = ".".join(words[:count]), words[count:]
                if not (module := self._module(name)):
                    break
                if name not in found:
                    found[name] = module.digest
                    waiting += module.uses
                for taken in module.origins if rest == ["*"] else rest[:1]:
                    if taken in module.origins:
                        waiting.append(
                            ".".join([module.origins[taken], taken, *(rest[1:] or rest)])
                        )
        return found
