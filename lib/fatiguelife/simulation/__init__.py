"""Monte Carlo studies that are reproducible, run in parallel, and can resume after interruption.

A cell is one combination of a study's parameters, such as a sample size and a shape. `grid` lists
the cells, and `run` simulates them. The other functions help to write one replication.
`Performance` compares estimators, intervals and tests, and `ResultsTable` lays out the results.
"""

from typing import TYPE_CHECKING

from fatiguelife import _lazy

if TYPE_CHECKING:
    from fatiguelife.simulation._cells import grid
    from fatiguelife.simulation._fit_tests import fit_pvalues, fit_statistics, score_statistics
    from fatiguelife.simulation._fleets import Fleets, fleets
    from fatiguelife.simulation._life_tests import life_tests
    from fatiguelife.simulation._method_results import each
    from fatiguelife.simulation._performance import Performance
    from fatiguelife.simulation._regressions import Regressions, regressions
    from fatiguelife.simulation._results_table import ResultsTable
    from fatiguelife.simulation._samples import draw, exceeds
    from fatiguelife.simulation._study import run
    from fatiguelife.simulation._summaries import interval_summary, power, quantile, rate
else:
    __getattr__, __dir__ = _lazy.attach(__name__)

__all__ = [
    "Fleets",
    "Performance",
    "Regressions",
    "ResultsTable",
    "draw",
    "each",
    "exceeds",
    "fit_pvalues",
    "fit_statistics",
    "fleets",
    "grid",
    "interval_summary",
    "life_tests",
    "power",
    "quantile",
    "rate",
    "regressions",
    "run",
    "score_statistics",
]
