"""Copies of the chapters for students, with an empty cell in place of each solution."""

from pathlib import Path

import nbformat
from nbformat import NotebookNode


def without_solutions(notebook: NotebookNode) -> NotebookNode:
    for cell in notebook.cells:
        if "solution" in cell.metadata.get("tags", []):
            cell.update(source="# Your solution", outputs=[], execution_count=None, metadata={})
    return notebook


def write(root: Path, folder: Path) -> None:
    """Only the chapters that have exercises."""
    folder.mkdir()
    for path in sorted(root.glob("notebooks/[0-9]*.ipynb")):
        notebook = nbformat.read(path, as_version=4)
        if any("solution" in cell.metadata.get("tags", []) for cell in notebook.cells):
            nbformat.write(without_solutions(notebook), folder / path.name)
