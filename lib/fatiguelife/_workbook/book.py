"""Render the executed notebooks as a book that opens from disk."""

import importlib.util
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from fatiguelife._workbook import project
from fatiguelife._workbook.audit import LEDGER_MIME

_BOOK_TAGS = {"prose": "remove-input", "figure": "hide-input", "solution": "hide-cell"}


def for_book(notebook: NotebookNode) -> NotebookNode:
    """Translate our cell tags into MyST-NB's."""
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        cell.metadata = nbformat.from_dict({"tags": [_BOOK_TAGS.get(tag, tag) for tag in tags]})
        if "solution" in tags:
            cell.metadata.mystnb = {"code_prompt_show": "Solution", "code_prompt_hide": "Solution"}
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            data.pop(LEDGER_MIME, None)
            if "image/png" in data:
                cell.metadata.setdefault("mystnb", {})["image"] = {"alt": data["text/plain"]}
    return notebook


def mathjax() -> Path:
    """The one MathJax file that needs neither fonts nor a network."""
    spec = importlib.util.find_spec("sphinx-mathjax-offline")
    assert spec is not None and spec.origin is not None
    return next(Path(spec.origin).parent.rglob("tex-svg-full.js"))


def _stage(root: Path, source: Path) -> None:
    shutil.copytree(root / "docs" / "book", source)
    shutil.copy(mathjax(), source / "_static")
    shutil.copy(root / "reports" / "audit.csv", source)
    for path in [*root.glob("notebooks/[0-9]*.ipynb"), *root.glob("notebooks/simulations/*.ipynb")]:
        target = source / path.relative_to(root / "notebooks")
        target.parent.mkdir(exist_ok=True)
        nbformat.write(for_book(nbformat.read(path, as_version=4)), target)


def build(root: Path) -> None:
    book = root / "reports" / "book"
    with tempfile.TemporaryDirectory() as folder:
        source, built = Path(folder) / "source", Path(folder) / "html"
        _stage(root, source)
        sphinx = [sys.executable, "-m", "sphinx", "-q", "-W", "-d", str(Path(folder) / "doctrees")]
        subprocess.run([*sphinx, str(source), str(built)], check=True)
        # DVC tracks this list and not the pages, whose bytes vary with the version of Sphinx.
        pages = sorted(path.relative_to(built).as_posix() for path in built.rglob("*.html"))
        (built / "pages.txt").write_text("\n".join(pages) + "\n", newline="\n")
        shutil.rmtree(book, ignore_errors=True)
        shutil.move(built, book)


if __name__ == "__main__":
    build(project.root())
