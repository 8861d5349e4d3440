"""A stage's fingerprint: a hash of each module of the library that it can load.

DVC compares whole files, so a stage depends on its fingerprint instead of on the library. A comment
or a docstring then reruns nothing, and neither does a module that the stage does not use.
"""

import ast
import re
from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path

from fatiguelife._build import imports, pipeline, quotes, slide_numbers
from fatiguelife._build.pipeline import Stage
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife._fingerprint import syntax
from fatiguelife._fingerprint.library import NUMERICAL, installed

FOLDER = "reports/fingerprints"
LOCK = "requirements.lock"
_MAGIC = re.compile(r"^\s*(?:\w+ = )?%.*|run_(?:line|cell)_magic\(.*", re.MULTILINE)
# The code that runs a stage is part of it. How a notebook is run cannot alter a study's numbers.
_RUN_BY = dict.fromkeys(pipeline.FOLDERS, ("notebook_stages", "last_cell")) | {"study": ()}

# The text of files that are about to change, by their paths from the workbook's folder.
Pending = Mapping[str, str]


def path_of(stage: Stage) -> str:
    """Empty for a stage that has no fingerprint."""
    return next((path for path in stage.deps if pipeline.inside(path, FOLDER)), "")


@lru_cache(maxsize=2)
def _pins(lock: str) -> dict[str, list[str]]:
    return {name: re.findall(rf"^{name}==([^\s;]+)", lock, re.MULTILINE) for name in NUMERICAL}


def pins(root: Path) -> dict[str, list[str]]:
    """Each package's versions for every Python, so that the fingerprint is the same under all."""
    return _pins((root / LOCK).read_text(encoding="utf-8"))


def require_pinned(root: Path) -> None:
    for name, found in installed().items():
        if found not in (allowed := pins(root)[name]):
            raise DataError(
                f"{name} is {found} here, and {LOCK} has {' or '.join(allowed)}: deactivate "
                "this environment and run make, which installs the locked version into .venv"
            )


def _statements(code: str, name: str) -> list[ast.stmt]:
    try:
        return ast.parse(code, name).body
    except SyntaxError:
        from IPython.core.inputtransformer2 import TransformerManager  # slow to import

        return ast.parse(TransformerManager().transform_cell(code), name).body


def _study_code(text: str, source: Path) -> list[ast.stmt]:
    from fatiguelife._build import pairs, study_cells  # slow to import

    body = []
    for cell in study_cells.simulating(pairs.parse(text, source).cells):
        body += _statements(cell.source, source.name)
        if "parameters" in cell.metadata.get("tags", []):
            body += ast.parse("injected_parameters").body
    return body


@lru_cache(maxsize=256)
def _names_used(texts: tuple[tuple[str, str], ...]) -> set[str]:
    """A stage's files share their variables, so they are read as one program."""
    body, loose = [], []
    for name, text in texts:
        body += _statements(text, name) if name.endswith(".py") else []
        loose += (_MAGIC if name.endswith(".py") else slide_numbers.PLACEHOLDER).findall(text)
    return imports.used(ast.Module(body, []), "\n".join(loose))


def _companions(root: Path, stage: Stage) -> list[str]:
    """The files that run after a notebook merely because they exist: its checks and its slides."""
    source = root / stage.source
    paths = [quotes.file_for(root, source)] if stage.kind in pipeline.FOLDERS else []
    paths += [slide_numbers.deck_for(root, source)] if stage.kind == "chapter" else []
    return [path.relative_to(root).as_posix() for path in paths if path.exists()]


def _of(root: Path, stage: Stage, library: imports.Library, pending: Pending) -> str:
    own = [stage.source] if stage.source else []
    watched, texts = pipeline.find(root, "fingerprints"), {}
    for name in dict.fromkeys(own + [x for x in stage.deps if x.endswith((".py", ".md"))]):
        if not watched.reads(name):
            raise DataError(f"add {name} to the deps of the stage fingerprints in dvc.yaml")
        if name not in pending and not (root / name).is_file():
            raise DataError(f"the stage {stage.name} of dvc.yaml needs {name}, which is missing")
        texts[name] = pending.get(name) or (root / name).read_text(encoding="utf-8")
    for name in _companions(root, stage):
        if name not in texts:
            raise DataError(f"add {name} to the deps of the stage {stage.name} in dvc.yaml")
    lines = {name: " ".join(versions) for name, versions in pins(root).items()}
    if stage.kind == "study":
        code = _study_code(texts[stage.source], root / stage.source)
        texts[stage.source] = ast.unparse(ast.Module(code, []))
        lines[stage.source] = syntax.digest(syntax.meaning(code))
    runners = [f"fatiguelife._build.{name}" for name in _RUN_BY.get(stage.kind, [stage.kind])]
    lines |= library.reached([*runners, *_names_used(tuple(texts.items()))])
    return "".join(f"{name} {value}\n" for name, value in sorted(lines.items()))


def of(root: Path, stage: Stage) -> str:
    """A line for each part, so that a change can be named."""
    return _of(root, stage, imports.Library(root / "lib"), {})


def every(root: Path, pending: Pending | None = None) -> dict[str, str]:
    """The text of each fingerprint, by its path."""
    library, stages = imports.Library(root / "lib"), pipeline.stages(root).values()
    return {path_of(one): _of(root, one, library, pending or {}) for one in stages if path_of(one)}


def parts(text: str) -> dict[str, str]:
    return {name: value for name, _, value in (line.partition(" ") for line in text.splitlines())}


def write(root: Path, texts: dict[str, str]) -> None:
    for path in set((root / FOLDER).glob("*.txt")) - {root / name for name in texts}:
        path.unlink()
    for name, text in texts.items():
        if not (root / name).exists() or (root / name).read_text(encoding="utf-8") != text:
            write_atomically(root / name, text)
