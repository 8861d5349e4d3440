"""The built book, read from disk. `test_browser.py` reads it in Chromium."""

import re
from urllib.parse import unquote, urlsplit

import pandas as pd
import pytest
from bs4 import BeautifulSoup

import fatiguelife as fl
from fatiguelife import course
from fatiguelife._build import numbering, pdf, pdf_index, pipeline

pytestmark = pytest.mark.slow
NOT_PAGES = [("notebooks", name) for name in ("audits", "claims", "formulas")]
PAPER, AUDIT = "notebooks/papers/desmond2013.html", "notebooks/audits/desmond2013.py"


@pytest.fixture(scope="module")
def pages(root):
    paths = sorted((root / "reports/book").rglob("*.html"))
    assert paths, "run make first"
    return {path: BeautifulSoup(path.read_text(encoding="utf-8"), "html.parser") for path in paths}


def test_every_link_and_resource_is_in_the_book(pages):
    anchors = {path: {tag["id"] for tag in soup.select("[id]")} for path, soup in pages.items()}
    for path, soup in pages.items():
        for tag in soup.select("a[href], link[href], [src]"):
            address = urlsplit(tag.get("href") or tag.get("src", ""))
            if address.scheme:
                assert tag.name == "a" or address.scheme == "data", (path, address)
                continue
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            assert target.is_file(), (path, address)
            assert not address.fragment or unquote(address.fragment) in anchors[target], (
                path,
                address,
            )


def test_a_papers_page_has_all_that_we_found_and_its_code_last(pages, root):
    ledger, claims = (pd.read_csv(root / f"reports/{name}.csv") for name in ("audit", "claims"))
    for key in claims.paper.unique():
        page = pages[root / f"reports/book/notebooks/papers/{key}.html"].article
        ids = [cell["id"] for cell in page.select("td.number a")]
        assert sorted(ids) == sorted(ledger.id[ledger.paper == key])
        assert len(page.select("#claims li")) == sum(claims.paper == key)
        formulas = pd.read_csv(root / f"reports/formulas/{key}.csv")
        assert len(page.select("#misprinted-formulas h4")) == formulas.printed.count()
        assert len(page.select("#misprinted-formulas :is(h4, li)")) == len(formulas)
        folded = page.select("#how-the-numbers-were-recomputed details pre")
        assert page.select(".cell_input pre") == folded
    assert not [path for path in pages if path.parts[-3:-1] in NOT_PAGES]


def test_the_reference_has_every_public_name(pages, root):
    listed = {tag["id"] for tag in pages[root / "reports/book/api.html"].select("dt[id]")}
    helpers = course, fl.audit, fl.notebook, fl.notebook.figures, fl.notebook.show
    for module in (fl, fl.datasets, fl.plots, fl.simulation, *helpers):
        names = set(module.__all__) - {"datasets", "figures", "show"}
        assert {f"{module.__name__}.{name}" for name in names} <= listed


def test_the_example_report_is_the_commands_own(pages, root):
    report = pages[root / "reports/book/example-report.html"]
    assert "controls.csv" in report.get_text()
    assert report.select("img") and "import fatiguelife" not in report.get_text()


def test_each_chapter_links_to_its_files_and_the_teaching_page_to_all(pages, root):
    def linked(page):
        return {link["href"] for link in pages[root / "reports/book" / page].select("a[href]")}

    assert "../fatiguelife-course.zip" in linked("docs/teaching.html")
    for name in (source.stem for source in pipeline.lessons(root)):
        files = {f"../chapters/{name}.ipynb", f"../students/{name}.ipynb", f"../slides/{name}.pdf"}
        assert files <= linked(f"notebooks/{name}.html") & linked("docs/teaching.html")


def test_every_numbered_item_can_be_linked_to(pages, root):
    for source in pipeline.lessons(root):
        page = pages[root / f"reports/book/notebooks/{source.stem}.html"]
        labels = numbering.defined(source.read_text("utf-8"))
        assert {label.anchor for label in labels} <= {tag["id"] for tag in page.select("[id]")}
        for figure in page.select("figure"):
            assert figure.select("img" if figure["id"].startswith("figure") else "table")


def test_the_reference_shows_no_raw_markup(pages, root):
    page = pages[root / "reports/book/api.html"].article
    assert not re.findall(r"\w_\{|\w \(\w+,\)", page.get_text())


@pytest.fixture(scope="module")
def printed(root):
    chapters = [f"notebooks/{source.stem}.html" for source in pipeline.lessons(root)]
    contents = pdf.Contents("docs/preface.html", chapters, [PAPER])
    return pdf.source(root / "reports/book", contents, root / "docs/pdf")


def test_the_pdf_has_every_figure_as_a_vector_drawing(printed, root):
    notebooks = [*root.glob("notebooks/0*.ipynb"), *root.glob("notebooks/solutions/*.ipynb")]
    notebooks.append((root / AUDIT).with_suffix(".ipynb"))
    figures = sum(path.read_text("utf-8").count('"image/png": "') for path in notebooks)
    assert re.findall(r'image\(".*?\.(\w+)"', printed) == ["svg"] * figures != []
    assert (root / "reports/book/fatiguelife.pdf").read_bytes().startswith(b"%PDF")


def test_the_pdf_has_numbered_sections_and_every_entry_of_its_index(printed, root):
    assert re.search(r"^== 4\.1\s", printed, re.MULTILINE)
    assert set(re.findall(r'#indexed\("(.*?)"\)', printed)) == set(
        pdf_index.entries(root / "docs/pdf/index.txt")
    )


def test_the_pdf_leaves_out_the_code_of_an_audit(printed, root):
    assert "Ledger(" in (root / AUDIT).read_text("utf-8")
    assert "Ledger(" not in printed


def test_the_pdf_has_every_table_and_no_negative_space(printed, pages, root):
    names = [f"notebooks/{source.stem}.html" for source in pipeline.lessons(root)]
    tables = sum(
        len(pages[root / "reports/book" / name].article.select("table"))
        for name in ["docs/preface.html", *names, PAPER]
    )
    assert printed.count("#table(") == tables
    assert "#h(-" not in printed


def test_the_pdf_has_each_number_of_a_paper_in_its_colour(printed, root):
    ledger = pd.read_csv(root / "reports/audit.csv").query("paper == 'desmond2013'")
    assert printed.count('fill: tints.at("') == len(ledger)
    assert printed.count('fill: tints.at("impossible")') == ledger.impossible.count()


def test_the_pdf_has_the_hints_and_solutions_at_the_back(printed):
    chapters, hints, solutions = re.split("= Hints for the|= Solutions to the", printed)
    asked = re.findall(r"#strong\[(Exercise [\d.]+)\.\]", chapters)
    for part in (hints, solutions):
        assert re.findall(r"=== #link\(.*?\)\[(Exercise [\d.]+)\]", part) == asked != []
    assert "```python" in solutions
    assert "Solution to Exercise" not in chapters
