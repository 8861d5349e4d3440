"""Write each paper's tables to `reports/tables/`, as Markdown and as CSV."""

import re
from pathlib import Path

from fatiguelife._build import pipeline
from fatiguelife._files import write_atomically
from fatiguelife.audit import _paper, _stored
from fatiguelife.audit._classes import DOUBTFUL, marks_among
from fatiguelife.audit._paper import Paper
from fatiguelife.audit._stored import Judgement
from fatiguelife.audit._tables import text
from fatiguelife.audit._tables.grid import Grid, arrange, entry, tally

FOLDER = "reports/tables"
_GENERATED = "<!-- Generated from data/published/ and reports/audits/. Do not edit. -->"
GAPS = (
    "A difference is the printed value minus ours, divided by its Monte Carlo standard error. "
    "For a correct table, most differences lie between −2 and 2. Entries that share their random "
    "numbers can lean the same way by chance."
)


def paper(root: Path, key: str) -> Paper:
    return _paper.read(root / "data/published", key)


def judged(root: Path, key: str) -> list[Judgement]:
    """Empty for a paper of which only the claims are judged."""
    audited = key in pipeline.members(root, "audit")
    return _stored.read(root / f"reports/audits/{key}.csv") if audited else []


def grids(paper: Paper, rows: list[Judgement]) -> list[Grid]:
    return [
        arrange(paper, layout, [entry(one.columns()) for one in _at(layout.location, rows)])
        for layout in paper.tables
    ]


def _at(location: str, rows: list[Judgement]) -> list[Judgement]:
    return [one for one in rows if one.row.location == location]


def stem(paper: Paper, grid: Grid) -> str:
    return "-".join([paper.key, *re.findall(r"\w+", grid.layout.location.lower())])


def counted(rows: list[Judgement]) -> str:
    """A sentence or two that count the verdicts on these numbers."""
    entries = [entry(one.columns()) for one in rows]
    counts, doubtful = tally(entries), sum(one.outcome == DOUBTFUL for one in entries)
    alike = len({one.outcome.key for one in entries}) == 1
    sentence = (
        f"All {counts.replace(' ', ' numbers ', 1)}."
        if alike
        else f"Of its {len(rows):,} numbers, {counts}."
    )
    if not doubtful:
        return sentence
    some = "one reproduced number is" if doubtful == 1 else f"{doubtful} reproduced numbers are"
    return f"{sentence} However, {some} in a column that differs from ours when tested as a whole."


def outcome(grid: Grid, rows: list[Judgement]) -> str:
    """What the table shows, and its counts, as Markdown."""
    return text.escaped(f"{grid.layout.comment} {counted(_at(grid.layout.location, rows))}")


def _sources(rows: list[Judgement]) -> str:
    kinds = {
        "The stated method": [one.code for one in rows],
        "The changed method": [one.variant_code for one in rows],
        "The simulation study": [path for one in rows for path in one.study.split()],
    }
    links = {
        kind: [f"[`{at}`](../../{at.replace(':', '#L')})" for at in dict.fromkeys(places) if at]
        for kind, places in kinds.items()
    }
    return "\n".join(f"- {kind}: {', '.join(found)}" for kind, found in links.items() if found)


def _page(paper: Paper, grid: Grid, rows: list[Judgement]) -> str:
    signs = [f"{one.sign} {one.words}" for one in marks_among(e.outcome for e in grid.entries())]
    parts = [
        _GENERATED,
        f"# {text.escaped(f'{paper.name}, {grid.layout.location}')}",
        text.escaped(f"{grid.layout.caption} {grid.key}"),
        "The printed value is in bold, and under it is ours by the paper's stated method. The sign "
        f"gives [the verdict](../README.md#what-the-verdicts-mean): {'; '.join(signs)}.",
        text.markdown(grid),
        outcome(grid, rows),
        _sources(_at(grid.layout.location, rows)),
        f"[The CSV file]({stem(paper, grid)}.csv) has each number's id. To compute one again, run "
        f"a command such as `fatiguelife audit {grid.entries()[0].id} --recompute`.",
    ]
    if grid.simulated:
        parts += ["## Differences in standard errors", GAPS, text.markdown(grid, gaps=True)]
    return "\n\n".join(parts) + "\n"


def files(root: Path) -> dict[str, str]:
    """The text of each file, by its name."""
    found: dict[str, str] = {}
    index = [
        _GENERATED,
        "# The papers' tables",
        "Each table is laid out as its paper prints it, with our value under each printed one. "
        "[The results of the audit](../README.md) explain the verdicts.",
    ]
    for key in pipeline.members(root, "audit"):
        described, rows, items = paper(root, key), judged(root, key), []
        for grid in grids(described, rows):
            name = stem(described, grid)
            found |= {f"{name}.md": _page(described, grid, rows), f"{name}.csv": text.as_csv(grid)}
            items.append(
                f"- [{text.escaped(grid.layout.location)}]({name}.md) ([CSV]({name}.csv)): "
                f"{tally(grid.entries())}."
            )
        index += [f"## {text.escaped(described.name)}", "\n".join(items)] if items else []
    return found | {"README.md": "\n\n".join(index) + "\n"}


def write(root: Path, texts: dict[str, str]) -> None:
    for name, content in texts.items():
        write_atomically(root / FOLDER / name, content)
    for path in (root / FOLDER).iterdir():
        if path.name not in texts and path.suffix in (".md", ".csv"):
            path.unlink()
