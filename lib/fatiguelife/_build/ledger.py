"""Gather what the audits and the claims found into the files that are published."""

import json
from pathlib import Path

import pandas as pd

from fatiguelife._build import pipeline
from fatiguelife.audit import VERDICTS, _stored


def _csv(rows: list[dict[str, str]]) -> str:
    return pd.DataFrame(rows).to_csv(index=False, lineterminator="\n")


def gather(root: Path) -> tuple[str, str]:
    """The ledger as CSV, and each paper's counts of verdicts as JSON."""
    papers = {
        paper: _stored.read(root / f"reports/audits/{paper}.csv")
        for paper in pipeline.members(root, "audit")
    }
    counts = {
        paper: {verdict: sum(row.verdict == verdict for row in rows) for verdict in VERDICTS}
        for paper, rows in papers.items()
    }
    text = _csv([row.text() for rows in papers.values() for row in rows])
    return text, json.dumps(counts, indent=2) + "\n"


def gather_claims(root: Path) -> tuple[str, str]:
    """The claims and the findings of all the papers, each as CSV."""
    papers = [
        json.loads((root / f"reports/claims/{paper}.json").read_text(encoding="utf-8"))
        for paper in pipeline.members(root, "claims")
    ]
    claims, findings = ([row for one in papers for row in one[k]] for k in ("claims", "findings"))
    return _csv(claims), _csv(findings)
