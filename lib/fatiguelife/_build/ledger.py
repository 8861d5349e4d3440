"""Gather the audits' rows into the ledger that is published."""

import json
import math
from pathlib import Path

import pandas as pd

from fatiguelife._build import pipeline
from fatiguelife.audit import VERDICTS, Verdicts
from fatiguelife.audit._stored import digits

COLUMNS = [
    *("id", "paper", "location", "quantity", "printed", "computed", "mcse", "verdict"),
    *("variant", "variant_value", "conclusion_changes", "note"),
]


def _published(rows: pd.DataFrame) -> pd.DataFrame:
    for column in ("computed", "variant_value"):
        rows[column] = list(map(digits, rows[column], rows.printed))
    rows["mcse"] = ["" if math.isnan(mcse) else f"{mcse:.3g}" for mcse in rows.mcse]
    return rows.assign(quantity=rows.description)[COLUMNS]


def gather(root: Path) -> tuple[str, str]:
    """The ledger as CSV, and each paper's counts of verdicts as JSON."""
    papers = {
        paper: _published(Verdicts(root / f"reports/audits/{paper}.csv").rows())
        for paper in pipeline.members(root, "audit")
    }
    counts = {
        paper: {verdict: int((rows.verdict == verdict).sum()) for verdict in VERDICTS}
        for paper, rows in papers.items()
    }
    text = pd.concat(papers.values()).to_csv(index=False, lineterminator="\n")
    return text, json.dumps(counts, indent=2) + "\n"
