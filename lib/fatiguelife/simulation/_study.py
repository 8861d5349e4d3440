"""A whole study: what is left to do, where it runs, and the table of results."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd
from tqdm import tqdm

from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife._fingerprint import live
from fatiguelife._model import checks
from fatiguelife.simulation._cells import (
    RESULT_COLUMNS,
    Cell,
    Plan,
    Replicate,
    Row,
    Summarise,
    cell_key,
)
from fatiguelife.simulation._checkpoints import Checkpoints
from fatiguelife.simulation._dask import run_on_dask
from fatiguelife.simulation._threads import run_on_threads


def run(
    replicate: Replicate,
    cells: Iterable[Cell],
    *,
    replications: int,
    seed: int = 0,
    labels: Sequence[str] = ("quantity",),
    summarise: Summarise | None = None,
    batch: int = 2000,
    output: str | os.PathLike[str] | None = None,
    threads: int | None = None,
    scheduler: str | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """Run a Monte Carlo study, and return its results as a tidy table.

    Each cell draws from its own stream, derived from `seed` and the cell's parameters, so its
    result does not depend on the other cells, their order or the number of workers.

    Parameters
    ----------
    replicate
        ``replicate(rng, size, **cell)`` returns a mapping from the name of each outcome to an
        array of `size` values. NaN marks a replication with no estimate: it is left out of the
        mean, counted in the column ``failed``, and never redrawn.
    cells
        Mappings of numbers or text, such as `grid` returns.
    labels
        The columns for an outcome's name. With several, each name is a tuple.
    summarise
        By default each outcome is averaged in constant memory. For anything else,
        ``summarise(outcomes, **cell)`` gets the whole arrays and returns a mapping from names to
        (estimate, standard error); ``failed`` then counts replications with any NaN.
    batch
        The largest `size`. It bounds memory, and is part of the study's definition.
    output
        A CSV file, replaced only once the study is complete. Until then finished cells are saved
        beside it, and the same call resumes from them unless its code, or a value that
        its functions refer to, has changed.
    threads
        By default, one for each core that this process may use.
    scheduler
        The address of a Dask scheduler, to run the cells there with the same results. This needs
        the ``dask`` extra.

    Returns
    -------
    pandas.DataFrame
        The cells' parameters, the labels, ``estimate``, ``mcse``, ``replications``, ``failed``.

    Examples
    --------
    >>> from fatiguelife.simulation import grid
    >>> def heads(rng, size, p):
    ...     return {"heads": rng.random(size) < p}
    >>> run(heads, grid({"p": [0.2, 0.5]}), replications=10_000, progress=False).mcse.round(3)
    0    0.004
    1    0.005
    Name: mcse, dtype: float64
    """
    plan = Plan(
        replicate,
        summarise,
        (labels,) if isinstance(labels, str) else tuple(labels),
        checks.whole(replications, "replications"),
        checks.whole(batch, "batch"),
        checks.whole(seed, "seed", 0),
    )
    workers = _cores() if threads is None else checks.whole(threads, "threads")
    cells = list({cell_key(cell): cell for cell in cells}.values())
    parameters = _parameter_columns(cells, plan)
    if output is not None and Path(output).is_dir():
        raise DataError(f"output must name a file, but {output} is a folder")
    fingerprint, modules = live.fingerprint(plan) if output is not None or scheduler else ("", [])
    saved = None if output is None else Checkpoints(Path(output), fingerprint)
    done = {cell_key(cell): saved.load(cell) if saved else None for cell in cells}
    left = [cell for cell in cells if done[cell_key(cell)] is None]

    def finished(cell: Cell, rows: list[Row]) -> None:
        done[cell_key(cell)] = rows
        if saved:
            saved.save(cell, rows)

    with tqdm(
        total=len(cells) * plan.replications,
        initial=(len(cells) - len(left)) * plan.replications,
        unit=" replications",
        unit_scale=True,
        mininterval=1,
        disable=not progress,
    ) as bar:
        if scheduler:
            run_on_dask(plan, left, finished, bar.update, scheduler, modules)
        else:
            run_on_threads(plan, left, finished, bar.update, workers)

    results = pd.DataFrame(
        [{**cell, **row} for cell in cells for row in done[cell_key(cell)] or ()],
        columns=[*parameters, *plan.labels, *RESULT_COLUMNS],
    )
    if output is not None and saved:
        # Eight digits are far below Monte Carlo error and far above rounding differences.
        text = results.to_csv(index=False, float_format="%.8g", lineterminator="\n")
        write_atomically(Path(output), text)
        saved.discard(cells)
    return results


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _parameter_columns(cells: list[Cell], plan: Plan) -> list[str]:
    if not cells:
        raise DataError("the study has no cells: give at least one combination of parameters")
    names = list(dict.fromkeys(name for cell in cells for name in cell))
    if taken := set(names) & {*plan.labels, *RESULT_COLUMNS}:
        raise DataError(
            f"{sorted(taken)} cannot name both a cell parameter and a result column: rename the "
            "parameter"
        )
    return names
