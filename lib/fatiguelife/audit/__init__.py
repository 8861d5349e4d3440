"""Compare the numbers that a paper prints with recomputed ones. This knows no paper."""

from fatiguelife.audit._ledger import Ledger
from fatiguelife.audit._simulated import Simulated, lookup
from fatiguelife.audit._stored import Verdicts
from fatiguelife.audit._verdicts import VERDICTS, Value, verdict

__all__ = ["VERDICTS", "Ledger", "Simulated", "Value", "Verdicts", "lookup", "verdict"]
