"""What `dvc.yaml` says. DVC itself is too slow to ask at the start of every stage."""

import re
import subprocess
import sys
from dataclasses import dataclass
from fnmatch import translate
from functools import lru_cache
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
_COMMAND = re.compile(r"\S+ stage\.py (\w+)(?: (\S+))?")
_NO_GIT = "[core]\n    no_scm = true\n"


@dataclass(frozen=True)
class Stage:
    """`name` is DVC's. The command ``stage.py KIND KEY`` gives the other two, if there is one."""

    name: str
    kind: str
    key: str
    cmd: str
    deps: tuple[str, ...]
    params: tuple[str, ...]
    outs: tuple[str, ...]

    @property
    def source(self) -> str:
        """The notebook that it runs, as a `.py` file; empty if it runs none."""
        folder = FOLDERS.get("page" if self.kind == "study" else self.kind)
        return f"{folder}/{self.key}.py" if folder else ""

    def reads(self, path: str) -> bool:
        return any(overlap(path, dependency) for dependency in self.deps)


def inside(path: str, top: str) -> bool:
    return f"{path}/".startswith(f"{top}/")


def overlap(one: str, other: str) -> bool:
    return inside(one, other) or inside(other, one)


def read_yaml(text: str, name: str) -> Any:
    try:
        return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    except yaml.YAMLError as error:
        raise DataError(f"{name} is not valid YAML: {' '.join(str(error).split())}") from None


def _stage(name: str, entry: dict[str, Any], **values: object) -> Stage:
    def filled(text: str) -> str:
        return re.sub(r"\$\{(\w+)\}", lambda found: str(values.get(found[1], found[0])), text)

    def paths(*fields: str) -> tuple[str, ...]:
        items = [item for field in fields for item in entry.get(field) or ()]
        return tuple(filled(next(iter(x)) if isinstance(x, dict) else x).rstrip("/") for x in items)

    if isinstance(values.get("item"), list):
        raise DataError(f"in dvc.yaml, {name} has a list, and has room for only one file or folder")
    cmd = filled(str(entry.get("cmd")))
    kind, key = found.groups("") if (found := _COMMAND.fullmatch(cmd)) else ("", "")
    outs = paths("outs", "metrics", "plots")
    return Stage(name, kind, key, cmd, paths("deps"), paths("params"), outs)


@lru_cache(maxsize=4)
def parse(text: str) -> dict[str, Stage]:
    found = []
    for name, entry in read_yaml(text, "dvc.yaml")["stages"].items():
        if isinstance(listed := entry.get("foreach"), list):
            found += [_stage(f"{name}@{item}", entry["do"], item=item) for item in listed]
        elif isinstance(listed, dict):
            found += [_stage(f"{name}@{k}", entry["do"], key=k, item=listed[k]) for k in listed]
        else:
            found.append(_stage(name, entry.get("do", entry)))
    return {stage.name: stage for stage in found}


def stages(root: Path) -> dict[str, Stage]:
    return parse((root / "dvc.yaml").read_text(encoding="utf-8"))


def find(root: Path, kind: str, key: str = "") -> Stage:
    for stage in stages(root).values():
        if (stage.kind, stage.key) == (kind, key):
            return stage
    raise DataError(f"dvc.yaml has no stage whose command is `stage.py {f'{kind} {key}'.strip()}`")


def members(root: Path, kind: str) -> list[str]:
    """The keys of the stages of one kind, in the order of `dvc.yaml`."""
    return [stage.key for stage in stages(root).values() if stage.kind == kind]


def sources(root: Path, *kinds: str) -> list[Path]:
    """The workbook's notebooks, as `.py` files. It has no others."""
    return [
        root / FOLDERS[kind] / f"{key}.py"
        for kind in kinds or FOLDERS
        for key in members(root, kind)
    ]


def lessons(root: Path) -> list[Path]:
    """The numbered chapters."""
    return [path for path in sources(root, "chapter") if path.name[0].isdigit()]


def upstream(every: dict[str, Stage]) -> dict[str, list[str]]:
    """For each stage, those whose outputs it reads."""
    made = [(out, stage.name) for stage in every.values() for out in stage.outs]
    return {
        name: list(dict.fromkeys(maker for out, maker in made if stage.reads(out)))
        for name, stage in every.items()
    }


def files(root: Path, top: Path, pattern: str = "**/*") -> list[Path]:
    """The file `top`, or those below it that match, unless the workbook's `.dvcignore` has them."""
    if top.is_file():
        return [top]
    lines = (root / ".dvcignore").read_text(encoding="utf-8").splitlines()
    names = [line.strip("/") for line in lines if line and not line.startswith("#")]
    ignored = re.compile("|".join(map(translate, ["", *names])))
    return [
        path
        for path in sorted(top.glob(pattern))
        if not any(map(ignored.match, path.relative_to(top).parts)) and path.is_file()
    ]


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
