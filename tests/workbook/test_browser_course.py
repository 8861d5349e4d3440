"""The downloads and a student's JupyterLab, in Chromium. `make test-browser` runs these."""

import functools
import http.server
import threading
from pathlib import Path

import jupytext
import pytest
from playwright.sync_api import expect

from fatiguelife._build import solutions
from installing import install_course
from making import serving_lab

pytestmark = pytest.mark.browser
ROOT = Path(__file__).parents[2]
BOOK, CHAPTER = ROOT / "reports/book", "03_gradient_tests"


@pytest.fixture
def site():
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=BOOK)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.mark.parametrize("from_disk", [True, False])
@pytest.mark.parametrize(
    ("page", "link", "file"),
    [
        (f"notebooks/{CHAPTER}.html", "Notebook", f"chapters/{CHAPTER}.ipynb"),
        (f"notebooks/{CHAPTER}.html", "Student copy", f"students/{CHAPTER}.ipynb"),
        ("docs/teaching.html", "The zip file for students", "fatiguelife-course.zip"),
    ],
)
def test_a_link_saves_its_file(browser, site, from_disk, page, link, file):
    tab = browser.new_page()
    tab.goto(f"{BOOK.as_uri() if from_disk else site}/{page}")
    with tab.expect_download() as saving:
        tab.locator(".downloads").get_by_role("link", name=link, exact=True).click()
    assert Path(saving.value.path()).read_bytes() == (BOOK / file).read_bytes()
    assert saving.value.suggested_filename == Path(file).name
    tab.close()


def test_on_a_chapters_page_hints_and_solutions_are_folded(visit):
    page = visit(BOOK / f"notebooks/{CHAPTER}.html")
    exercises = page.locator("strong[id^=exercise]").count()
    for kind in ("hint", "solution"):
        assert page.locator(f"details.{kind}:not([open])").count() == exercises > 0
    page.locator("details.hint summary").first.click()
    assert page.locator("#exercises details[open]").count() == 1


def test_run_all_cells_shows_no_solution_and_no_hint(browser, tmp_path):
    course = install_course(ROOT, tmp_path)
    # Otherwise JupyterLab draws only the cells that are in view.
    settings = tmp_path / "jupyter/lab/user-settings/@jupyterlab/notebook-extension"
    settings.mkdir(parents=True)
    (settings / "tracker.jupyterlab-settings").write_text('{"windowingMode": "none"}')
    command = [tmp_path / "env/bin/python", "-m", "jupyterlab"]
    with serving_lab(lambda options: command + options.split(), course) as (address, token):
        page = browser.new_page()
        page.goto(f"{address}/lab/tree/{CHAPTER}.ipynb?token={token}")
        expect(page.locator("#jp-main-statusbar")).to_contain_text("| Idle", timeout=120_000)
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator('.lm-Menu [data-command="runmenu:run-all"]').click()
        last = page.locator(".jp-CodeCell", has_text="course.check(").last.locator(".jp-OutputArea")
        expect(last).to_contain_text("not answered yet", timeout=400_000)
        shown = " ".join(page.locator(".jp-Notebook").inner_text().split())
        hints = page.locator("details:not([open])", has_text="Hint").count()
        page.close()
    solved = solutions.by_exercise(jupytext.read(ROOT / f"notebooks/solutions/{CHAPTER}.py"))
    assert hints == len(solved) and all(f"Exercise {number}." in shown for number in solved)
    assert "Traceback" not in shown and "Solution" not in shown
    # Two of the results of Exercise 3.2, and the solutions' own code.
    assert "8.53" not in shown and "16.61" not in shown
    code = [cell.source for cells in solved.values() for cell in cells if cell.cell_type == "code"]
    assert not any(" ".join(one.split())[:60] in shown for one in code)
