"""Compute one number of the ledger again, with the cells of a study that it needs."""

import io
import re
import sys
import tempfile
from collections.abc import Mapping
from contextlib import chdir, redirect_stdout
from pathlib import Path
from typing import Any

import pandas as pd

from fatiguelife._build import pipeline, study_cells
from fatiguelife._errors import DataError
from fatiguelife.audit import Ledger
from fatiguelife.audit._lookups import intercepted
from fatiguelife.notebook import _project
from fatiguelife.simulation._cells import RESULT_COLUMNS, cell_key, grid

# Cells with these tags only discuss an audit's numbers, and compute none of them.
_SKIPPED = {"evidence", "figure", "prose"}
_CELL = re.compile(r"^# %%(.*)\n", re.MULTILINE)


def _run(source: Path, parameters: Mapping[str, Any]) -> dict[str, Any]:
    """Run a notebook's code in this process, as papermill would, and return its variables."""
    space: dict[str, Any] = {"__name__": "__notebook__"}
    parts = _CELL.split(source.read_text(encoding="utf-8"))
    line = parts[0].count("\n")
    markers, cells = parts[1::2], parts[2::2]
    if source.parent.name == "simulations":
        cells = cells[: study_cells.count_simulating(cells)]
    for marker, code in zip(markers, cells, strict=False):
        tags, line = set(re.findall(r'"([\w-]+)"', marker)), line + 1
        if not tags & _SKIPPED:
            with redirect_stdout(io.StringIO()):
                exec(compile("\n" * line + code, source, "exec"), space)
        space |= parameters if "parameters" in tags else {}
        line += code.count("\n")
    return space


class _Rerun:
    """Stands between a calculation and the stored results, and gives it fresh ones instead."""

    def __init__(self, root: Path, folder: Path) -> None:
        self._root, self._folder = root, folder
        self.cells: dict[tuple[str, str], pd.DataFrame] = {}

    def __call__(self, study: str, found: pd.DataFrame) -> pd.DataFrame:
        stored, settings = _project.results(study), _project.settings(study)
        keys = [name for name in stored if name not in RESULT_COLUMNS]
        if len(found.merge(stored)) != len(found) or not {*stored} <= {*found}:
            raise DataError(f"the audit alters the results of {study} before it looks them up")
        design = {cell_key(cell): cell for cell in grid(*settings["grids"])}
        parameters = list({name for cell in design.values() for name in cell})
        needed = dict.fromkeys(cell_key(row.dropna()) for _, row in found[parameters].iterrows())
        for key in needed:
            if key not in design:
                raise DataError(f"params.yaml no longer has the cell of {study} that this needs")
            if (study, key) not in self.cells:
                self.cells[study, key] = self._simulate(study, design[key])
        fresh = pd.concat(self.cells[study, key] for key in needed).reindex(columns=stored.columns)
        return found[keys].merge(fresh.astype(stored.dtypes), on=keys)

    def _simulate(self, study: str, cell: Mapping[str, Any]) -> pd.DataFrame:
        where = ", ".join(f"{name} = {value}" for name, value in cell.items())
        print(f"Simulating one cell of the study {study}: {where}.", file=sys.stderr)
        for read in pipeline.find(self._root, "study", study).deps:
            if read.startswith("reports/simulations"):
                print(f"That study takes {read} as its input.", file=sys.stderr)
        output = self._folder / f"{len(self.cells)}.csv"
        source = self._root / pipeline.FOLDERS["page"] / f"{study}.py"
        _run(source, _project.settings(study) | {"grids": [cell], "output": str(output)})
        return pd.read_csv(output)


def audit_of(root: Path, paper: str, folder: Path) -> Ledger:
    """The paper's methods, as its audit notebook defines them. Run this inside `root`."""
    if paper not in pipeline.members(root, "audit"):
        raise DataError(f"the workbook in {root} has no audit of {paper!r}")
    source = root / pipeline.FOLDERS["audit"] / f"{paper}.py"
    space = _run(source, {"output": str(folder / "audit.csv")})
    return next(one for one in space.values() if isinstance(one, Ledger))


def row(root: Path, paper: str, id: str) -> dict[str, str]:
    """The row as the ledger would have it, without what only the skipped cells add."""
    with chdir(root), tempfile.TemporaryDirectory() as folder:
        ledger, rerun = audit_of(root, paper, Path(folder)), _Rerun(root, Path(folder))
        try:
            with intercepted(rerun):
                return ledger._afresh(id).text()
        except LookupError as error:
            raise DataError(f"{id} cannot be recomputed: {error}") from None
