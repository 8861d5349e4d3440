"""A whole study: what is left to do, where it runs, and the table of results."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

import pandas as pd
from tqdm import tqdm

from fatiguelife._cores import cores
from fatiguelife._data import checks
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife._fingerprint import live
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

    Each cell has its own stream of random numbers, derived from `seed` and the cell's parameters.
    Its result therefore does not depend on the other cells, their order or the number of workers.

    Parameters
    ----------
    replicate
        A function ``replicate(rng, size, **cell)`` that returns a mapping from the name of each
        outcome to an array of `size` values. NaN marks a replication with no estimate: it is left
        out of the mean, counted in the column ``failed``, and never redrawn. To compare
        estimators, intervals or tests by the usual measures, return a `Performance` instead.
    cells
        The combinations of parameters to simulate: mappings from names to numbers or text, such as
        `grid` returns.
    replications
        The number of replications in each cell.
    seed
        The seed of the whole study.
    labels
        The names of the result columns that identify an outcome. With several labels, the name of
        each outcome is a tuple with one part for each.
    summarise
        By default each outcome is averaged, in constant memory. For any other summary, give a
        function ``summarise(outcomes, **cell)`` that takes the whole arrays and returns a mapping
        from names to pairs (estimate, standard error). ``failed`` then counts the replications with
        any NaN.
    batch
        The largest `size` passed to `replicate`. It limits the memory used. Changing it can change
        the simulated values, so it is part of the study's definition.
    output
        A CSV file for the results, which is replaced only once the study is complete. Until then,
        finished cells are saved beside it. The same call resumes from them, unless its code, a
        value that its functions refer to, or the library has changed.
    threads
        The number of threads. By default there is one for each core that this process may use.
    scheduler
        The address of a Dask scheduler, to run the cells there with the same results. This needs
        the ``dask`` extra.
    progress
        Whether to show a progress bar.

    Returns
    -------
    pandas.DataFrame
        A row for each cell and outcome. The columns are the cell's parameters, the labels,
        ``estimate``, ``mcse`` (its Monte Carlo standard error), ``replications`` and ``failed``.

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
    workers = cores() if threads is None else checks.whole(threads, "threads")
    cells = list({cell_key(cell): cell for cell in cells}.values())
    parameters = _parameter_columns(cells, plan)
    if output is not None and Path(output).is_dir():
        raise DataError(f"output must name a file, but {output} is a folder")
    saved = None if output is None else Checkpoints(Path(output), live.fingerprint(plan))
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
            run_on_dask(plan, left, finished, bar.update, scheduler)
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
