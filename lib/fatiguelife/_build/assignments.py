"""Turn an executed assignment into the notebook for its student, its model solution and its key."""

import ast
from copy import deepcopy
from typing import Any, NamedTuple

import nbformat
from nbformat import NotebookNode

from fatiguelife._errors import DataError
from fatiguelife.course import Answer
from fatiguelife.course._answers import question
from fatiguelife.course._assignments import METADATA, published

_LECTURERS = {"parameters", "injected-parameters", "lecturer"}
_INSTRUCTIONS = """\
This notebook has your own data, so your answers will differ from those of other students.

- Keep the cell of data as it is. Add as many cells as you like, and copy in any of the
  chapter's code that you need.
- Give your answers in the calls of `course.record`, in place of each `...`. Pass variables, or
  numbers with at least four significant digits.
- Before you hand it in, restart the kernel, run all the cells and save. The marking runs the
  notebook from the top, in an empty folder and with a time limit, so it cannot use other files.
"""


class Issued(NamedTuple):
    notebook: NotebookNode
    solution: NotebookNode
    key: dict[str, Answer]
    data: str


def blank_call(function: str, first: str, answers: dict[str, Answer], marks: bool = False) -> str:
    """A call with a blank for each answer, under a comment that says what is asked for."""
    lines = [f"{function}(", *([f"    {first},"] if first else [])]
    for name, answer in answers.items():
        worth = f" [{answer.marks:g} mark{'s' * (answer.marks != 1)}]" if marks else ""
        lines += [f"    # {question(answer)}{worth}", f"    {name}=...,"]
    return "\n".join([*lines, ")"])


def _recorded_names(cell: NotebookNode) -> list[str]:
    if cell.cell_type != "code" or not cell.source.startswith("course.record("):
        return []
    call = next(node for node in ast.walk(ast.parse(cell.source)) if isinstance(node, ast.Call))
    return [str(keyword.arg) for keyword in call.keywords]


def contents(cells: list[NotebookNode], kind: str) -> list[Any]:
    return [one for cell in cells for one in published(cell.get("outputs", []), kind)]


def _blank(cell: NotebookNode, key: dict[str, Answer]) -> NotebookNode:
    source = cell.source
    if names := _recorded_names(cell):
        source = blank_call("course.record", "", {name: key[name] for name in names}, marks=True)
    elif "solution" in cell.metadata.get("tags", []):
        source = "# Your code" if cell.cell_type == "code" else "*Your answer, in a few sentences.*"
    make = nbformat.v4.new_code_cell if cell.cell_type == "code" else nbformat.v4.new_markdown_cell
    return make(source)


def issue(executed: NotebookNode, name: str, student: str) -> Issued:
    """`executed` is the assignment `name`, run with this student's id."""
    data, keys = (contents(executed.cells, kind) for kind in ("data", "key"))
    key = {name: fields for one in keys for name, fields in one.items()}
    asked = [name for cell in executed.cells for name in _recorded_names(cell)]
    if not (data and key) or sorted(asked) != sorted(key):
        raise DataError(
            f"the assignment {name} must call course.hand_out and course.key, and have each name "
            "of its key once in a cell that starts with course.record("
        )
    solved = []
    for cell in deepcopy(executed.cells):
        if code := contents([cell], "data"):
            solved.append(nbformat.v4.new_code_cell("\n".join(["# Your data", *code])))
        elif not (_LECTURERS & set(cell.metadata.get("tags", [])) or contents([cell], "key")):
            solved.append(cell)
    solved.insert(1, nbformat.v4.new_markdown_cell(_INSTRUCTIONS))
    answers = {name: Answer(**fields) for name, fields in key.items()}
    blank = [_blank(cell, answers) for cell in solved]
    metadata = {one: executed.metadata[one] for one in ("kernelspec", "language_info")}
    metadata[METADATA] = {"assignment": name, "student": student}
    for cells in (blank, solved):
        for number, cell in enumerate(cells):
            cell.id = f"cell-{number}"
    notebooks = (nbformat.v4.new_notebook(cells=c, metadata=metadata) for c in (blank, solved))
    return Issued(next(notebooks), next(notebooks), answers, "\n".join(data))


def missed_by_solution(issued: Issued) -> list[str]:
    """The questions on which the model solution disagrees with the key."""
    given = {n: v for one in contents(issued.solution.cells, "answers") for n, v in one.items()}
    return [name for name, answer in issued.key.items() if not answer.judge(given.get(name)).right]
