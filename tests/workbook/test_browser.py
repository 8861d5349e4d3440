"""JupyterLab, the book and a report in Chromium. `make test-browser` runs these."""

from pathlib import Path

import pytest

from fatiguelife._build import status
from fatiguelife._cli.main import main
from making import make, serving, serving_lab

pytestmark = pytest.mark.browser
BOOK = Path(__file__).parents[2] / "reports/book"
PAGES = sorted(path.relative_to(BOOK).as_posix() for path in BOOK.rglob("*.html"))

FAULTS = Path(__file__).with_name("page_faults.js").read_text()


def test_an_edit_in_jupyterlab_reaches_the_source_and_the_book(browser, workbook):
    words = "An edit made in the browser"
    with serving(workbook) as (address, token):
        page = browser.new_page()
        page.goto(f"{address}/lab/tree/notebooks/07_audit.ipynb?token={token}")
        cell = page.locator(".jp-MarkdownCell").first
        cell.locator("h1").dblclick()
        cell.locator(".cm-content").click()
        page.keyboard.press("Control+End")
        page.keyboard.type(f"\n\n{words}.")
        with page.expect_response(
            lambda reply: reply.request.method == "PUT" and "07_" in reply.url
        ):
            page.keyboard.press("Control+s")
        page.close()
    make(workbook)
    for name in ("notebooks/07_audit.py", "reports/book/notebooks/07_audit.html"):
        assert words in (workbook / name).read_text("utf-8")


def plain_lab(folder):
    return serving_lab(lambda options: ["jupyter", "lab", *options.split()], folder)


@pytest.mark.parametrize("lab", [serving, plain_lab])
def test_a_save_in_jupyterlab_that_changes_no_content_disturbs_nothing(browser, workbook, lab):
    files = [workbook / f"notebooks/07_audit{suffix}" for suffix in (".py", ".ipynb")]
    before = [path.read_bytes() for path in files]
    with lab(workbook) as (address, token):
        page = browser.new_page()
        page.goto(f"{address}/lab/tree/notebooks/07_audit.ipynb?token={token}")
        page.get_by_text("| Idle").wait_for()
        page.locator(".jp-MarkdownCell").first.click()
        with page.expect_response(
            lambda reply: reply.request.method == "PUT" and "07_" in reply.url
        ):
            page.keyboard.press("Control+s")
        page.close()
    # Only `make lab` keeps the kernel's details out of the file.
    assert ([path.read_bytes() for path in files] == before) == (lab is serving)
    assert list(status.due(workbook)) == ["book"]
    make(workbook, "prepare")
    assert [path.read_bytes() for path in files] == before


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_sound_on_a_desktop_and_a_phone(visit, name):
    page = visit(BOOK / name)
    page.evaluate("document.querySelectorAll('details').forEach((one) => one.open = true)")
    for width in (1280, 375):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(FAULTS) == []


def test_the_check_sees_broken_mathematics(visit):
    page = visit(BOOK / "docs/notation.html")
    page.evaluate(r"""async () => {
        document.querySelector("article")
            .insertAdjacentHTML("beforeend", '<p class="math">\\(\\nosuch\\)</p>');
        await MathJax.typesetPromise();
    }""")
    assert [fault[:7] for fault in page.evaluate(FAULTS)] == ["bad TeX"]


def test_the_check_sees_an_equation_too_wide_for_a_phone(visit):
    page = visit(BOOK / "docs/notation.html")
    page.set_viewport_size({"width": 375, "height": 800})
    page.evaluate(r"""async () => {
        document.querySelector("article")
            .insertAdjacentHTML("beforeend", `<div class="math">\\[${"x + ".repeat(20)}x\\]</div>`);
        await MathJax.typesetPromise();
    }""")
    assert [fault[:8] for fault in page.evaluate(FAULTS)] == ["too wide"]


def test_the_book_is_searched(visit):
    page = visit(BOOK / "search.html", "?q=Arrhenius")
    page.wait_for_selector("ul.search li")
    assert "Censored regression" in page.inner_text("ul.search")


@pytest.mark.parametrize(
    ("options", "figures"), [([], 4), (["--by", "3"], 3), (["--formula", "life ~ log(`2`)"], 5)]
)
def test_reports_of_stresses_and_groups_run_nothing(visit, tmp_path, options, figures):
    hostile = "<img src=x onerror=alert(1)><script>alert(2)</script>"
    lives = [90, 140, 115, "200+", 31, 44, 58, 39, 9, 12, 17, 14]
    rows = [f"{t},{200 + 100 * (k // 4)},{hostile}{k % 2}" for k, t in enumerate(lives)]
    (tmp_path / "a.csv").write_text("\n".join([f"life,MPa {hostile},{hostile}", *rows]))
    main(["analyse", str(tmp_path / "a.csv"), *options, "--report", str(tmp_path / "a.html")])
    page = visit(tmp_path / "a.html")
    assert page.evaluate(FAULTS) == []
    assert (page.locator("img").count(), page.locator("script").count()) == (figures + 1, 0)
    assert hostile[:30] in page.inner_text("body")


def test_on_a_phone_a_reports_tables_fit_and_its_figures_enlarge(visit, root, tmp_path):
    file = root / "data/examples/controls.csv"
    main(["analyse", str(file), "--mission", "80", "--report", str(tmp_path / "a.html")])
    page = visit(tmp_path / "a.html")
    page.set_viewport_size({"width": 390, "height": 844})
    hidden = "boxes => boxes.filter(box => box.scrollWidth > box.clientWidth).length"
    assert page.locator(".scrolls").evaluate_all(hidden) == 0
    page.get_by_text("Enlarge this figure").first.click()
    assert page.locator(".figure img").first.bounding_box()["width"] > 700
    assert page.evaluate(FAULTS) == []


def test_a_report_shows_its_figures_and_runs_nothing(visit, tmp_path):
    header = "<img src=x onerror=alert(1)><script>alert(2)</script>"
    (tmp_path / "a.csv").write_text(f"{header}\n3\n5\n6\n9\n12+\n")
    assert main(["analyse", str(tmp_path / "a.csv"), "--report", str(tmp_path / "a.html")]) == 0
    page = visit(tmp_path / "a.html")
    assert page.evaluate(FAULTS) == []
    assert (page.locator("img").count(), header in page.inner_text("body")) == (5, True)
