"""Run cells on a Dask cluster."""

from collections.abc import Callable

from fatiguelife._errors import DataError, MissingExtraError
from fatiguelife.simulation._cells import Cell, Plan, Row
from fatiguelife.simulation._checkpoints import library_fingerprint

_PATIENCE = 5  # seconds


def _compute(plan: Plan, cell: Cell, library: str) -> list[Row]:
    if library != library_fingerprint():
        raise DataError("a Dask worker has another version of fatiguelife: install the same one")
    return plan.compute(cell)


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
            f"no Dask scheduler answers at {address}: start one, or name none to use threads"
        ) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=2 * _PATIENCE)
        except TimeoutError as error:
            raise DataError(f"the Dask scheduler at {address} has no workers") from error
        library = library_fingerprint()
        waiting = {client.submit(_compute, plan, cell, library, pure=False): cell for cell in cells}
        for future, rows in distributed.as_completed(waiting, loop=client.loop, with_results=True):
            finished(waiting[future], rows)
            advanced(plan.replications)
