"""Compare the workbook's files with `dvc.lock`, as DVC would, but with no file written."""

import hashlib
import json
from collections.abc import Mapping
from functools import reduce
from pathlib import Path
from typing import Any

from fatiguelife._build import pipeline
from fatiguelife._build.pipeline import Stage


def _md5(data: bytes) -> str:
    return hashlib.md5(data, usedforsecurity=False).hexdigest()


def _yaml(path: Path) -> dict[str, Any]:
    found = pipeline.read_yaml(path.read_text("utf-8"), path.name) if path.exists() else None
    return found if isinstance(found, dict) else {}


class Lock:
    """`pending` holds the text of files that are taken to have been written already."""

    def __init__(self, root: Path) -> None:
        self.pending: dict[str, str] = {}
        self._root, self._hashes = root, dict[str, str]()
        self._recorded = _yaml(root / "dvc.lock").get("stages") or {}
        self._params = _yaml(root / "params.yaml")

    def _hash(self, name: str) -> str | None:
        if name in self.pending:
            return _md5(self.pending[name].encode())
        if (path := self._root / name).is_dir():
            inner = [one.relative_to(path).as_posix() for one in pipeline.files(self._root, path)]
            listing = [{"md5": self._hash(f"{name}/{x}"), "relpath": x} for x in sorted(inner)]
            return f"{_md5(json.dumps(listing).encode())}.dir"
        if name not in self._hashes and path.is_file():
            self._hashes[name] = _md5(path.read_bytes())
        return self._hashes.get(name)

    def changed(self, stage: Stage, field: str) -> list[str]:
        """Those of a stage's `deps` or `outs` that are not as it left them."""
        recorded = {
            x["path"]: x.get("md5") for x in self._recorded.get(stage.name, {}).get(field, ())
        }
        return [x for x in getattr(stage, field) if self._hash(x) != recorded.get(x, "")]

    def changed_params(self, stage: Stage) -> list[str]:
        def now(key: str) -> Any:
            return reduce(_member, key.split("."), self._params)

        recorded = self._recorded.get(stage.name, {}).get("params", {}).get("params.yaml", {})
        return [key for key in stage.params if now(key) != recorded.get(key)]

    def has_run(self, stage: Stage) -> bool:
        """Whether it has ever run with its present command."""
        return str(self._recorded.get(stage.name, {}).get("cmd")) == stage.cmd

    def touched_notebooks(self) -> list[Path]:
        """The `.py` of each notebook whose `.ipynb` the pipeline did not leave as it is now."""
        return [
            self._root / stage.source
            for stage in pipeline.stages(self._root).values()
            if stage.kind in pipeline.FOLDERS
            and (
                any(name.endswith(".ipynb") for name in self.changed(stage, "outs"))
                or not (self._root / stage.source).exists()
            )
        ]


def _member(value: Any, key: str) -> Any:
    return value.get(key) if isinstance(value, Mapping) else None
