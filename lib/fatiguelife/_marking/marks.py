"""Mark a folder of submissions, and write the table of marks and each student's feedback."""

import csv
import io
import os
import textwrap
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event
from typing import NamedTuple

from fatiguelife._analysis.wording import printable
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife._marking import running, submissions
from fatiguelife._marking.class_list import file_stem
from fatiguelife._marking.keys import Entry, Key
from fatiguelife._marking.running import Outcome
from fatiguelife._marking.submissions import Submission
from fatiguelife.course._answers import plain, revealed, shown


class Marked(NamedTuple):
    student: str
    entry: Entry
    file: str
    outcome: Outcome

    @property
    def earned(self) -> dict[str, float]:
        return {
            name: answer.marks * answer.judge(self.outcome.answers.get(name)).right
            for name, answer in self.entry.answers.items()
        }

    @property
    def total(self) -> float:
        return sum(self.earned.values())

    @property
    def possible(self) -> float:
        return sum(answer.marks for answer in self.entry.answers.values())


def _remarks(key: Key, student: str, theirs: list[Submission], folder: Path) -> list[str]:
    issued, remarks = theirs[0].issued, []
    if issued.get("assignment", key.assignment) != key.assignment:
        remarks.append(f"this is a notebook for the assignment {issued['assignment']!s:.100}")
    if issued.get("student", student) != student:
        remarks.append(f"this notebook was issued to {issued['student']!s:.100}")
    older = (one.path.relative_to(folder).as_posix() for one in theirs[1:])
    return remarks + [f"{name} was not marked, since only the latest file is" for name in older]


def mark(
    folder: Path, key: Key, seconds: float | None, tell: Callable[[str], None]
) -> list[Marked]:
    """With no time limit, the saved outputs are marked and nothing is run."""
    if not folder.is_dir():
        raise DataError(f"{folder} is not a folder: put the submitted notebooks in one")
    found, stop = submissions.find(folder, key.students), Event()
    if not found:
        raise DataError(f"{folder} has no notebooks (.ipynb files): unpack any zip files first")
    for stray in found.get(None, []):
        tell(f"warning: {stray.path} was not marked. Name it ID.ipynb, with an id from the key.")

    def one(student: str) -> Marked:
        if not (theirs := found.get(student)):
            missing = Outcome("missing", {}, ["no notebook was found"])
            return Marked(student, key.students[student], "", missing)
        latest = theirs[0]
        if latest.unreadable:
            outcome = Outcome("unreadable", {}, [latest.unreadable])
        else:
            outcome = running.run(latest, seconds, stop) if seconds else running.saved(latest)
        outcome.details.extend(_remarks(key, student, theirs, folder))
        file = latest.path.relative_to(folder).as_posix()
        return Marked(student, key.students[student], file, outcome)

    results = []
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
    try:
        for result in pool.map(one, key.students):
            score, (status, _, details) = f"{result.total:g}/{result.possible:g}", result.outcome
            tell(
                f"{result.student}: {score}" + f" ({status}: {'; '.join(details)})" * bool(details)
            )
            results.append(result)
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
    return results


def _as_text(text: str) -> str:
    """A spreadsheet would run a cell that starts with one of these signs as a formula."""
    text = printable(text)
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text


def table(results: list[Marked]) -> str:
    questions = list(results[0].entry.answers)
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    headings = ["student", "name", "marks", "out_of", "status", "details", "file"]
    writer.writerow(headings + [f"marks_{name}" for name in questions])
    for one in results:
        status, _, details = one.outcome
        row = [one.student, one.entry.name, one.total, one.possible, status, "; ".join(details)]
        row += [one.file, *(one.earned.get(name, "") for name in questions)]
        writer.writerow([_as_text(cell) if isinstance(cell, str) else cell for cell in row])
    return "\ufeff" + text.getvalue()  # without the mark, Excel would garble accented names


def _given(value: object) -> str:
    try:
        return "none" if (found := plain(value)) is None else shown(found)
    except (ValueError, OverflowError):
        return "not a number, a list of numbers or a word"


def feedback(result: Marked, assignment: str) -> str:
    lines = [
        f"Assignment: {assignment}",
        f"Student: {result.student} {result.entry.name}".strip(),
        f"Marks: {result.total:g} out of {result.possible:g}",
        *(f"Note: {detail}." for detail in result.outcome.details),
    ]
    for name, answer in result.entry.answers.items() if result.file else []:
        given = result.outcome.answers.get(name)
        right, comment = answer.judge(given)
        lines += ["", f"{name}: {result.earned[name]:g} out of {answer.marks:g}"]
        lines += [f"  Asked for: {answer.meaning}", f"  Your answer: {_given(given)}"]
        lines += textwrap.wrap(comment, 98, initial_indent="  ", subsequent_indent="  ")
        lines += [] if right else [f"  The right answer: {revealed(answer)}"]
    lines += ["", "These marks are for the recorded answers, and not for code or written reasons."]
    return "\n".join(map(printable, lines)) + "\n"


def write(results: list[Marked], assignment: str, folder: Path) -> None:
    for one in results:
        path = folder / "feedback" / f"{file_stem(one.student)}.txt"
        write_atomically(path, feedback(one, assignment))
    write_atomically(folder / "marks.csv", table(results))
