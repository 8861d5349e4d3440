"""The modules that some code can reach, by following its imports."""

import ast
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path

from fatiguelife._fingerprint import syntax
from fatiguelife._fingerprint.sources import LOADED

LIBRARY = "fatiguelife"
NUMERICAL = ("numba", "numpy", "scipy")

_PACKAGE = Path(__file__).parents[1]
# With one of these, code can reach what no import names.
_DYNAMIC = {"__import__", "eval", "exec", "get_ipython", "globals", "import_module", "modules"}


def installed() -> dict[str, str]:
    return {name: version(name) for name in NUMERICAL}


@dataclass(frozen=True)
class _Module:
    digest: str
    bound: Mapping[str, set[str]]
    uses: set[str]
    dynamic: bool


def _only_passes_on(node: ast.stmt) -> bool:
    listing = isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__"
    return listing or isinstance(node, ast.Import | ast.ImportFrom)


def _module(
    tree: ast.AST, package: str, outer: Mapping[str, str], own: ast.AST | None = None
) -> _Module:
    bound = defaultdict(set)
    for name, origin in [*outer.items(), *syntax.imports(tree, package)]:
        bound[name].add(origin)
    words = {getattr(node, "id", None) or getattr(node, "attr", None) for node in ast.walk(tree)}
    own, dynamic = own or tree, not _DYNAMIC.isdisjoint(words)
    return _Module(
        syntax.digest(syntax.meaning(own)), dict(bound), syntax.uses(own, bound), dynamic
    )


@lru_cache(maxsize=512)
def _parsed(source: bytes, name: str, is_package: bool) -> _Module:
    tree = ast.parse(source, name)
    if not is_package:
        return _module(tree, name.rpartition(".")[0], {})
    # A package's imports count only when a name is taken through them.
    own = ast.Module([node for node in tree.body if not _only_passes_on(node)], [])
    return _module(tree, name, {}, own)


class Reach:
    """Grows to hold the library's modules, and those in `folders`, that the added code can run."""

    def __init__(self, folders: Sequence[Path] = ()) -> None:
        self.files: dict[str, Path] = {}
        self.parts: dict[str, str] = {}
        self._folders = folders
        self._followed: set[tuple[str, bool]] = set()

    def add_code(self, tree: ast.AST, outer: Mapping[str, str] | None = None) -> str:
        """The digest of the code itself. `outer` names the modules that its globals hold."""
        code = _module(tree, "", outer or {})
        self._follow_all(code, imported=True, trusted=False)
        return code.digest

    def add(self, names: Iterable[str]) -> None:
        for name in names:
            self._follow(name, used=True)

    @property
    def digest(self) -> str:
        return syntax.digest(sorted(self.parts.items()))

    def edited_since_import(self) -> list[str]:
        """The modules whose code in this process is no longer that in their files."""
        return [
            name
            for name, path in self.files.items()
            if name in LOADED
            and _parsed(LOADED[name], name, path.stem == "__init__").digest != self.parts[name]
        ]

    def _file(self, name: str) -> Path | None:
        words = name.split(".")
        for folder in [_PACKAGE.parent] if words[0] == LIBRARY else self._folders:
            path = folder.joinpath(*words)
            for candidate in (path / "__init__.py", path.with_suffix(".py")):
                if candidate.is_file():
                    return candidate
        return None

    def _include(self, name: str, path: Path) -> _Module:
        is_package = path.stem == "__init__"
        module = _parsed(path.read_bytes(), name, is_package)
        if name not in self.files:
            self.files[name], self.parts[name] = path, module.digest
            trusted = name.partition(".")[0] == LIBRARY
            self._follow_all(module, imported=not is_package, trusted=trusted)
        return module

    def _follow_all(self, module: _Module, imported: bool, trusted: bool) -> None:
        for origins in module.bound.values() if imported else ():
            for origin in origins:
                self._follow(origin, used=False)
        self.add(module.uses)
        if module.dynamic and not trusted:
            self.add([LIBRARY])

    def _follow(self, dotted: str, used: bool) -> None:
        """To import a package reaches little, but to use it as a value reaches all of it."""
        if (dotted, used) in self._followed:
            return
        self._followed.add((dotted, used))
        words = dotted.split(".")
        for count in range(1, len(words) + 1):
            name, rest = ".".join(words[:count]), words[count:]
            if not (path := self._file(name)):
                continue
            module = self._include(name, path)
            if rest:
                origins = module.bound.get(rest[0], set())
                stars = {f"{star}.{rest[0]}" for star in module.bound.get("*", ())}
                if origins and path.stem == "__init__":
                    self.parts[f"{name}:{rest[0]}"] = " ".join(sorted(origins))
                # A package may pass on a function under the name of its module.
                for origin in {
                    one for one in origins | stars if not f"{dotted}.".startswith(f"{one}.")
                }:
                    self._follow(".".join([origin, *rest[1:]]), used)
            elif used and path.stem == "__init__":
                self._include_package(name, path.parent, module)

    def _include_package(self, name: str, folder: Path, module: _Module) -> None:
        self.add(f"{name}.{word}" for word in module.bound if word.isidentifier())
        for path in folder.glob("*"):
            if path.stem.isidentifier() and path.stem != "__init__":
                self.add([f"{name}.{path.stem}"])
