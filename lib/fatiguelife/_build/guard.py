"""Fail a stage whose result DVC would otherwise record against the wrong inputs."""

import hashlib
import posixpath
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from fatiguelife._build import autosave, fingerprints, pipeline, tracing
from fatiguelife._build.pipeline import Stage, inside
from fatiguelife._errors import DataError
from fatiguelife.notebook._project import settings

# What a stage may read without declaring it: its own work in progress, and how it is to be run.
_FREE = (
    "scratch/pipeline",
    "reports/book",
    "dvc.yaml",
    ".dvcignore",
    ".gitignore",
    "notebooks/jupytext.toml",
)
_NO_INPUT = "notebooks/simulations/no-input.txt"
_RESULTS = "data", "reports"


def contents(root: Path, names: list[str]) -> dict[str, str]:
    """A hash of each of the named files, and of each file in a named folder."""
    return {
        path.relative_to(root).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()
        for name in names
        for path in pipeline.files(root, root / name)
    }


def _inputs(root: Path, stage: Stage) -> dict[str, object]:
    if recorded := fingerprints.path_of(stage):
        now, path = fingerprints.of(root, stage), root / recorded
        if not path.exists() or path.read_text(encoding="utf-8") != now:
            raise DataError(
                f"the code has changed since {recorded} was written: run make again. If it was "
                f"dvc.yaml that you edited, first delete the folder {fingerprints.FOLDER}"
            )
    for source in pipeline.sources(root):
        if stage.reads(source.with_suffix(".ipynb").relative_to(root).as_posix()):
            autosave.undo(source.with_suffix(".ipynb"))
    studies = [key.removeprefix("studies.") for key in stage.params if key.startswith("studies.")]
    return {**contents(root, list(stage.deps)), "params.yaml's settings": [*map(settings, studies)]}


def _module(path: str) -> str:
    return path.removeprefix("lib/").removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def _is_input(root: Path, action: str, path: str) -> bool:
    if action == "list":  # Python itself lists the folders from which it imports
        return "/" in path and path.partition("/")[0] in _RESULTS
    return action != "settings" and (root / path).is_file() and "__pycache__" not in path


def _files_read(root: Path, entries: list[tuple[str, str]]) -> list[str]:
    """Without the library, the environment, and whatever the stage had itself written."""
    free, found = [*_FREE, "lib"], []
    for folder in map(Path, (sys.prefix, tempfile.gettempdir())):
        free += [folder.relative_to(root).as_posix()] if root in folder.parents else []
    for action, path in entries:
        if any(inside(path, top) for top in free):
            continue
        if action == "write":
            free.append(path)
        elif _is_input(root, action, path):
            found.append(path)
    return list(dict.fromkeys(found))


def _how_to_declare(stage: Stage, missing: list[str]) -> str:
    if "@" not in stage.name:
        return "add it to the deps of that stage"
    if stage.kind in ("study", "page"):
        # The studies share one definition, which has room for a single path, as its last dep.
        listed = [path for path in stage.deps[-1:] if path != _NO_INPUT]
        both = posixpath.commonpath([*listed, *missing])
        if both not in ("", "notebooks", "notebooks/simulations", "reports", "reports/simulations"):
            return f"change this study's line in dvc.yaml to `{stage.key}: {both}`"
    return "give it a definition of its own, as Dependencies in docs/pipeline.md describes"


def require_declared(root: Path, stage: Stage, entries: list[tuple[str, str]]) -> None:
    """Compare what a stage used with what `dvc.yaml` says that it uses."""
    known = [*stage.deps, *stage.outs, stage.source, *(["params.yaml"] if stage.params else [])]
    read = _files_read(root, entries)
    keys = [f"studies.{name}" for action, name in entries if action == "settings"]
    if missing := [
        key for key in keys if key not in stage.params and not stage.reads("params.yaml")
    ]:
        raise DataError(
            f"{stage.name} read {' and '.join(missing)} from params.yaml. Add that, and seed, to "
            "the params of this stage in dvc.yaml, so that it runs again when they change"
        )
    if missing := [path for path in read if not any(inside(path, top) for top in known)]:
        raise DataError(
            f"{stage.name} read what dvc.yaml does not list for it: {', '.join(missing)}. So that "
            f"it runs again when that changes, {_how_to_declare(stage, missing)}"
        )
    if recorded := fingerprints.path_of(stage):
        covered = fingerprints.parts((root / recorded).read_text(encoding="utf-8"))
        loaded = [path for action, path in entries if action == "exec" and inside(path, "lib")]
        if missing := [name for name in map(_module, loaded) if name not in covered]:
            raise DataError(
                f"{stage.name} loaded {missing[0]}, which its imports do not show. Import what it "
                "needs by name, as in `from fatiguelife import fit`"
            )


def _point_out_unread(root: Path, stage: Stage, entries: list[tuple[str, str]]) -> None:
    read, recorded = _files_read(root, entries), fingerprints.path_of(stage)
    for path in stage.deps:
        wanted = stage.source and path.partition("/")[0] in _RESULTS and path != recorded
        if wanted and not any(inside(one, path) for one in read):
            print(
                f"warning: dvc.yaml lists {path}, which {stage.name} did not read", file=sys.stderr
            )


@contextmanager
def guarded(root: Path, stage: Stage) -> Iterator[Path]:
    """Check a stage's inputs around its work. Gives the log in which to record what it uses.

    DVC records the inputs as they are when the stage ends, so they must not have changed.
    """
    before = _inputs(root, stage)
    with tempfile.TemporaryDirectory() as folder:
        yield (log := Path(folder) / "used.txt")
        entries = tracing.entries(log)
    after = _inputs(root, stage)
    if changed := [name for name in before | after if before.get(name) != after.get(name)]:
        raise DataError(
            f"{', '.join(changed)} changed while the stage ran, so nothing was recorded: "
            "run make again"
        )
    require_declared(root, stage, entries)
    _point_out_unread(root, stage, entries)
