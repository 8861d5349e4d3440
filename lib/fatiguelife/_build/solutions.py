"""Pair a chapter's exercises with their solutions, which have a notebook of their own."""

import re
from collections.abc import Callable
from pathlib import Path

from nbformat import NotebookNode

from fatiguelife._errors import DataError

EXERCISE = re.compile(r"\*\*Exercise (\d+\.\d+)\.\*\*")
PENCIL = "pencil and paper"
_MARK = re.compile(r"\s+\*(?:Easy|Moderate|Hard)(?:,([^*]+))?\.\*")
_SOLUTION = re.compile(r"\*\*Solution to Exercise (\d+\.\d+)\.\*\*\s*")

Cells = list[NotebookNode]


def file_for(chapter: Path) -> Path:
    return chapter.parent / "solutions" / chapter.name


def by_exercise(notebook: NotebookNode) -> dict[str, Cells]:
    """The cells of each solution, without its label, and with links that suit the chapter."""
    found: dict[str, Cells] = {}
    current: Cells = []
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = cell.source.replace("](../", "](")
            if label := _SOLUTION.match(cell.source):
                cell.source, current = cell.source[label.end() :], found.setdefault(label[1], [])
        current.append(cell)
    return found


def kind_of_work(exercise: NotebookNode) -> str:
    """What follows the mark of difficulty, such as "pencil and paper". It is empty for code."""
    mark = _MARK.match(EXERCISE.sub("", exercise.source, count=1))
    return " ".join((mark[1] or "").split()) if mark else ""


def after_each_exercise(chapter: Cells, insert: Callable[[str, NotebookNode], Cells]) -> Cells:
    """The chapter with `insert(number, cell)` after each exercise, and no link to solutions."""
    cells: Cells = []
    waiting: Cells = []
    for cell in chapter:
        if cell.cell_type == "markdown" and (label := EXERCISE.match(cell.source)):
            cells += waiting
            try:
                waiting = insert(label[1], cell)
            except KeyError:
                raise DataError(
                    f"Exercise {label[1]} has no solution: add a cell that starts "
                    f"`**Solution to Exercise {label[1]}.**` to its notebook in notebooks/solutions"
                ) from None
        if "solutions-link" not in cell.metadata.get("tags", []):
            cells.append(cell)
    return cells + waiting
