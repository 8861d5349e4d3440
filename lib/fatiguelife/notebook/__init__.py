"""What a chapter, an audit or a study needs. This comes with the ``workbook`` extra."""

from typing import TYPE_CHECKING

from fatiguelife import _lazy

if TYPE_CHECKING:
    from fatiguelife._shipped import root
    from fatiguelife.notebook import figures, show
    from fatiguelife.notebook._ledger import ledger, verdicts
    from fatiguelife.notebook._parameters import check_parameters
    from fatiguelife.notebook._report import Report
    from fatiguelife.notebook._results import results
    from fatiguelife.notebook._study import Study
else:
    __getattr__, __dir__ = _lazy.attach(__name__)

__all__ = [
    "Report",
    "Study",
    "check_parameters",
    "figures",
    "ledger",
    "results",
    "root",
    "show",
    "verdicts",
]
