"""Read the ids and names of a class."""

import csv
import io
import re
import unicodedata
from pathlib import Path
from typing import NamedTuple

from fatiguelife._errors import DataError
from fatiguelife._reading.text import decode

# In order of preference, without spaces or punctuation.
_ID_HEADINGS = ["id", "studentid", "studentnumber", "idnumber", "student", "username", "email"]
_LONGEST_ID = 100


class Student(NamedTuple):
    id: str
    name: str


def file_stem(student: str) -> str:
    """The id as the name of a file, on any system."""
    stem = re.sub(r"[^\w@.+-]", "_", unicodedata.normalize("NFC", student))
    return re.sub(r"^[.-]|\.$", "_", stem)


def _rows(path: Path) -> list[tuple[int, list[str]]]:
    if path.suffix.lower() in (".xlsx", ".xls", ".ods"):
        raise DataError(f"{path.name} is a spreadsheet: save the class list as CSV")
    text = decode(path.read_bytes(), None, [])
    separator = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    try:
        rows = [(reader.line_num, [cell.strip() for cell in row]) for row in reader]
    except csv.Error as error:
        raise DataError(
            f"line {reader.line_num} of {path.name} is not valid CSV: {error}"
        ) from None
    return [(line, row) for line, row in rows if any(row)]


def _bare(heading: str) -> str:
    return re.sub(r"[\W_]", "", heading.casefold())


def read(path: Path, column: str | None = None) -> list[Student]:
    """The file has a row of headings, or else holds nothing but one id on each line."""
    rows = _rows(path)
    first = rows[0][1] if rows else []
    headings = [_bare(cell) for cell in first]
    wanted = [_bare(column)] if column else _ID_HEADINGS
    place = next((headings.index(one) for one in wanted if one in headings), None)
    if place is not None:
        rows = rows[1:]
    elif column or any(any(row[1:]) for _, row in rows) or headings == ["name"]:
        raise DataError(
            f"{path.name} has no column headed {column or 'id'!r}. Its first line has "
            f"{', '.join(map(repr, first))}: choose the column of ids with --id-column"
        )
    else:
        place, headings = 0, []
    names = [k for k, one in enumerate(headings) if one.endswith("name") and one != "username"]
    students: dict[str, Student] = {}
    for line, row in rows:
        cells = dict(enumerate(row))
        student = Student(cells.get(place, ""), " ".join(cells.get(k, "") for k in names).strip())
        where = f"line {line} of {path.name}"
        if not student.id or len(student.id.encode()) > _LONGEST_ID:
            raise DataError(f"{where} needs an id of 1 to {_LONGEST_ID} characters")
        # Some systems do not tell upper from lower case in the names of files.
        if earlier := students.get(stem := file_stem(student.id).casefold()):
            clash = "repeats" if earlier.id == student.id else "would share a file name with"
            raise DataError(f"{where} {clash} the id {earlier.id!r}")
        students[stem] = student
    if not students:
        raise DataError(f"{path.name} lists no students")
    return list(students.values())
