"""The ledger, as a chapter reads it."""

import pandas as pd

from fatiguelife.audit import Verdicts
from fatiguelife.notebook._results import reports, stored


def ledger() -> pd.DataFrame:
    """Return the ledger, ``reports/audit.csv``, with every value as text.

    It has a row for each number that an audited paper prints, with the recomputed value and the
    verdict.
    """
    return pd.read_csv(reports() / "audit.csv", dtype=str, keep_default_na=False)


def verdicts(paper: str) -> Verdicts:
    """Return the audit of one paper, given by its key, such as ``"desmond2013"``.

    Unlike `ledger`, its rows have a column for each setting, and the recomputed values are
    unrounded numbers.
    """
    return Verdicts(stored("audits", paper))
