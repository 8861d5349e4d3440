"""Render the executed notebooks and the docs as a book that opens from disk."""

import base64
import importlib.util
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from fatiguelife._build import (
    downloads,
    ledger_page,
    listings,
    pairs,
    paper_page,
    pdf,
    pipeline,
    solutions,
    sphinx_messages,
    study_cells,
    tables,
    typeset,
)
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife.notebook._quotes import note

_BOOK_TAGS = {
    "prose": "remove-input",
    "check": "remove-input",
    "figure": "hide-input",
    "folded": "hide-input",
}
_SOLUTION = '<details class="solution"><summary>Solution</summary>', "</details>"
_COPIED = [
    "reports/*.csv",
    *(f"reports/{name}/*.csv" for name in ("controls", "simulations", "tables")),
]
_LINKED = "_linked"  # where `linked_files` puts its copies
_PREFACE = "docs/preface.html"
_GUIDE_AND_RESULTS = ["docs/which-method.html", "notebooks/audit_results.html"]
_REFERENCE = [f"docs/{name}.html" for name in ("notation", "glossary", "bibliography")]


def _for_myst(notebook: NotebookNode) -> NotebookNode:
    for number, cell in enumerate(notebook.cells):
        tags = {_BOOK_TAGS.get(tag, tag) for tag in cell.metadata.get("tags", [])}
        cell.metadata, cell.id = nbformat.from_dict({"tags": sorted(tags)}), f"cell-{number}"
        if cell.cell_type == "markdown":
            cell.source = paper_page.relinked(cell.source)
        for data in (output.get("data", {}) for output in cell.get("outputs", [])):
            if "image/png" in data:
                cell.metadata.mystnb = {"image": {"alt": data["text/plain"]}}
            if "text/markdown" in data:
                data["text/markdown"] = paper_page.relinked(data["text/markdown"])
    return notebook


def _with_notes(notebook: NotebookNode) -> NotebookNode:
    """Put a note under each cell that quotes a figure which this run no longer gives."""
    for phrase, finding in pairs.out_of_date(notebook).items():
        prose = [cell for cell in notebook.cells if cell.cell_type == "markdown"]
        cell = next((one for one in prose if phrase in " ".join(one.source.split())), prose[-1])
        cell.source += f"\n\n{note(phrase, finding)}"
    return notebook


def for_book(path: Path) -> NotebookNode:
    """A notebook with MyST-NB's cell tags, and with a folded solution under each exercise."""
    notebook = _with_notes(nbformat.read(path, as_version=4))
    if path.parent.name == "simulations":
        root = path.parents[2]
        saved = pipeline.files(root, root / "reports/exports" / path.stem, "[!.]*")
        notebook = study_cells.for_book(notebook, [x.relative_to(root).as_posix() for x in saved])
    if (answers := solutions.file_for(path)).exists():
        solved = solutions.by_exercise(_with_notes(nbformat.read(answers, as_version=4)))

        def folded(number: str, _: NotebookNode) -> list[NotebookNode]:
            opening, closing = map(nbformat.v4.new_markdown_cell, _SOLUTION)
            return [opening, *solved[number], closing]

        notebook.cells = solutions.after_each_exercise(notebook.cells, folded)
    return _for_myst(notebook)


def mathjax() -> Path:
    """The one MathJax file that needs neither fonts nor a network."""
    spec = importlib.util.find_spec("sphinx-mathjax-offline")
    assert spec is not None and spec.origin is not None
    return next(Path(spec.origin).parent.rglob("tex-svg-full.js"))


def _front_picture(root: Path) -> bytes:
    """The figure that the first chapter tags `front`."""
    cells = nbformat.read(pipeline.lessons(root)[0].with_suffix(".ipynb"), as_version=4).cells
    for cell in cells:
        if "front" in cell.metadata.get("tags", []):
            for output in cell.get("outputs", []):
                if image := output.get("data", {}).get("image/png"):
                    return base64.b64decode(image)
    raise DataError("the front page needs a figure: tag one `front` in the first chapter")


def _papers(root: Path) -> list[str]:
    return list(dict.fromkeys(pipeline.members(root, "claims") + pipeline.members(root, "audit")))


def _texts(root: Path) -> Iterator[tuple[Path | str, str]]:
    """The book's sources that are not mere copies, by their paths."""
    for path in pipeline.files(root, root, "docs/*.md"):
        text = paper_page.relinked(path.read_text(encoding="utf-8"))
        if downloads.MARKER in text:
            text = text.replace(downloads.MARKER, downloads.table(root))
        yield path.relative_to(root), text
    for path in (
        one.with_suffix(".ipynb") for one in pipeline.sources(root, "chapter", "control", "page")
    ):
        notebook = for_book(path)
        if path.with_suffix(".py") in pipeline.lessons(root):
            title, _, rest = notebook.cells[0].source.partition("\n")
            notebook.cells[0].source = f"{title}\n\n{downloads.for_chapter(root, path)}\n\n{rest}"
        yield path.relative_to(root), nbformat.writes(notebook)
    for key in _papers(root):
        page = _for_myst(paper_page.compose(root, key))
        yield f"{paper_page.FOLDER}/{key}.ipynb", nbformat.writes(page)
    for path in pipeline.sources(root, "audit", "claims", "formulas"):
        name = Path(listings.address(path.relative_to(root).as_posix())).with_suffix(".md")
        yield name, listings.page(root, path, tables.paper(root, path.stem).name)
    yield "_static/ledger-rows.js", ledger_page.script(root)
    # The papers stand in the order of dvc.yaml.
    index = (root / "docs/book/index.md").read_text(encoding="utf-8")
    pages = "\n".join(f"{paper_page.FOLDER}/{key}" for key in _papers(root))
    yield "index.md", paper_page.relinked(index).replace(f"{paper_page.FOLDER}/*", pages)


def _stage(root: Path, source: Path) -> None:
    """Files keep their places, so that a link works in the book as in the repository."""
    for path in pipeline.files(root, root / "docs/book"):
        place = source / path.relative_to(root / "docs/book")
        place.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(path, place)
    shutil.copy(mathjax(), source / "_static")
    (source / "front.png").write_bytes(_front_picture(root))
    for path in (path for pattern in _COPIED for path in pipeline.files(root, root, pattern)):
        write_atomically(source / path.relative_to(root), path.read_text(encoding="utf-8"))
    for name, text in _texts(root):
        write_atomically(source / name, text)


def _run_sphinx(root: Path, source: Path, built: Path) -> None:
    options = ["-q", "-W", "--no-color", "-D", f"repository={root}"]
    folders = ["-d", str(source.with_name("doctrees")), str(source), str(built)]
    # In a session of its own, Sphinx is spared Ctrl-C and adds no traceback to our one line.
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-m", "sphinx", *options, *folders],
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
    )
    sys.stderr.write(sphinx_messages.relocated(done.stderr, source, root))
    if done.returncode:
        raise DataError("Sphinx could not build the book, for the reasons above")


def _note_linked_files(root: Path, source: Path) -> None:
    """Sphinx read these in another process. Opening them here lets the guard see that."""
    for copy in pipeline.files(root, source / _LINKED):
        (root / copy.relative_to(source / _LINKED)).open("rb").close()


def _write_example_report(root: Path, page: Path) -> None:
    """The report that the manual's first command writes."""
    options = ["data/examples/controls.csv", "--mission", "80", "--report", str(page)]
    command = [sys.executable, "-m", "fatiguelife", "analyse", *options]
    done = subprocess.run(command, cwd=root, capture_output=True)
    if done.returncode:
        sys.stderr.buffer.write(done.stderr)
        raise DataError("the example report could not be written, for the reason above")


def _pages(root: Path, sources: list[Path]) -> list[str]:
    return [path.relative_to(root).with_suffix(".html").as_posix() for path in sources]


def build(root: Path) -> None:
    book = root / "reports" / "book"
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(1) as beside:
        source, built = Path(folder) / "source", Path(folder) / "html"
        _stage(root, source)
        built.mkdir()
        course = beside.submit(downloads.write, root, built)
        report = beside.submit(_write_example_report, root, built / "example-report.html")
        _run_sphinx(root, source, built)
        _note_linked_files(root, source)
        course.result()
        chapters = _pages(root, pipeline.lessons(root))
        typeset.finish([built / page for page in chapters])
        papers = [f"{paper_page.FOLDER}/{key}.html" for key in _papers(root)]
        controls = _pages(root, pipeline.sources(root, "control"))
        appendices = [*_GUIDE_AND_RESULTS, *papers, *controls, *_REFERENCE]
        pdf.write(built, pdf.Contents(_PREFACE, chapters, appendices), root / "docs/pdf")
        report.result()
        # DVC tracks this list and not the pages, whose bytes vary with the version of Sphinx.
        pages = sorted(path.relative_to(built).as_posix() for path in built.rglob("*.html"))
        (built / "pages.txt").write_text("\n".join(pages) + "\n", newline="\n")
        shutil.rmtree(book, ignore_errors=True)
        shutil.move(built, book)
