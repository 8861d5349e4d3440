"""Make Sphinx's messages name the repository's files, and not the book's temporary copies."""

import re
from pathlib import Path

import nbformat

from fatiguelife._build import paper_page, pipeline, solutions

# MyST-NB reports line L of the Nth cell as N * 10,000 + L + 1.
_LINES_PER_CELL = 10_000


def _origins(root: Path, name: str) -> list[Path]:
    """The files from which the page `name` is made, with the main one first."""
    page = Path(name)
    if page.parent == Path(paper_page.FOLDER):
        folders = [pipeline.FOLDERS[stage] for stage in ("audit", "claims", "formulas")]
        found = [root / folder / f"{page.stem}.py" for folder in folders]
    elif page.suffix == ".ipynb":
        source = root / page.with_suffix(".py")
        found = [source, solutions.file_for(source)]
    else:
        found = [root / "docs/book" / page, root / page]
    return [path for path in found if path.is_file()]


def _lines(path: Path) -> list[str]:
    return path.read_text(encoding="utf-8").splitlines()


def _text_at(copy: Path, line: int) -> str:
    if copy.suffix != ".ipynb":
        return "".join(_lines(copy)[line - 1 : line])
    number, line = divmod(line - 1, _LINES_PER_CELL)
    cells = nbformat.read(copy, as_version=4).cells[number - 1 : number]
    return "".join(text for cell in cells for text in cell.source.splitlines()[line - 1 : line])


def _plain(text: str) -> str:
    """A line without what the book changes in the links of a solution."""
    return text.replace("../", "").strip()


def _place(root: Path, copy: Path, name: str, line: int) -> str:
    """The book inserts cells and lines, so a line is found again by its text."""
    origins = _origins(root, name)
    if not origins:
        return f"the book's page {name}"
    text = _plain(_text_at(copy, line)) if line and copy.is_file() else ""
    found = [
        (path, number)
        for path in origins
        for number, one in enumerate(_lines(path), 1)
        if text and text in _plain(one)
    ]
    found = [place for place in found if place[1] == line] or found
    if len(found) == 1:
        return f"{found[0][0].relative_to(root).as_posix()}:{found[0][1]}"
    return origins[0].relative_to(root).as_posix()


def relocated(messages: str, source: Path, root: Path) -> str:
    """`messages`, with each place under the folder `source` replaced by its origin under `root`."""
    folders = "|".join(re.escape(str(one)) for one in (source.resolve(), source))

    def replaced(place: re.Match[str]) -> str:
        name = Path(place[1]).as_posix()
        return _place(root, source / name, name, int(place[2] or 0))

    return re.sub(
        rf"(?:{folders})[/\\]([^:\n]*?\.(?:md|ipynb|py))(?:\.rst)?(?::(\d+))?", replaced, messages
    )
