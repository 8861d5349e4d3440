"""Run cells on a Dask cluster."""

import pickle
import sys
from collections.abc import Callable
from typing import Any

from fatiguelife._errors import DataError, MissingExtraError
from fatiguelife._fingerprint.library import code, installed
from fatiguelife.simulation._cells import Cell, Plan, Row

_PATIENCE = 5  # seconds

Setting = dict[str, str]


def _setting() -> Setting:
    """What this process would compute with."""
    library = code() or "edited since it was imported"
    python = f"{sys.version_info.major}.{sys.version_info.minor}"
    return {"Python": python, **installed(), "fatiguelife's code": library}


def _require_same(theirs: Setting, ours: Setting) -> None:
    for name, value in ours.items():
        if theirs.get(name) != value or value.startswith("edited"):
            raise DataError(
                f"{name} is {theirs.get(name)} on a Dask worker and {value} here: install the "
                "same version on both, and restart them"
            )


def _compute(plan: bytes, cell: Cell, ours: Setting) -> list[Row]:
    """A worker may join late. Its check comes first, since another Python crashes on our code."""
    _require_same(_setting(), ours)
    return pickle.loads(plan).compute(cell)


def _check_cluster(client: Any, ours: Setting) -> None:
    try:
        # The scheduler computes nothing, but it does load the tasks.
        client.run_on_scheduler(installed)
        settings = client.run(_setting)
    except Exception as error:  # Dask passes a remote error on as a plain Exception
        raise DataError(
            "the Dask scheduler and workers must all have this version of fatiguelife, and one "
            f"gave {error!s:.200}"
        ) from error
    for theirs in settings.values():
        _require_same(theirs, ours)


def run_on_dask(
    plan: Plan,
    cells: list[Cell],
    finished: Callable[[Cell, list[Row]], None],
    advanced: Callable[[int], object],
    address: str,
) -> None:
    """The scheduler gives a lost worker's cells to another, where they start their streams anew."""
    try:
        import distributed
    except ImportError as error:
        raise MissingExtraError("running on a scheduler", "dask") from error
    try:
        client = distributed.Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise DataError(
            f"no Dask scheduler answers at {address}: start one, or leave out the scheduler to "
            "run on local threads"
        ) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=2 * _PATIENCE)
        except TimeoutError as error:
            raise DataError(f"the Dask scheduler at {address} has no workers") from error
        ours, packed = _setting(), distributed.protocol.pickle.dumps(plan)
        _check_cluster(client, ours)
        waiting = {client.submit(_compute, packed, cell, ours, pure=False): cell for cell in cells}
        for future, rows in distributed.as_completed(waiting, loop=client.loop, with_results=True):
            finished(waiting[future], rows)
            advanced(plan.replications)
