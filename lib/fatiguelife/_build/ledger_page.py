"""The ledger as the book's scripts read it. A page opened from disk may not fetch a file."""

import json
from pathlib import Path
from typing import Any

from fatiguelife._build import listings, paper_page, pipeline, tables
from fatiguelife.audit._classes import CLASSES
from fatiguelife.audit._tables.grid import Grid, entry, gap_text
from fatiguelife.audit._tables.layout import as_plain


def _headings(grids: list[Grid]) -> dict[str, str]:
    """The headings over each number in its paper's table, by which a reader may look for it."""
    return {
        one.id: ", ".join(map(as_plain, column.headings))
        for grid in grids
        for k, column in enumerate(grid.columns)
        for one in grid.entries(k)
    }


def script(root: Path) -> str:
    """Empty fields are left out, and each link starts from the book's top folder."""
    rows: list[dict[str, Any]] = []
    papers = {key: tables.paper(root, key) for key in pipeline.members(root, "audit")}
    titles = {}
    for key, paper in papers.items():
        findings = paper_page.findings(root, key)
        titles[key] = {anchor: finding["title"] for anchor, finding in findings.items()}
        concerned = {anchor: {*one.get("numbers", "").split()} for anchor, one in findings.items()}
        headings = _headings(tables.grids(paper, tables.judged(root, key)))
        for judged in tables.judged(root, key):
            row: dict[str, Any] = judged.text()
            one = entry(judged.columns())
            row |= {
                "what": paper.describe(row["quantity"]),
                "class": one.outcome.key,
                "headings": headings.get(row["id"], ""),
                "gap": gap_text(one.gap),
                "findings": [anchor for anchor in findings if row["id"] in concerned[anchor]],
            }
            for name in ("code", "variant_code"):
                row[f"{name}_link"] = row[name] and listings.address(row[name])
            rows.append({name: value for name, value in row.items() if value})
    data = {
        "papers": {key: paper.name for key, paper in papers.items()},
        "classes": {key: one._asdict() for key, one in CLASSES.items()},
        "findings": titles,
        "rows": rows,
    }
    return f"const LEDGER = {json.dumps(data, separators=(',', ':'))};\n"
