"""Gather the ledger rows that the executed chapters carry into `reports/audit.csv`.

Rows travel inside the notebooks, so that running a chapter by hand changes no report.
"""

import json
from pathlib import Path

from fatiguelife._files import write_atomically
from fatiguelife._workbook import project

LEDGER_MIME = "text/x-fatiguelife-ledger"


def gather(notebooks: Path) -> str:
    parts = [
        "".join(output["data"][LEDGER_MIME])
        for path in sorted(notebooks.glob("[0-9]*.ipynb"))
        for cell in json.loads(path.read_text(encoding="utf-8"))["cells"]
        for output in cell.get("outputs", [])
        if LEDGER_MIME in output.get("data", {})
    ]
    return parts[0] + "".join(part.partition("\n")[2] for part in parts[1:])


def write(root: Path) -> None:
    write_atomically(root / "reports/audit.csv", gather(root / "notebooks"))


if __name__ == "__main__":
    write(project.root())
