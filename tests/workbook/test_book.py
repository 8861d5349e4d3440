"""The built book, read from disk. `test_browser.py` reads it in Chromium."""

from urllib.parse import unquote, urlsplit

import nbformat
import pandas as pd
import pytest
from bs4 import BeautifulSoup

import fatiguelife as fl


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
                assert tag.name == "a", (path, address)
                continue
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            assert target.is_file(), (path, address)
            assert not address.fragment or unquote(address.fragment) in anchors[target], (
                path,
                address,
            )


def test_the_reference_has_every_public_name(pages, root):
    listed = {tag["id"] for tag in pages[root / "reports/book/api.html"].select("dt[id]")}
    for module in (fl, fl.datasets, fl.plots, fl.simulation):
        names = set(module.__all__) - {"datasets"}
        assert {f"{module.__name__}.{name}" for name in names} <= listed


def test_student_copies_have_the_exercises_and_no_solution(root):
    copies = sorted((root / "reports/book/students").glob("*.ipynb"))
    assert len(copies) == 7
    for path in copies:
        cells = [
            nbformat.read(p, as_version=4).cells for p in (root / "notebooks" / path.name, path)
        ]
        for own, copy in zip(*cells, strict=True):
            is_solution = "solution" in own.metadata.get("tags", [])
            assert (copy == own) != is_solution
            assert not is_solution or (copy.source, copy.outputs) == ("# Your solution", [])


def test_the_pdf_is_whole(root):
    pdf = (root / "reports/book/fatiguelife.pdf").read_bytes()
    figures = sum(
        path.read_text().count('"image/png": "') for path in root.glob("notebooks/0*.ipynb")
    )
    assert pdf.startswith(b"%PDF")
    assert pdf.count(b"/Subtype/Image") + pdf.count(b"/Subtype /Image") >= figures > 0


def test_the_readme_quotes_the_ledger_and_its_example_runs(root):
    readme, verdicts = (
        (root / "README.md").read_text("utf-8"),
        pd.read_csv(root / "reports/audit.csv").verdict,
    )
    checkable = verdicts[verdicts != "not_checkable"]
    assert f"Of {len(checkable):,} printed numbers" in readme
    assert f"**{(checkable != 'differs').mean():.1%}**" in readme
    names = {}
    exec(readme.split("```python")[1].split("```")[0], names)
    assert names["fit"].sample.failures == 7
