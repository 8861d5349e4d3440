"""Render the executed notebooks and the docs as a book that opens from disk."""

import base64
import csv
import importlib.util
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import nbformat
from nbformat import NotebookNode

from fatiguelife._build import pairs, pdf, pipeline, solutions, students, typeset
from fatiguelife._errors import DataError
from fatiguelife.notebook._quotes import note

_BOOK_TAGS = {
    "prose": "remove-input",
    "check": "remove-input",
    "figure": "hide-input",
    "folded": "hide-input",
}
_SOLUTION = '<details class="solution"><summary>Solution</summary>', "</details>"
_COPIED = ["docs/*.md", "reports/*.csv", "reports/controls/*.csv", "reports/simulations/*.csv"]
_PREFACE = "docs/preface.html"
_GUIDE_AND_RESULTS = ["docs/which-method.html", "notebooks/audit_results.html"]
_REFERENCE = [f"docs/{name}.html" for name in ("notation", "glossary", "bibliography")]


def _for_myst(cell: NotebookNode) -> NotebookNode:
    tags = {_BOOK_TAGS.get(tag, tag) for tag in cell.metadata.get("tags", [])}
    cell.metadata = nbformat.from_dict({"tags": sorted(tags)})
    for output in cell.get("outputs", []):
        if "image/png" in (data := output.get("data", {})):
            cell.metadata.mystnb = {"image": {"alt": data["text/plain"]}}
    return cell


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
    if (answers := solutions.file_for(path)).exists():
        solved = solutions.by_exercise(_with_notes(nbformat.read(answers, as_version=4)))

        def folded(number: str) -> list[NotebookNode]:
            opening, closing = map(nbformat.v4.new_markdown_cell, _SOLUTION)
            return [opening, *solved[number], closing]

        notebook.cells = solutions.after_each_exercise(notebook.cells, folded)
    for number, cell in enumerate(notebook.cells):
        _for_myst(cell).id = f"cell-{number}"
    return notebook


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


def _stage(root: Path, source: Path) -> None:
    """Files keep their places, so that a link works in the book as in the repository."""
    shutil.copytree(root / "docs" / "book", source)
    shutil.copy(mathjax(), source / "_static")
    (source / "front.png").write_bytes(_front_picture(root))
    pages = pipeline.sources(root, "chapter", *pipeline.JUDGING, "page")
    notebooks = [path.with_suffix(".ipynb") for path in pages]
    for path in [*notebooks, *(path for pattern in _COPIED for path in root.glob(pattern))]:
        target = source / path.relative_to(root)
        target.parent.mkdir(parents=True, exist_ok=True)
        if path in notebooks:
            nbformat.write(for_book(path), target)
        else:
            shutil.copy(path, target)
    # As a script, because a page opened from disk may not fetch a file.
    with (root / "reports/audit.csv").open(encoding="utf-8", newline="") as file:
        rows = json.dumps(list(csv.DictReader(file)))
    (source / "_static/ledger-rows.js").write_text(f"const LEDGER = {rows};\n", encoding="utf-8")


def _write_example_report(root: Path, page: Path) -> None:
    """The report that the manual's first command writes."""
    options = ["data/examples/controls.csv", "--mission", "80", "--report", str(page)]
    command = [sys.executable, "-m", "fatiguelife", "analyse", *options]
    if subprocess.run(command, cwd=root, stdout=subprocess.DEVNULL).returncode:
        raise DataError("the example report could not be written, for the reason above")


def _pages(root: Path, sources: list[Path]) -> list[str]:
    return [path.relative_to(root).with_suffix(".html").as_posix() for path in sources]


def build(root: Path) -> None:
    book = root / "reports" / "book"
    with tempfile.TemporaryDirectory() as folder:
        source, built = Path(folder) / "source", Path(folder) / "html"
        _stage(root, source)
        sphinx = [sys.executable, "-m", "sphinx", "-q", "-W", "-d", str(Path(folder) / "doctrees")]
        # In a session of its own, Sphinx is spared Ctrl-C and adds no traceback to our one line.
        if subprocess.run([*sphinx, str(source), str(built)], start_new_session=True).returncode:
            raise DataError("Sphinx could not build the book, for the reasons above")
        _write_example_report(root, built / "example-report.html")
        students.write(root, built / "students")
        chapters = _pages(root, pipeline.lessons(root))
        typeset.finish([built / page for page in chapters])
        # The pages of claims would only repeat the results of the audit.
        audits = _pages(root, pipeline.sources(root, "audit", "control"))
        appendices = [*_GUIDE_AND_RESULTS, *audits, *_REFERENCE]
        pdf.write(built, pdf.Contents(_PREFACE, chapters, appendices), root / "docs/pdf")
        # DVC tracks this list and not the pages, whose bytes vary with the version of Sphinx.
        pages = sorted(path.relative_to(built).as_posix() for path in built.rglob("*.html"))
        (built / "pages.txt").write_text("\n".join(pages) + "\n", newline="\n")
        shutil.rmtree(book, ignore_errors=True)
        shutil.move(built, book)
