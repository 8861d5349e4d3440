"""The papers' pages and the ledger's, in Chromium."""

from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.browser
BOOK = Path(__file__).parents[2] / "reports/book"
FAULTS = Path(__file__).with_name("page_faults.js").read_text()
DESMOND, LEDGER = BOOK / "notebooks/papers/desmond2013.html", BOOK / "ledger.html"
CELL = "desmond2013-t2-078"


@pytest.fixture(scope="module")
def ledger(root):
    return pd.read_csv(root / "reports/audit.csv", dtype=str).fillna("")


def found(page):
    return int(page.inner_text("#ledger-count").split()[0])


@pytest.mark.parametrize("width", [1280, 375])
def test_a_cell_leads_to_its_code_study_and_finding_and_back(visit, width):
    page = visit(DESMOND)
    page.set_viewport_size({"width": width, "height": 800})
    panel, cell = page.locator("#number-panel"), page.locator(f"#{CELL}")
    cell.click()
    for part in ("Printed 0.8722", "tolerance", "n = 100, 60% censored", "unexplained", "Note"):
        expect(panel).to_contain_text(part)
    assert cell.bounding_box()["y"] + cell.bounding_box()["height"] <= panel.bounding_box()["y"]
    assert page.evaluate(FAULTS) == []
    for words, landmark, text in [
        ("notebooks/audits/desmond2013.py", ":target", 'ledger.stated(quantity="coverage"'),
        ("the simulation study", "h1", "coverage of confidence intervals"),
        ("We could not reproduce the fall", "li:has(:target)", "failure to reproduce"),
    ]:
        panel.get_by_role("link", name=words).click()
        expect(page.locator(landmark).first).to_contain_text(text)
        expect(page.locator(landmark).first).to_be_in_viewport()
        page.go_back()
        expect(panel).to_contain_text(CELL)
    page.reload()
    expect(panel).to_contain_text(CELL)
    expect(cell).to_be_in_viewport()
    page.keyboard.press("Escape")
    expect(panel).to_be_hidden()


def test_the_switch_shows_differences_and_which_way_a_column_leans(visit):
    page = visit(DESMOND)
    cell, means = page.locator(f"#{CELL}"), page.locator("#table-2 tfoot")
    assert cell.inner_text().split() == ["0.8722", "0.9508?"]
    expect(means).to_be_hidden()
    page.locator("#table-2").get_by_label("difference in standard errors").check()
    assert cell.inner_text().split() == ["0.8722", "−25.7?"]
    assert float(means.inner_text().split()[-1].replace("−", "-")) < -3
    colour = "cell => getComputedStyle(cell).backgroundColor"
    sides = [page.locator(f"#table-2 [data-side={k}]").first for k in ("above", "below")]
    (red, _, blue), (less_red, _, more_blue) = (
        map(int, one.evaluate(colour).split("(")[1].split(",")[:3]) for one in sides
    )
    assert red > blue and less_red < more_blue


def test_on_a_phone_the_row_labels_stay_while_a_table_scrolls(visit):
    page = visit(BOOK / "notebooks/papers/cysneiros2008.html")
    page.set_viewport_size({"width": 375, "height": 800})
    page.locator("#cysneiros2008-t2-016").click()
    labels = [one.bounding_box() for one in page.locator("#table-2 tbody .stub").all()[:2]]
    cell = page.locator("#cysneiros2008-t2-016").bounding_box()
    assert 0 < labels[0]["x"] < labels[1]["x"] < cell["x"] < 375 - cell["width"]


def test_every_link_on_every_card_has_a_target(visit):
    page = visit(LEDGER)
    links = """LEDGER.rows.flatMap(
        (row) => [...numberCard(row).querySelectorAll("a")].map((link) => link.href))"""
    pages = pd.Series(page.evaluate(links)).drop_duplicates().str.partition("#")
    assert len(pages) > 2734
    for address, anchors in pages.groupby(0)[2]:
        page.goto(address)
        ids = page.evaluate("[...document.querySelectorAll('[id]')].map((one) => one.id)")
        assert [one for one in anchors if one and ids.count(one) != 1] == []


def test_the_address_holds_the_filters_through_back_reload_and_sharing(visit, ledger):
    page = visit(LEDGER)
    page.select_option("#ledger-paper", "desmond2013")
    page.select_option("#ledger-table", "Table 3")
    page.select_option("#ledger-verdict", "impossible")
    page.locator("#ledger-query").press_sequentially("n=100")
    table = ledger.query("paper == 'desmond2013' and location == 'Table 3'")
    impossible = table[table.impossible != ""]
    (wanted,) = impossible.id[impossible.quantity.str.contains("n=100")]
    shared = page.url

    def state():
        names = "query", "paper", "table", "verdict"
        return *(page.input_value(f"#ledger-{name}") for name in names), found(page)

    whole = "n=100", "desmond2013", "Table 3", "impossible", 1
    page.reload()
    assert state() == whole
    page.locator("#ledger-rows a").first.click()
    expect(page.locator("#number-panel")).to_contain_text(wanted)
    expect(page.locator(f"#{wanted}")).to_be_in_viewport()
    for expected in [
        whole,
        ("", "desmond2013", "Table 3", "impossible", len(impossible)),
        ("", "desmond2013", "Table 3", "", len(table)),
    ]:
        page.go_back()
        expect(page.locator("#ledger-count")).to_contain_text(f"{expected[-1]} of")
        assert state() == expected
    page.goto("about:blank")
    page.goto(shared)
    assert state() == whole


def test_words_match_whole_values_in_the_books_spelling(visit, ledger):
    page, desmond = visit(LEDGER), ledger.paper == "desmond2013"
    differs, has = ledger.verdict == "differs", ledger.quantity.str.contains
    for query, wanted in {
        "desmond differs": desmond & differs,
        "Desmond (2013)": desmond,
        "Desmond et al. n = 20": desmond & has(r"\bn=20\b"),
        "desmond n=10": desmond & False,
        "Cox–Reid": has("cox_reid"),
        "cox-reid n=10": has("cox_reid") & has(r"\bn=10\b|^estimator|^power"),
        "SS": has("method=SS"),
        "weibull": has(r"alternative=W\("),
        "aluminum": has("coupons"),
        "not reproduced": differs,
        "Barndorff-Nielsen": has("barndorff_nielsen|bias ratio"),
        "araujo table 2 α=2": ledger.id.str.startswith("cysneiros2008-t2") & has("alpha=2.0"),
        "darijani table 1": ledger.id.str.startswith("darijani2019-t1-"),
        "darijani section 7": ledger.id.str.startswith("darijani2019-s7"),
        "impossible": ledger.impossible != "",
        "unexplained": differs & (ledger.impossible == ""),
        "reproduced": ledger.verdict == "reproduced",
        "reproduced with a changed method": ledger.verdict == "explained",
        "−0,0445": ledger.printed == "-0.0445",
        "3.842": ledger.printed == "3.8421",
        CELL: ledger.id == CELL,
        "<img src=x onerror=alert(1)>": desmond & False,
    }.items():
        page.fill("#ledger-query", query)
        assert found(page) == wanted.sum(), query


def test_the_sites_search_leads_to_a_number(visit):
    page = visit(BOOK / "index.html")
    page.fill(".sidebar-search", "3.8421")
    page.keyboard.press("Enter")
    page.click("#search-ledger a")
    expect(page.locator("#ledger-rows")).to_contain_text("recomputed 3.8386")
