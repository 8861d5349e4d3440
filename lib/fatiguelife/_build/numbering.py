"""The numbers of the chapters' equations, figures, tables and exercises, and references to them.

They are plain text in the Markdown, so that a notebook reads the same in any viewer. Ours have a
dot, as in "Table 2.4", and a paper's have none.
"""

import re
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from fatiguelife._build import pipeline, solutions
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically

_ALSO_REFER = (
    *(f"notebooks/{name}/**/*.py" for name in ("solutions", "checks", "answers", "assignments")),
    *("docs/*.md", "docs/slides/*.md"),
)
_NUMBER = r"\d+\.\d+"
# In a `.py` file a phrase may run over the end of a line, and so over a "#".
_GAP = r"\s[\s#]*"
_JOIN = rf"(?:,|,?{_GAP}(?:and|or|to)){_GAP}"
TAG = re.compile(rf"\\tag\{{({_NUMBER})\}}")
_DEFINITION = re.compile(rf"{TAG.pattern}|\*\*(Figure|Table|Exercise) ({_NUMBER})\.\*\*")
_REFERENCE = re.compile(
    rf"([Ee]quation)s?{_GAP}\({_NUMBER}\)(?:{_JOIN}\({_NUMBER}\))*"
    rf"|(Figure|Table|Exercise)(?:{_GAP}{_NUMBER}|s{_GAP}{_NUMBER}(?:{_JOIN}{_NUMBER})*)"
)


class Label(NamedTuple):
    kind: str
    number: str

    @property
    def chapter(self) -> int:
        return int(self.number.split(".")[0])

    @property
    def anchor(self) -> str:
        return f"{self.kind}-{self.number.replace('.', '-')}"


def defined(text: str) -> list[Label]:
    return [
        Label((kind or "equation").lower(), tag or number)
        for tag, kind, number in _DEFINITION.findall(text)
    ]


def replace_references(text: str, replacement: Callable[[Label], str]) -> str:
    """Replace each number of a phrase such as "Tables 5.5 to 5.10"."""

    def replaced(phrase: re.Match[str]) -> str:
        kind = (phrase[1] or phrase[2]).lower()
        return re.sub(_NUMBER, lambda number: replacement(Label(kind, number[0])), phrase[0])

    return _REFERENCE.sub(replaced, text)


def in_order(root: Path) -> dict[Label, str]:
    """The number that each label should have, by its place in its chapter."""
    numbers: dict[Label, str] = {}
    for source in pipeline.lessons(root):
        chapter, seen = int(source.name.split("_")[0]), Counter[str]()
        parts = [path for path in (source, solutions.file_for(source)) if path.exists()]
        for label in defined("".join(path.read_text(encoding="utf-8") for path in parts)):
            if label in numbers:
                raise DataError(
                    f"{source.name} has a second {label.kind} {label.number}: give the new one a "
                    f"number that is free, such as {chapter}.99"
                )
            seen[label.kind] += 1
            numbers[label] = f"{chapter}.{seen[label.kind]}"
    return numbers


def renumbered(root: Path) -> dict[Path, str]:
    """The new text of each chapter or doc that has a number out of order."""
    numbers, changed = in_order(root), {}
    found = (path for pattern in _ALSO_REFER for path in root.glob(pattern))
    others = sorted(path for path in found if path.name[0] not in ".~")  # not an editor's files
    for path in [*pipeline.lessons(root), *others]:

        def new(label: Label, name: str = path.name) -> str:
            if label not in numbers:
                raise DataError(f"{name} refers to {label.kind} {label.number}, and there is none")
            return numbers[label]

        before = path.read_text(encoding="utf-8")
        after = TAG.sub(lambda tag: rf"\tag{{{new(Label('equation', tag[1]))}}}", before)
        if (after := replace_references(after, new)) != before:
            changed[path] = after
    return changed


def renumber(root: Path) -> None:
    for path, text in renumbered(root).items():
        write_atomically(path, text)
        print(f"Renumbered {path.relative_to(root)}")
