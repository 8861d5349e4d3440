"""Write the executed notebook of the audit's results as `reports/README.md`, with its figure."""

import base64
import posixpath
import re
from pathlib import Path

import nbformat

from fatiguelife._files import write_atomically

_FIGURE = "verdicts.png"
_TABLES = "To compare a paper's table with ours, cell by cell, see [the tables](tables/README.md)."
# The path in a Markdown link, unless it is a web address or only an anchor.
_PATH = re.compile(r"(?<=\]\()(?!\w+:)[^)#\s]+")


def _from_reports(markdown: str) -> str:
    """Rewrite links that start from `notebooks/` so that they start from `reports/`."""
    return _PATH.sub(lambda path: posixpath.relpath(f"/notebooks/{path[0]}", "/reports"), markdown)


def write(root: Path) -> None:
    parts = ["<!-- Generated from notebooks/audit_results.py. Do not edit. -->"]
    for cell in nbformat.read(root / "notebooks/audit_results.ipynb", as_version=4).cells:
        if cell.cell_type == "markdown":
            parts.append(_from_reports(cell.source))
        for data in (output["data"] for output in cell.get("outputs", [])):
            if "image/png" in data:
                (root / "reports" / _FIGURE).write_bytes(base64.b64decode(data["image/png"]))
                parts.append(f"![{data['text/plain']}]({_FIGURE})")
            else:
                parts.append(_from_reports(data["text/markdown"]))
    parts[1] = parts[1].replace("\n\n", f"\n\n{_TABLES}\n\n", 1)  # under the title
    write_atomically(root / "reports/README.md", "\n\n".join(parts) + "\n")
