"""A Monte Carlo study as a notebook runs it."""

import json
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd
from IPython.display import display

from fatiguelife import simulation
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife._shipped import root
from fatiguelife._variables import EXPORTS, SHOW_STORED
from fatiguelife.notebook import _exports, _project
from fatiguelife.simulation._cells import Replicate


class Study:
    """A simulation study that is defined under `name` in the workbook's `params.yaml`.

    `settings` holds the study's entries in that file, together with the shared seed.
    """

    def __init__(self, name: str) -> None:
        self.name, self.settings = name, _project.settings(name)
        self._results = pd.DataFrame()
        self._metrics: dict[str, dict[str, float]] = {}
        self._output: Path | None = None

    def run(
        self,
        replicate: Replicate,
        grids: str | Sequence[Mapping[str, Any]],
        *,
        output: str | os.PathLike[str] | None = None,
        **options: Any,
    ) -> pd.DataFrame:
        """Run the study with `simulation.run`, and return its table of results.

        The study runs on the workbook's Dask scheduler, if one is configured.

        Parameters
        ----------
        replicate
            The function that simulates a batch of replications, as in `simulation.run`.
        grids
            A list of the blocks that `simulation.grid` takes, or the same as YAML text, which is
            how ``papermill -p`` passes it.
        output
            The CSV file to write, relative to the workbook's folder. The default is
            ``scratch/NAME.csv``.
        options
            Other arguments for `simulation.run`.
        """
        blocks = _project.parsed(grids, "grids") if isinstance(grids, str) else grids
        if not (isinstance(blocks, list | tuple) and all(isinstance(b, Mapping) for b in blocks)):
            raise DataError(f"grids must be a list such as [{{n: [10, 20]}}], not {grids!r:.60}")
        self._metrics = {}
        if os.environ.get(SHOW_STORED):
            self._results = _project.results(self.name)
        else:
            self._output = root() / (output or f"scratch/{self.name}.csv")
            options = {"output": self._output, "scheduler": _project.scheduler()} | options
            self._results = simulation.run(replicate, simulation.grid(*blocks), **options)
        lost = self._results.failed.max()
        some = f"In each cell of the design, at most {lost} samples were left out."
        print(f"{len(self._results)} results. {some if lost else 'No sample was left out.'}")
        return self._results

    def headline(self, title: str, by: Sequence[str], **where: Any) -> None:
        """Display the range and mean of selected estimates, under the heading `title`.

        The results are grouped by the columns `by`. Each keyword in `where` selects the rows with
        that value in that column: a list means any of its values, and None means a blank. The means
        are saved beside the output, in ``NAME.metrics.json``, and the pipeline records them as DVC
        metrics.
        """
        by = [by] if isinstance(by, str) else list(by)
        rows = self._results.reindex(columns=list(dict.fromkeys([*by, *where, "estimate"])))
        for name, wanted in where.items():
            choices = wanted if isinstance(wanted, list) else [wanted]
            rows = rows[rows[name].isna() if wanted is None else rows[name].isin(choices)]
        groups = rows.groupby(by, sort=False).estimate
        table = groups.agg(["count", "min", "mean", "max"]).dropna()
        names = [" ".join(map(str, key if len(by) > 1 else [key])) for key in table.index]
        self._metrics[title] = dict(zip(names, table["mean"].round(5), strict=True))
        if self._output:
            text = json.dumps(self._metrics, indent=2)
            write_atomically(self._output.with_suffix(".metrics.json"), text + "\n")
        if len(table):
            display(table.set_axis(names).rename_axis(columns=title).round(4))

    def save(self, item: object, filename: str) -> None:
        """Write a figure or a table to a file, which has the same bytes in every run.

        The file goes in ``reports/exports/NAME/`` when the pipeline runs the notebook, and
        otherwise in ``scratch/NAME/``. The environment variable ``FATIGUELIFE_EXPORTS`` names
        another folder.

        Parameters
        ----------
        item
            A Matplotlib `Figure`, any `Axes` of one, or a `simulation.ResultsTable`.
        filename
            A name with no folder. It ends in ``.svg``, ``.pdf`` or ``.png`` for a figure, and in
            ``.tex``, ``.md`` or ``.csv`` for a table.
        """
        contents = _exports.contents(item, filename)
        folder = Path(os.environ.get(EXPORTS) or root() / "scratch" / self.name)
        write_atomically(folder / filename, contents)
