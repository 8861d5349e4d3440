"""Find each student's notebook in a folder of submissions."""

import json
import re
import unicodedata
from collections.abc import Collection
from pathlib import Path
from typing import Any, NamedTuple

from fatiguelife._marking.class_list import file_stem
from fatiguelife.course._assignments import METADATA

_LARGEST = 100 * 2**20


class Submission(NamedTuple):
    path: Path
    cells: list[dict[str, Any]]  # those of code
    issued: dict[str, Any]  # the assignment and the student that its metadata name
    unreadable: str = ""  # the reason


def read(path: Path) -> Submission:
    """Notebooks pass through many editors, so only what the marking needs is required of them."""
    try:
        if path.stat().st_size > _LARGEST:
            return Submission(path, [], {}, "the file is larger than 100 MB")
        notebook = json.loads(path.read_bytes())
        cells = [
            cell | {"source": "".join(cell["source"])}
            for cell in notebook["cells"]
            if cell["cell_type"] == "code"
        ]
        return Submission(path, cells, dict(notebook.get("metadata", {}).get(METADATA, {})))
    except OSError as error:
        return Submission(path, [], {}, f"the file cannot be opened: {error.strerror}")
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return Submission(path, [], {}, "the file is not a Jupyter notebook")


def _owner(submission: Submission, folder: Path, students: Collection[str]) -> str | None:
    """The name comes first, so a copy of another student's notebook is not marked as theirs."""
    parts = submission.path.relative_to(folder).with_suffix("").parts
    names = [unicodedata.normalize("NFC", part).casefold() for part in parts]
    stems = {file_stem(student).casefold(): student for student in students}
    if exact := [stems[name] for name in names if name in stems]:
        return exact[0]
    # A course site adds words of its own to the name of a file.
    within = [
        student
        for stem, student in stems.items()
        if re.search(rf"(?<![^\W_]){re.escape(stem)}(?![^\W_])", "/".join(names))
    ]
    issued_to = submission.issued.get("student")
    # A short id, such as 3, could be in a name by chance.
    if len(within) == 1 and (len(within[0]) > 3 or issued_to is None):
        return within[0]
    return next((student for student in students if student == issued_to), None)


def find(folder: Path, students: Collection[str]) -> dict[str | None, list[Submission]]:
    """Each student's notebooks, with the latest first. Those of nobody are under None."""
    found: dict[str | None, list[Submission]] = {}
    paths = [
        path
        for path in sorted(folder.rglob("*"))
        if path.suffix.lower() == ".ipynb"
        and path.is_file()
        and not any(part.startswith((".", "__MACOSX")) for part in path.relative_to(folder).parts)
    ]
    for path in sorted(paths, key=lambda one: -one.stat().st_mtime):
        submission = read(path)
        found.setdefault(_owner(submission, folder, students), []).append(submission)
    return found
