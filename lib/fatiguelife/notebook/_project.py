"""What `params.yaml` says, and the studies' stored results."""

import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import yaml

from fatiguelife._errors import DataError
from fatiguelife._shipped import root

if TYPE_CHECKING:
    import pandas as pd

PARAMS_FORMAT = 1


def parsed(text: str, what: str) -> Any:
    try:
        return yaml.safe_load(text)
    except yaml.YAMLError as error:
        raise DataError(f"{what} is not valid YAML: {' '.join(str(error).split())}") from None


def _params() -> dict[str, Any]:
    params = parsed((root() / "params.yaml").read_text(encoding="utf-8"), "params.yaml")
    found = params.get("format") if isinstance(params, dict) else None
    if found != PARAMS_FORMAT:
        raise DataError(
            f"params.yaml has format {found!r}, but this version of fatiguelife reads format "
            f"{PARAMS_FORMAT}"
        )
    return params


def settings(study: str) -> dict[str, Any]:
    """A study's parameters, with the shared seed."""
    params = _params()
    if study not in params["studies"]:
        raise DataError(f"no study {study!r} in params.yaml; it has {', '.join(params['studies'])}")
    sys.audit("fatiguelife.settings", study)  # a stage must declare the settings that it reads
    return {"seed": params["seed"], **params["studies"][study]}


def scheduler() -> str | None:
    """The address of the Dask scheduler that is to run the studies, if one is named."""
    return os.environ.get("FATIGUELIFE_SCHEDULER") or _params().get("scheduler")


def stored(folder: str, name: str) -> Path:
    path = root() / "reports" / folder / f"{name}.csv"
    if not path.is_file():
        known = ", ".join(sorted(one.stem for one in path.parent.glob("*.csv"))) or "nothing"
        raise DataError(
            f"reports/{folder} has no results named {name!r} (it has {known}): if they are new, "
            "run make to compute them"
        )
    return path


def results(study: str) -> "pd.DataFrame":
    """Return the stored results of the named simulation study, from ``reports/simulations/``."""
    import pandas as pd  # slow to import, and the pipeline wants only the settings

    return pd.read_csv(stored("simulations", study))
