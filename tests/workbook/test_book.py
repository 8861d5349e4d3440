"""The built book, read from disk. `test_browser.py` reads it in Chromium."""

import shutil
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from bs4 import BeautifulSoup

import fatiguelife as fl
from links import dead_links

pytestmark = pytest.mark.slow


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
    helpers = fl.audit, fl.notebook, fl.notebook.figures, fl.notebook.show
    for module in (fl, fl.datasets, fl.plots, fl.simulation, *helpers):
        names = set(module.__all__) - {"datasets", "figures", "show"}
        assert {f"{module.__name__}.{name}" for name in names} <= listed


def test_student_copies_have_the_exercises_and_no_solution(root):
    copies = sorted((root / "reports/book/students").glob("*.ipynb"))
    assert len(copies) == 8
    for path in copies:
        cells = [
            nbformat.read(p, as_version=4).cells for p in (root / "notebooks" / path.name, path)
        ]
        for own, copy in zip(*cells, strict=True):
            is_solution = "solution" in own.metadata.get("tags", [])
            assert (copy == own) != is_solution or "../reports/" in own.source
            assert not is_solution or (copy.source, copy.outputs) == ("# Your solution", [])


def test_the_student_copies_can_be_moved_with_no_link_dead(root, tmp_path):
    shutil.copytree(root / "reports/book/students", tmp_path / "moved")
    assert dead_links(tmp_path / "moved") == []


def test_the_pdf_is_whole(root):
    pdf = (root / "reports/book/fatiguelife.pdf").read_bytes()
    figures = sum(
        path.read_text().count('"image/png": "') for path in root.glob("notebooks/0*.ipynb")
    )
    assert pdf.startswith(b"%PDF")
    assert pdf.count(b"/Subtype/Image") + pdf.count(b"/Subtype /Image") >= figures > 0
