"""Stored results, as a notebook reads them inside or outside the workbook's folder."""

from contextlib import suppress
from pathlib import Path

import pandas as pd

from fatiguelife import _shipped
from fatiguelife._errors import DataError
from fatiguelife.audit._lookups import STUDY
from fatiguelife.notebook import _project


def _in_workbook() -> bool:
    with suppress(DataError):
        # Another project may have a params.yaml too.
        return (_shipped.root() / "reports/simulations").is_dir()
    return False


def reports() -> Path:
    """The results of the workbook that the caller is working in or, outside one, the package's."""
    return (_shipped.root() if _in_workbook() else _shipped.ROOT) / "reports"


def stored(folder: str, name: str) -> Path:
    if _in_workbook():
        return _project.stored(folder, name)
    known = {path.stem: path for path in sorted((reports() / folder).glob("*.csv"))}
    if name not in known:
        raise DataError(f"the package has no {folder} named {name!r}: it has {', '.join(known)}")
    return known[name]


def results(study: str) -> pd.DataFrame:
    """Return the stored results of the named simulation study, from ``reports/simulations/``.

    Outside the workbook's folder, these are the results that came with the package.
    """
    frame = pd.read_csv(stored("simulations", study))
    frame.attrs[STUDY] = study  # so that an audit knows which study each of its numbers comes from
    return frame
