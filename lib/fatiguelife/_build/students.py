"""Copies of the chapters for students, with an empty cell after each exercise.

All that they link to is copied with them, so their folder can be moved as a whole.
"""

import os
import re
import shutil
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from fatiguelife._build import pipeline, solutions

_LINK = re.compile(r"(?<=\]\()[\w./-]+\.\w+(?=[#)])")


def _with_blanks(notebook: NotebookNode) -> NotebookNode:
    def blank(number: str) -> list[NotebookNode]:
        name = f"solution-{number.replace('.', '-')}"
        return [nbformat.v4.new_code_cell("# Your solution", id=name)]

    notebook.cells = solutions.after_each_exercise(notebook.cells, blank)
    return notebook


def write(root: Path, folder: Path) -> None:
    def place(path: Path) -> Path:
        inside = path.is_relative_to(root / "notebooks")
        return folder / path.relative_to(root / "notebooks" if inside else root)

    def relinked(text: str, home: Path) -> str:
        def moved(link: re.Match[str]) -> str:
            target = Path(os.path.normpath(home.parent / link[0]))
            if not (target.is_file() and target.is_relative_to(root)):
                return link[0]
            copy(target)
            return Path(os.path.relpath(place(target), place(home).parent)).as_posix()

        return _LINK.sub(moved, text)

    def copy(path: Path) -> None:
        if (target := place(path)).exists():
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(path, target)
        if path.suffix == ".md":
            target.write_text(relinked(path.read_text(encoding="utf-8"), path), encoding="utf-8")
        if path.suffix != ".ipynb":
            return
        notebook = _with_blanks(nbformat.read(path, as_version=4))
        notebook.metadata = {key: notebook.metadata[key] for key in ("kernelspec", "language_info")}
        for cell in notebook.cells:
            # Computed prose has links too, both in its code and in its output.
            cell.source = relinked(cell.source, path)
            for data in (output.get("data", {}) for output in cell.get("outputs", [])):
                for kind in data.keys() & {"text/markdown", "text/plain"}:
                    data[kind] = relinked(data[kind], path)
        nbformat.write(notebook, target)

    for source in pipeline.lessons(root):
        copy(source.with_suffix(".ipynb"))
