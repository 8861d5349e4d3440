"""The ledger, as a chapter reads it."""

import pandas as pd

from fatiguelife._shipped import root
from fatiguelife.audit import Verdicts
from fatiguelife.notebook._project import stored


def ledger() -> pd.DataFrame:
    """The whole of ``reports/audit.csv``, as text."""
    return pd.read_csv(root() / "reports" / "audit.csv", dtype=str, keep_default_na=False)


def verdicts(paper: str) -> Verdicts:
    """One paper's part of the ledger, with its settings and every digit."""
    return Verdicts(stored("audits", paper))
