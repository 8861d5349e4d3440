"""Run an assignment once for each student, and write their notebooks and the key."""

import hashlib
import logging
import re
import tempfile
from collections.abc import Callable, Sequence
from copy import deepcopy
from pathlib import Path

from nbformat import NotebookNode
from papermill import PapermillExecutionError

from fatiguelife import _shipped
from fatiguelife._build import assignments, pairs, pipeline, runner
from fatiguelife._errors import DataError
from fatiguelife._marking.class_list import Student, file_stem
from fatiguelife._marking.keys import Entry, Key
from fatiguelife.course._assignments import stretched


def source_of(assignment: str) -> Path:
    """The book's assignment for the chapter with this number, or the lecturer's own notebook."""
    if (own := Path(assignment)).suffix in (".py", ".ipynb"):
        if not own.is_file():
            raise DataError(f"there is no file {own}")
        return own
    folder = pipeline.FOLDERS["assignment"]
    root = _shipped.nearest(f"{folder}/00_distribution.py").parents[2]
    known = {str(int(path.name[:2])): path for path in pipeline.sources(root, "assignment")}
    for number, path in known.items():
        if assignment in (number, path.name[:2], path.stem):
            return path
    raise DataError(
        f"there is no assignment {assignment!r}: give a chapter's number ({', '.join(known)}), or "
        "a notebook of your own"
    )


def _issued(master: NotebookNode, name: str, student: str, secret: str) -> assignments.Issued:
    logging.getLogger("papermill").setLevel(logging.ERROR)
    parameters = {"student": student, "secret": secret}
    with tempfile.TemporaryDirectory() as folder:
        try:
            executed = runner.run(deepcopy(master), parameters, Path(folder), {}, None)
        except PapermillExecutionError as error:
            reason = re.sub(r"\s+", " ", f"{error.ename}: {error.evalue}")
            raise DataError(
                f"the assignment failed for {student!r}, in the cell that starts "
                f"`{error.source.splitlines()[0]}`, with {reason}"
            ) from None
    return assignments.issue(executed, name, student)


def _key_so_far(folder: Path, name: str, origin: str) -> Key:
    if not (folder / "key/key.json").exists():
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise DataError(f"{folder} is in use: give the name of a new or empty folder")
        return Key(name, origin)
    key = Key.read(folder)
    if key.students and (key.assignment, key.origin) != (name, origin):
        raise DataError(
            f"{folder} was written from another assignment, another version of it or another "
            "secret, and its key would be lost: give the name of a new folder"
        )
    return Key(name, origin, key.students)


def assign(
    source: Path,
    students: Sequence[Student],
    secret: str,
    folder: Path,
    tell: Callable[[str], None],
) -> None:
    """Students whom the folder's key already has keep their data, so a rerun adds only new ones."""
    try:
        master = pairs.read_either(source)
    except ValueError as error:
        raise DataError(f"{source.name} is not a valid notebook: {error}") from None
    code = [cell.source for cell in master.cells if cell.cell_type == "code"]
    key = _key_so_far(folder, source.stem, stretched(secret, *code).hex())
    stems = {file_stem(one).casefold(): one for one in key.students}
    for student in students:
        if (earlier := stems.get(file_stem(student.id).casefold(), student.id)) != student.id:
            raise DataError(f"{student.id!r} would share a file name with {earlier!r} in {folder}")
    key.write(folder / "key/key.json")
    for count, student in enumerate(students, 1):
        name = f"{file_stem(student.id)}.ipynb"
        notebook, solution = folder / "notebooks" / name, folder / "key/solutions" / name
        if student.id not in key.students or not notebook.exists():
            tell(f"Writing {name} ({count} of {len(students)})")
            issued = _issued(master, source.stem, student.id, secret)
            data = hashlib.sha256(issued.data.encode()).hexdigest()[:16]
            if twins := [s for s, e in key.students.items() if e.data == data and s != student.id]:
                raise DataError(
                    f"{student.id!r} would get the same data as {twins[0]!r}: the assignment must "
                    "draw its data from course.generator(secret, student, ...)"
                )
            for question in assignments.missed_by_solution(issued):
                tell(f"warning: the model solution for {student.id!r} gets {question} wrong")
            runner.save(issued.notebook, notebook)
            runner.save(issued.solution, solution)
            key.students[student.id] = Entry(student.name, data, issued.key)
        key.students[student.id] = key.students[student.id]._replace(name=student.name)
        key.write(folder / "key/key.json")
    if left := key.students.keys() - {student.id for student in students}:
        tell(f"The key still has {', '.join(sorted(left))}, from an earlier class list.")
