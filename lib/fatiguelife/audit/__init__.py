"""Compare the numbers that a paper prints with recomputed values, and judge its claims."""

from typing import TYPE_CHECKING

from fatiguelife import _lazy

if TYPE_CHECKING:
    from fatiguelife.audit._check.judging import check
    from fatiguelife.audit._claims import Claims
    from fatiguelife.audit._classes import VERDICTS
    from fatiguelife.audit._columns import ColumnVerdict, column_verdict
    from fatiguelife.audit._formulas import Formulas
    from fatiguelife.audit._ledger import Ledger
    from fatiguelife.audit._search import Search
    from fatiguelife.audit._simulated import Simulated, average, lookup
    from fatiguelife.audit._stored import Verdicts
    from fatiguelife.audit._verdicts import Value, verdict
else:
    __getattr__, __dir__ = _lazy.attach(__name__)

__all__ = [
    "VERDICTS",
    "Claims",
    "ColumnVerdict",
    "Formulas",
    "Ledger",
    "Search",
    "Simulated",
    "Value",
    "Verdicts",
    "average",
    "check",
    "column_verdict",
    "lookup",
    "verdict",
]
