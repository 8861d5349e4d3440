"""Run cells on a Dask cluster."""

import pickle
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from tqdm import tqdm

from fatiguelife._errors import DataError, MissingExtraError
from fatiguelife._fingerprint.library import code, installed
from fatiguelife.simulation._cells import Cell, Plan, Row

_PATIENCE = 5  # seconds
_GRACE = 60  # seconds for a lost worker to be replaced, or for a busy scheduler to answer
_POLL = 0.2  # seconds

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


def _stopped(reason: str) -> DataError:
    return DataError(
        f"{reason}. Restart the cluster, or leave out the scheduler, and run the study again. "
        "Under make, or if the study has an `output`, it will resume from the cells that it "
        "finished"
    )


def _require_workers(client: Any, address: str) -> None:
    """Return once the scheduler has a worker. Dask itself would wait for one for ever."""
    deadline = None
    while True:
        try:
            if client.nthreads(callback_timeout=_GRACE):
                return
        except Exception as error:  # its kind depends on how far the client has shut itself down
            raise _stopped(f"the Dask scheduler at {address} stopped answering") from error
        if deadline is None:
            deadline = time.monotonic() + _GRACE
            notice = f"The last Dask worker was lost. Waiting up to {_GRACE} seconds for another."
            tqdm.write(notice, file=sys.stderr)
        elif time.monotonic() > deadline:
            raise _stopped(
                f"the Dask scheduler at {address} lost its last worker, and no other joined within "
                f"{_GRACE} seconds"
            )
        time.sleep(_POLL)


def _results(client: Any, address: str, futures: Iterable[Any]) -> Iterator[tuple[Any, list[Row]]]:
    """Each future with its rows, as they are finished."""
    left = list(futures)
    while left:
        for future in [one for one in left if one.done()]:
            try:
                rows = future.result(timeout=_PATIENCE)
            except Exception:
                if future.status == "error":  # the cell's own error
                    raise
                _require_workers(client, address)
                if future.cancelled():
                    raise _stopped(f"the Dask scheduler at {address} dropped the study") from None
            else:
                left.remove(future)
                yield future, rows
        if left:
            _require_workers(client, address)
            time.sleep(_POLL)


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
        for future, rows in _results(client, address, waiting):
            finished(waiting[future], rows)
            advanced(plan.replications)
