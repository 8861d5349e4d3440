"""The book's page for one paper: its tables, numbers, claims and formulas, and then its audit."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from html import escape
from itertools import takewhile
from pathlib import Path

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell

from fatiguelife._build import listings, pipeline, tables
from fatiguelife.audit import _claims, _formulas
from fatiguelife.audit._paper import Paper
from fatiguelife.audit._stored import Judgement
from fatiguelife.audit._tables import html, text
from fatiguelife.audit._tables.grid import Grid, entry, listed

Row = dict[str, str]
FOLDER = "notebooks/papers"
_TOP = "../../"
_SECTIONS = {"audits": "", "claims": "#claims", "formulas": "#misprinted-formulas"}
_LINK = re.compile(r"(\]\([./]*(?:notebooks/)?)(audits|claims|formulas)/(\w+\.ipynb)(#[^)]*)?\)")
_KINDS = {
    "conclusion": "Findings that change a conclusion",
    "result": "Results that a reader might use",
    "slip": "Minor errors",
}
_CLAIMS = {
    "holds": "to hold",
    "material": "to have a material shortfall",
    "minor": "to have a minor shortfall",
    "holds in part": "to hold in part",
    "fails": "to fail",
    "not reproduced": "that we could not reproduce",
    "cannot be judged": "that we could not judge",
}
_HOW_TO_READ = """\
Each cell has the printed value in bold. Under it is our value by the method that the paper states,
with a sign for [the verdict](../audit_results.ipynb#what-the-verdicts-mean). Our simulated values
are rounded to the digits that their Monte Carlo error supports.
<span class="on-screen">Choose a cell to see its tolerance, its explanation and its code.</span>"""

_SHORTFALLS = """\
Where a claim falls short, *material* means that a reader who relied on it would be misled, and
*minor* that they would not. *Not reproduced* means that our contrary result rests on a guess at the
paper's design."""
_WHAT_IS_A_MISPRINT = """\
Our copy of the paper was converted by machine. We therefore call a formula a *misprint* only if the
paper's own numbers or its other equations show that the error is in the original, whether it arose
in typesetting or in the derivation. A small error that merely recurs in a similar formula does not
qualify, because a conversion can repeat itself. Any other failure is *possibly an error of
conversion*, and the published paper may have it right."""
_ABOUT_THE_AUDIT = """\
The rest of this page is the notebook that recomputes the numbers by the paper's stated methods,
with code that never sees the printed values. It calls a changed method a *variant*, and its record
of the numbers the *ledger*."""


def relinked(markdown: str) -> str:
    """Send each link to one of a paper's notebooks to that paper's page."""
    return _LINK.sub(lambda to: f"{to[1]}papers/{to[3]}{to[4] or _SECTIONS[to[2]]})", markdown)


def _rows(path: Path, key: str) -> list[Row]:
    if not path.exists():
        return []
    with path.open(encoding="utf-8", newline="") as file:
        return [row for row in csv.DictReader(file) if row["paper"] == key]


def findings(root: Path, key: str) -> dict[str, Row]:
    """A paper's findings, by their anchors on its page."""
    return {
        f"finding-{k}": row for k, row in enumerate(_rows(root / "reports/findings.csv", key), 1)
    }


def _code(place: str, words: str = "Code") -> str:
    return place and f'<a class="on-screen" href="{_TOP}{listings.address(place)}">{words}</a>'


def _opening(paper: Paper, rows: list[Judgement], claims: list[Row]) -> Iterator[str]:
    yield f"# {text.escaped(paper.name)}"
    yield paper.citation
    sentences = [paper.summary.strip()]
    if rows:
        sentences.append(tables.counted(rows))
    if claims:
        counts = Counter(claim.get("shortfall") or claim["verdict"] for claim in claims)
        found = listed([f"{counts[key]} {words}" for key, words in _CLAIMS.items() if counts[key]])
        sentences.append(f"We examined [{len(claims)} of its claims](#claims), and found {found}.")
    yield " ".join(sentences)


def _views(grid: Grid, name: str) -> str:
    """The switch between the ways of showing our values."""
    views = {"ours": "our value"}
    if any(one.changed for one in grid.entries()):
        views["changed"] = "the changed method's value"
    if grid.simulated:
        views["gap"] = "the difference in standard errors"
    choices = "".join(
        f'<label><input type="radio" name="{name}" value="{view}"'
        f"{' checked' * (view == 'ours')}> {words}</label>"
        for view, words in views.items()
    )
    switch = f'<fieldset class="views on-screen"><legend>Show</legend>{choices}</fieldset>'
    return switch if len(views) > 1 else ""


def _table(paper: Paper, grid: Grid, rows: list[Judgement]) -> Iterator[str]:
    name = tables.stem(paper, grid)
    notes = {
        "changed": "Only the cells marked † have a changed method. The others stay as they were.",
        "gap": f"{tables.GAPS} Orange cells are above our value, and blue ones below.",
    }
    parts = [
        _views(grid, name),
        f'<div class="scrolls">{html.table(grid)}</div>',
        f'<p class="legend">{html.legend(grid.entries())}</p>',
        *(f'<p class="about-{view} on-screen">{note}</p>' for view, note in notes.items()),
    ]
    yield f"### {text.escaped(grid.layout.location)}"
    yield text.escaped(f"{grid.layout.caption} {grid.key}")
    yield listings.raw(f'<div class="audited-table">{"".join(parts)}</div>')
    download = (
        f'<span class="on-screen">[Download as CSV]({_TOP}{tables.FOLDER}/{name}.csv).</span>'
    )
    yield f"{tables.outcome(grid, rows)} {download}"


def _running_text(paper: Paper, rows: list[Judgement]) -> Iterator[str]:
    laid_out = {layout.location for layout in paper.tables}
    left = [one for one in rows if one.row.location not in laid_out]
    yield "## Numbers in the text" if left else ""
    for location in dict.fromkeys(one.row.location for one in left):
        lines = []
        for judged in (one for one in left if one.row.location == location):
            one, what = entry(judged.columns()), escape(paper.describe(judged.row.description))
            lines.append(f"<tr><td>{what}</td>{html.number(one)}<td>{one.outcome.words}</td></tr>")
        head = "<tr><th>Number</th><th>Printed, and ours</th><th>Verdict</th></tr>"
        table = (
            f'<table class="audited listed"><thead>{head}</thead><tbody>{"".join(lines)}</tbody>'
        )
        yield f"### {text.escaped(location)}"
        yield listings.raw(f'<div class="audited-table">{table}</table></div>')


def _claim(claim: Row) -> str:
    return (
        f"- **{_claims.outcome(claim)}.** *{claim['claim']}* ({claim['location']}) "
        f"{claim['evidence']} {_code(claim.get('code', ''))}"
    )


def _findings(found: dict[str, Row]) -> Iterator[str]:
    yield "## Findings" if found else ""
    for kind, heading in _KINDS.items():
        items = [
            f'- <span id="{anchor}"></span>**{row["title"]}.** {row["finding"]} '
            f"[Calculation](../{row['notebook']})."
            for anchor, row in found.items()
            if row["kind"] == kind
        ]
        yield from [f"### {heading}", *items] if items else []


def _misprints(formulas: list[Row]) -> Iterator[str]:
    count = sum(row["verdict"] != _formulas.UNCHECKED for row in formulas)
    wrong = [row for row in formulas if row["printed"]]
    yield "## Misprinted formulas"
    checked = f"We made {count} numerical checks of the paper's formulas"
    yield (
        f"{checked}, and {len(wrong)} of them failed. {_WHAT_IS_A_MISPRINT}"
        if wrong
        else f"{checked}, and all of them passed."
    )
    headings = {
        _formulas.MISPRINT: "Misprints",
        _formulas.CONVERSION: "Possible errors of conversion",
    }
    for verdict, heading in headings.items():
        items = [row for row in wrong if row["verdict"] == verdict]
        yield f"### {heading}" if items else ""
        for row in items:
            yield f"#### {row['location']}: {row['subject']}"
            yield f"{_formulas.correction(row)} {_code(row['code'])}"
    yield '<details class="on-screen"><summary>The other formulas</summary>'
    yield from (
        f"- {_formulas.described(row)} {_code(row['code'])}" for row in formulas if row not in wrong
    )
    yield "</details>"


def _cells(root: Path, stage: str, key: str) -> tuple[list[NotebookNode], list[NotebookNode]]:
    """A notebook's cells before its first section, without its title, and those from there on."""
    if key not in pipeline.members(root, stage):
        return [], []
    cells = nbformat.read(root / pipeline.FOLDERS[stage] / f"{key}.ipynb", as_version=4).cells
    lead = list(takewhile(lambda cell: not cell.source.startswith("## "), cells))
    for cell in cells:
        if cell.cell_type == "markdown":
            cell.source = re.sub(r"\A# .*", "", cell.source)
            cell.source = re.sub(r"^##", "###", cell.source, flags=re.MULTILINE)
        elif "prose" not in cell.metadata.get("tags", []):
            cell.metadata.tags = ["prose" if cell in lead else "folded"]
    return lead, cells[len(lead) :]


def compose(root: Path, key: str) -> NotebookNode:
    paper, rows = tables.paper(root, key), tables.judged(root, key)
    claims = _rows(root / "reports/claims.csv", key)
    formulas = _rows(root / f"reports/formulas/{key}.csv", key)
    grids = tables.grids(paper, rows)
    scripts = (
        f'<script src="{_TOP}_static/{name}.js"></script>'
        for name in ("ledger-rows", "card", "paper")
    )
    source = _code(f"{pipeline.FOLDERS['audit']}/{key}.py", "Its source is on a page of its own.")
    audit = _cells(root, "audit", key)[1]
    parts: list[str | NotebookNode] = [
        *_opening(paper, rows, claims),
        *(["## Tables", _HOW_TO_READ] if grids else []),
        *(part for grid in grids for part in _table(paper, grid, rows)),
        *_running_text(paper, rows),
        "## Claims" if claims else "",
        *_cells(root, "claims", key)[0],
        _SHORTFALLS if any(claim.get("shortfall") for claim in claims) else "",
        "\n\n".join(map(_claim, claims)),
        "\n\n".join(_findings(findings(root, key))),
        "\n\n".join(_misprints(formulas)) if formulas else "",
    ]
    if audit:
        parts += [
            "## How the numbers were recomputed",
            f"{_ABOUT_THE_AUDIT} {source}",
            *audit,
            listings.raw("".join(scripts)),
        ]
    cells = [new_markdown_cell(part) if isinstance(part, str) else part for part in parts if part]
    language = {"name": "python", "pygments_lexer": "ipython3"}
    return nbformat.v4.new_notebook(cells=cells, metadata={"language_info": language})
