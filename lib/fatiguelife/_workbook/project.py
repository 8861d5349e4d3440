"""Where the workbook's files are, and what `params.yaml` says."""

import os
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from fatiguelife._errors import DataError

PARAMS_FORMAT = 1


def root() -> Path:
    """The nearest folder, from the working one upward, that holds `params.yaml`."""
    for folder in (Path.cwd(), *Path.cwd().parents):
        if (folder / "params.yaml").is_file():
            return folder
    raise DataError("no params.yaml here or above: run this inside the workbook's folder")


def _params() -> dict[str, Any]:
    params = yaml.safe_load((root() / "params.yaml").read_text(encoding="utf-8"))
    if params.get("format") != PARAMS_FORMAT:
        raise DataError(f"params.yaml has format {params.get('format')!r}, not {PARAMS_FORMAT}")
    return params


def settings(study: str) -> dict[str, Any]:
    """A study's parameters, with the shared seed."""
    params = _params()
    if study not in params["studies"]:
        raise DataError(f"no study {study!r} in params.yaml; it has {', '.join(params['studies'])}")
    return {"seed": params["seed"], **params["studies"][study]}


def scheduler() -> str | None:
    """The address of the Dask scheduler that is to run the studies, if one is named."""
    return os.environ.get("FATIGUELIFE_SCHEDULER") or _params().get("scheduler")


def ledger() -> pd.DataFrame:
    """The whole ledger, as text."""
    return pd.read_csv(root() / "reports" / "audit.csv", dtype=str, keep_default_na=False)


def results(study: str) -> pd.DataFrame:
    """A study's stored results."""
    return pd.read_csv(root() / "reports" / "simulations" / f"{study}.csv")


def parsed(value: Any) -> Any:
    """A parameter as YAML reads it, because `papermill -p` passes a list as text."""
    return yaml.safe_load(value) if isinstance(value, str) else value
