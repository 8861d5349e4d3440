"""The file that holds a class's right answers."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import NamedTuple, Self

from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife.course import Answer

FORMAT = 1


class Entry(NamedTuple):
    name: str
    data: str  # a hash, to show that no two students have the same data
    answers: dict[str, Answer]


@dataclass
class Key:
    assignment: str
    origin: str  # a hash of the assignment's code and the secret, which is not stored
    students: dict[str, Entry] = field(default_factory=dict)

    def write(self, path: Path) -> None:
        students = {
            student: entry._asdict() | {"answers": {n: asdict(a) for n, a in entry.answers.items()}}
            for student, entry in self.students.items()
        }
        heading = {"format": FORMAT, "assignment": self.assignment, "origin": self.origin}
        text = json.dumps(heading | {"students": students}, indent=1, ensure_ascii=False)
        write_atomically(path, text + "\n")

    @classmethod
    def read(cls, place: Path) -> Self:
        """`place` is the file, or a folder that `assign` wrote."""
        found = [
            one for one in (place, place / "key.json", place / "key/key.json") if one.is_file()
        ]
        if not found:
            raise DataError(f"there is no key at {place}: fatiguelife assign writes one")
        try:
            stored = json.loads(found[0].read_bytes())
            if (version := stored["format"]) == FORMAT:
                students = {
                    student: Entry(
                        entry["name"],
                        entry["data"],
                        {name: Answer(**fields) for name, fields in entry["answers"].items()},
                    )
                    for student, entry in stored["students"].items()
                }
                return cls(stored["assignment"], stored["origin"], students)
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise DataError(f"{found[0]} is not the key to an assignment ({error!r})") from None
        raise DataError(f"{found[0]} has format {version!r}, but this version reads {FORMAT}")
