"""Copies of the chapters that run in any folder, and the zip file of them for students."""

import re
import shutil
import tempfile
from collections.abc import Collection
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell

from fatiguelife._build import assignments, pipeline, runner, solutions, student_wheel
from fatiguelife._files import write_atomically
from fatiguelife.course import _exercises

ZIP = "fatiguelife-course"
# The pages of the manual that go with the chapters.
_PAGES = ["bibliography.md", "glossary.md", "notation.md", "which-method.md"]
_LINK = re.compile(r"\[([^\[\]]*)\]\((?!\w+:|#)(?:[\w.-]+/)*([\w.-]+)(#[^)]*)?\)")
_HOW_TO_CHECK = """\
Run the chapter before you start, because the exercises use its data and functions. Where an
exercise has numerical answers, put yours in place of each `...` in its call of `course.check`, and
run that cell. It says whether you are right, and never shows the answer. Three significant digits
are enough, and simulations may use any seed. The checks assume the chapter's original data."""


def _relinked(text: str, kept: Collection[str]) -> str:
    """All the files share one folder. A link to any other file becomes plain text."""

    def replaced(link: re.Match[str]) -> str:
        return f"[{link[1]}]({link[2]}{link[3] or ''})" if link[2] in kept else link[1]

    return _LINK.sub(replaced, text)


def _alone(source: Path, kept: Collection[str]) -> NotebookNode:
    notebook = nbformat.read(source.with_suffix(".ipynb"), as_version=4)
    notebook.metadata = {key: notebook.metadata[key] for key in ("kernelspec", "language_info")}
    notebook.cells = solutions.after_each_exercise(notebook.cells, lambda *_: [])
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = _relinked(cell.source, kept)
        for output in cell.get("outputs", []):
            output.get("data", {}).pop("image/svg+xml", None)
    return notebook


def _with_blanks(notebook: NotebookNode, answers_file: Path) -> NotebookNode:
    answers = _exercises.parsed(answers_file.read_text(encoding="utf-8"))

    def blanks(number: str, exercise: NotebookNode) -> list[NotebookNode]:
        work, cells = solutions.kind_of_work(exercise), []
        if solutions.PENCIL in work:
            cells.append(new_markdown_cell("*Your answer. Double-click here to write it.*"))
        if work != solutions.PENCIL:
            cells.append(new_code_cell("# Your solution"))
        if number in answers:
            call = assignments.blank_call("course.check", f'"{number}"', answers[number])
            cells.append(new_code_cell(call))
        return cells

    cells = solutions.after_each_exercise(notebook.cells, blanks)
    first = next(k for k, cell in enumerate(cells) if solutions.EXERCISE.match(cell.source))
    opening = [new_markdown_cell(_HOW_TO_CHECK), new_code_cell("from fatiguelife import course")]
    notebook.cells = cells[:first] + opening + cells[first:]
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
    return notebook


def write(root: Path, book: Path) -> None:
    lessons, folder = pipeline.lessons(root), book / "students"
    names = [f"{source.stem}.ipynb" for source in lessons]
    for source, name in zip(lessons, names, strict=True):
        runner.save(_alone(source, names), book / "chapters" / name)
        answers = root / _exercises.FOLDER / f"{source.stem}.json"
        runner.save(_with_blanks(_alone(source, names + _PAGES), answers), folder / name)
    for page in _PAGES:
        text = (root / "docs" / page).read_text(encoding="utf-8")
        write_atomically(folder / page, _relinked(text, names + _PAGES))
    wheel = student_wheel.build(root, folder)
    readme = (root / "docs/students/README.md").read_text(encoding="utf-8")
    write_atomically(folder / "README.md", readme.replace("WHEEL", wheel.name))
    with tempfile.TemporaryDirectory() as staged:
        shutil.copytree(folder, Path(staged) / ZIP)
        shutil.make_archive(str(book / ZIP), "zip", staged, ZIP)
