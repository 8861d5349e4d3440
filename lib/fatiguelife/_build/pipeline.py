"""What `dvc.yaml` says, and the guard against inputs that change under a running stage."""

import hashlib
import os
import subprocess
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from fnmatch import fnmatch
from pathlib import Path
from typing import Any

import yaml

from fatiguelife._errors import DataError

FOLDERS = {
    "chapter": "notebooks",
    "solutions": "notebooks/solutions",
    "assignment": "notebooks/assignments",
    "audit": "notebooks/audits",
    "claims": "notebooks/claims",
    "formulas": "notebooks/formulas",
    "control": "notebooks/controls",
    "page": "notebooks/simulations",
}
# The stages whose notebooks judge the papers, or the audit itself.
JUDGING = ("audit", "claims", "formulas", "control")
TEACHING = ("chapter", "solutions", "assignment")
_NO_GIT = "[core]\n    no_scm = true\n"


def _stages(root: Path) -> dict[str, Any]:
    return yaml.safe_load((root / "dvc.yaml").read_text(encoding="utf-8"))["stages"]


def members(root: Path, stage: str) -> dict[str, str]:
    """The keys and items of a `foreach` stage."""
    listed = _stages(root)[stage]["foreach"]
    return listed if isinstance(listed, dict) else {item: item for item in listed}


def sources(root: Path, *stages: str) -> list[Path]:
    """The workbook's notebooks, as `.py` files. It has no others."""
    return [
        root / FOLDERS[stage] / f"{name}.py"
        for stage in stages or FOLDERS
        for name in members(root, stage)
    ]


def lessons(root: Path) -> list[Path]:
    """The numbered chapters."""
    return [path for path in sources(root, "chapter") if path.name[0].isdigit()]


def dependencies(root: Path, stage: str, name: str | None) -> list[str]:
    if name is None:
        return _stages(root)[stage]["deps"]
    item, listed = members(root, stage)[name], _stages(root)[stage]["do"]["deps"]
    return [path.replace("${key}", name).replace("${item}", item) for path in listed]


def files(root: Path, top: Path) -> list[Path]:
    """The file `top`, or those below it that the workbook's `.dvcignore` does not name."""
    lines = (root / ".dvcignore").read_text(encoding="utf-8").splitlines()
    ignored = [line.strip("/") for line in lines if line and not line.startswith("#")]
    return [
        path
        for path in [top, *sorted(top.rglob("*"))]
        if not any(fnmatch(part, one) for part in path.relative_to(top).parts for one in ignored)
        and path.is_file()
    ]


def contents(root: Path, names: list[str]) -> dict[str, str]:
    """A hash of each of the named files, and of each file in a named folder."""
    return {
        path.relative_to(root).as_posix(): hashlib.sha256(path.read_bytes()).hexdigest()[:16]
        for name in names
        for path in files(root, root / name)
    }


@contextmanager
def unchanged(inputs: Callable[[], Mapping[str, object]]) -> Iterator[None]:
    """DVC records a stage's inputs as they are when it ends, so it must fail if they have moved."""
    before = inputs()
    yield
    after = inputs()
    if changed := [name for name in {**before, **after} if before.get(name) != after.get(name)]:
        raise DataError(
            f"{', '.join(changed)} changed while the stage ran, so nothing was recorded: "
            "run make again"
        )


def allow_for_git(root: Path) -> None:
    """DVC must be told when a folder has no repository, and untold after `git init`."""
    local = root / ".dvc/config.local"
    text = local.read_text(encoding="utf-8") if local.exists() else ""
    if (root / ".git").exists():
        if _NO_GIT in text:
            local.write_text(text.replace(_NO_GIT, ""), encoding="utf-8")
    elif "no_scm" not in text:
        dvc = [sys.executable, "-m", "dvc", "config", "--local", "core.no_scm", "true"]
        subprocess.run(dvc, cwd=root, check=True)


def repro(root: Path, *options: str) -> int:
    """`dvc repro` in this Python's environment, with its progress on standard error."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", os.defpath)])
    command = [sys.executable, "-m", "dvc", "repro", *options]
    with subprocess.Popen(command, cwd=root, env=os.environ | {"PATH": path}, stdout=2) as dvc:
        try:
            return dvc.wait()
        except KeyboardInterrupt:  # the stage has had it too, and has said so
            dvc.wait()
            sys.exit(130)
