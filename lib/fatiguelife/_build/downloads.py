"""Write the course's files into the book, and link to them from its pages."""

import json
from html import escape
from pathlib import Path

import nbformat

from fatiguelife._build import (
    assignments,
    pipeline,
    runner,
    slide_numbers,
    slides,
    student_wheel,
    students,
)
from fatiguelife._files import write_atomically

# A line of the teaching page, which the book replaces with the table of files.
MARKER = "<!-- The book puts its table of downloads here. -->"


def write(root: Path, book: Path) -> None:
    students.write(root, book)
    slides.write_all(root, book / "slides")
    for source in pipeline.sources(root, "assignment"):
        executed = nbformat.read(source.with_suffix(".ipynb"), as_version=4)
        example = assignments.issue(executed, source.stem, "example").notebook
        runner.save(example, book / "assignments" / f"{source.stem}.ipynb")
    # A browser displays a notebook that is on its own disk, and will not save it or let a page read
    # it. So book.js loads the notebook as a script.
    for path in book.glob("*/*.ipynb"):
        script = f"saveNotebook({json.dumps(path.name)}, {json.dumps(path.read_text('utf-8'))});"
        write_atomically(book / f"_static/notebooks/{path.relative_to(book)}.js", script)


def _link(path: str, text: str) -> str:
    """From a page one folder below the top. A browser shows a PDF, and should save the others."""
    return f'<a href="../{path}"{"" if path.endswith(".pdf") else " download"}>{text}</a>'


def _links(root: Path, chapter: Path) -> list[str]:
    name, has_slides = chapter.stem, slide_numbers.deck_for(root, chapter).exists()
    return [
        _link(f"chapters/{name}.ipynb", "Notebook"),
        _link(f"students/{name}.ipynb", "Student copy"),
        _link(f"slides/{name}.pdf", "Slides") if has_slides else "",
    ]


def for_chapter(root: Path, chapter: Path) -> str:
    how = '<a href="../docs/teaching.html#for-students">How to run it</a>'
    links = " ".join([*_links(root, chapter), how])
    return f'<p class="downloads on-screen">{links}</p>'


def table(root: Path) -> str:
    rows = ["| Chapter | Notebook | Student copy | Slides | Assignment |", "| --- " * 5 + "|"]
    for chapter in pipeline.lessons(root):
        first = nbformat.read(chapter.with_suffix(".ipynb"), as_version=4).cells[0].source
        title = escape(first.partition("\n")[0].lstrip("# "), quote=False)
        has_one = chapter.stem in pipeline.members(root, "assignment")
        example = _link(f"assignments/{chapter.stem}.ipynb", "Example") if has_one else ""
        rows.append(f"| {' | '.join([title, *_links(root, chapter), example])} |")
    wheel = f"students/{student_wheel.name(root)}"
    whole = (
        _link(f"{students.ZIP}.zip", "The zip file for students"),
        _link(wheel, "The wheel alone"),
    )
    return f'<p class="downloads">{" ".join(whole)}</p>\n\n' + "\n".join(rows)
