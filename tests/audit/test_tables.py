"""The papers' tables, and the renderer on tables of its own."""

import csv
import io
from collections import Counter

import pandas as pd
import pytest
from bs4 import BeautifulSoup
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

import fatiguelife as fl
from fatiguelife._build import pipeline, tables
from fatiguelife.audit import Ledger, Simulated, _paper
from fatiguelife.audit._classes import CLASSES
from fatiguelife.audit._paper import Paper
from fatiguelife.audit._tables import html, text
from fatiguelife.audit._tables.grid import Entry, arrange, entry, gap_text
from fatiguelife.audit._tables.layout import Layout


def spread(table):
    """An HTML table as rows of cells, with a cell repeated in each place that it spans."""
    places = {}
    for y, row in enumerate(table.select("thead tr, tbody tr")):
        x = 0
        for cell in row.select("th, td"):
            while (y, x) in places:
                x += 1
            for down in range(int(cell.get("rowspan", 1))):
                for across in range(int(cell.get("colspan", 1))):
                    places[y + down, x + across] = cell
    height, width = (max(axis) + 1 for axis in zip(*places, strict=True))
    return [[places[y, x] for x in range(width)] for y in range(height)]


def shown(grid):
    rows = spread(BeautifulSoup(html.table(grid), "html.parser"))
    return [[(cell.select_one(".printed") or cell).get_text() for cell in row] for row in rows]


def markdown_rows(markdown):
    page = BeautifulSoup(MarkdownIt("js-default", {"html": True}).render(markdown), "html.parser")
    return spread(page.table)


@pytest.fixture(scope="module")
def grids(root):
    return {
        (key, grid.layout.location): grid
        for key in pipeline.members(root, "audit")
        for grid in tables.grids(tables.paper(root, key), tables.judged(root, key))
    }


def test_every_ledger_row_of_a_table_is_in_that_table_exactly_once(root, grids):
    ledger = pd.read_csv(root / "reports/audit.csv", dtype=str).fillna("").set_index("id")
    wanted = ledger[ledger.location.str.startswith("Table")].groupby(["paper", "location"])
    assert set(wanted.groups) == set(grids) and len(grids) == 24
    for (key, location), rows in wanted:
        cells = BeautifulSoup(html.table(grids[key, location]), "html.parser").select("td.number a")
        assert Counter(cell["id"] for cell in cells) == Counter(rows.index)
        for cell in cells:
            row = rows.loc[cell["id"]]
            assert cell.select_one(".printed").text.lstrip("(").startswith(row.printed)
            ours = cell.select_one(".ours").text
            unit = 10.0 ** -len(ours.partition(".")[2])
            assert float(ours) == pytest.approx(float(row.computed), abs=1.01 * unit)
            signs = {"reproduced": "✓", "explained": "†", "differs": "✗" if row.impossible else "?"}
            signs |= {"reproduced": "(✓)"} if row.column_verdict in ("explained", "differs") else {}
            assert cell.select_one(".sign").text == signs[row.verdict]

        name = root / "reports/tables" / f"{key}-{location.lower().replace(' ', '-')}"
        lines = pd.read_csv(name.with_suffix(".csv"), dtype=str)
        ids = lines[lines.value == "id"].stack()
        assert Counter(ids[ids.str.startswith(key, na=False)]) == Counter(rows.index)
        cells = markdown_rows(name.with_suffix(".md").read_text("utf-8"))
        bold = [cell.strong.text for row in cells for cell in row if cell.strong and cell.br]
        assert Counter(one.strip("(").split("(")[0].strip(")") for one in bold) == Counter(
            rows.printed
        )


def test_the_committed_tables_are_what_the_pipeline_writes(root):
    written = {path.name: path.read_text("utf-8") for path in (root / "reports/tables").iterdir()}
    assert written == tables.files(root)


@pytest.mark.parametrize(
    ("key", "location", "line", "cells"),
    [
        ("desmond2013", "Table 2", 1, "α|n|P|NA|NA|PB|PB|PLR|SS"),
        ("desmond2013", "Table 3", -1, "0.50|100|20|0.9437|0.9531|0.9548|0.9324|0.9498|0.9494"),
        ("cysneiros2008", "Table 1", 5, "|".join(["α = 1.0"] * 8)),
        ("cysneiros2008", "Table 5", 1, "β|LR|LRCR|LRBN|LR|LRCR|LRBN"),
        ("lemonte_ferrari2011", "Table 3", 7, "80|20|0.54|19.34|20.93|23.62|1.04|18.67|19.27"),
        ("lemonte_ferrari2011", "Table 5", 2, "10|2.1646|(0.1412)|2.7944|(0.0946)|4.0043"),
        ("darijani2019", "Table 1", 3, "6|0.198|0.236|0.225|||||"),
        ("darijani2019", "Table 8", 13, "LN(1)|0.1520(2)|0.1520(2)|0.1546(4)|0.1450(2)"),
        ("darijani2019", "Table 9", -2, "GBS1|0.821(5)|0.855(3)|0.845(3)|0.925(4)|0.961(8)|0.158"),
    ],
)
def test_a_line_reads_as_in_the_paper(grids, key, location, line, cells):
    assert "|".join(shown(grids[key, location])[line]).startswith(cells)


def test_every_setting_of_every_paper_has_words(root):
    for key in pipeline.members(root, "audit"):
        paper = tables.paper(root, key)
        for one in tables.judged(root, key):
            assert one.row.settings.keys() <= paper.words.keys()
            assert "_" not in paper.describe(one.row.description)


def number(name, **settings):
    settings = {"quantity": "size"} | settings
    return Entry(name, settings, name, "1", "", CLASSES["reproduced"], 0.5)


TWO_BY_TWO = Layout("Table 1", ["{a}", "{b}"], ["{c}", "{d}"], ["a", "b"])


@given(st.lists(st.tuples(*[st.sampled_from("xyz")] * 4), min_size=1, unique=True))
def test_each_number_stands_under_its_own_headings_in_any_order(places):
    numbers = [number("-".join(one), **dict(zip("abcd", one, strict=True))) for one in places]
    grid = arrange(Paper("p", "P"), TWO_BY_TWO, numbers)
    outer, inner, *rows = shown(grid)
    found = [
        (cell, "-".join([*row[:2], outer[k], inner[k]]))
        for row in rows
        for k, cell in enumerate(row)
        if k > 1 and cell
    ]
    assert sorted(found) == sorted((one.id, one.id) for one in numbers)
    for labels in (outer[2:], [row[0] for row in rows]):
        assert labels == sorted(labels, key=labels.index), "a group is split"


@pytest.mark.parametrize(
    "hostile", ["<script>alert(1)</script>", "a|b *c* `d` [e](f) $g$", "=1+1", "~a~ {b} &amp;"]
)
def test_text_stays_text(hostile):
    numbers = [number("one", a=hostile, b="b", c="c", d=hostile)]
    grid = arrange(Paper("p", "P"), TWO_BY_TWO, numbers)
    assert shown(grid)[1:] == [["a", "b", hostile], [hostile, "b", "one"]]
    heading, row = markdown_rows(text.markdown(grid))
    assert (heading[2].get_text(), row[0].get_text()) == (f"c{hostile}", hostile)
    label = list(csv.reader(io.StringIO(text.as_csv(grid))))[1][0]
    assert label == ("'=1+1" if hostile == "=1+1" else hostile)


@pytest.mark.parametrize(
    ("layout", "message"),
    [
        (Layout("Table 1", ["{a}"], ["all"]), "puts one and two in one cell"),
        (Layout("Table 1", ["{a}"], ["{e}"]), "uses the setting 'e', which one lacks"),
        (Layout("Table 1", ["{a}"], []), "needs rows and columns"),
        (Layout("Table 1", ["{a}"], ["{b}"], ["a", "b"]), "at most one of row_headings"),
    ],
)
def test_a_layout_that_would_lose_a_number_is_refused(layout, message):
    with pytest.raises(fl.DataError, match=message):
        arrange(Paper("p", "P"), layout, [number("one", a="1", b="1"), number("two", a="1", b="2")])


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("name = ", "line 1|end of document"),
        ("nmae = 'A'", "nmae"),
        ("[[tables]]\nlocation = 'Table 1'\nrows = ['{a}']", "columns"),
        (
            "[[tables]]\nlocation = 'Table 1'\nrows = '{a}'\ncolumns = ['{b}']",
            "rows must be a list",
        ),
    ],
)
def test_a_faulty_description_names_its_fault(tmp_path, content, message):
    (tmp_path / "p.toml").write_text(content)
    with pytest.raises(fl.DataError, match=f"p.toml.*({message})"):
        _paper.read(tmp_path, "p")
    assert _paper.read(tmp_path, "other").describe("size: n=10") == "size: n = 10"


@pytest.mark.parametrize(
    ("printed", "ours", "gap"),
    [
        ("5.50", Simulated(5.0, 0.2, 300), "+1.2"),  # the paper's error is 0.2√3, so both make 0.4
        ("4.20", Simulated(5.0, 0.2, 300), "−2.0"),
        ("1.00", Simulated(1.0, 0.0, 100), "0.0"),
        ("0.90", Simulated(1.0, 0.0, 100), "−∞"),
    ],
)
def test_the_difference_allows_for_both_simulations(tmp_path, printed, ours, gap):
    path = tmp_path / "p.csv"
    path.write_text(f"id,location,quantity,settings,printed,replications\na,T,size,,{printed},100")
    ledger = Ledger("p", path)
    ledger.stated()(lambda: ours)
    assert gap_text(entry(ledger.rows().iloc[0]).gap) == gap
