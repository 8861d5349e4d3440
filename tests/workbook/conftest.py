"""Chromium, for the tests marked `browser`."""

import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        options = {
            "executable_path": shutil.which("chromium"),
            "args": ["--disable-background-networking"],
        }
        yield playwright.chromium.launch(**options)


@pytest.fixture
def visit(browser):
    context, troubles = browser.new_context(offline=True), []
    page = context.new_page()
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or troubles.append(r.url))
    # A request is aborted if the test leaves a page while it is still loading.
    page.on("requestfailed", lambda r: "ABORTED" in r.failure or troubles.append(r.url))
    page.on("pageerror", troubles.append)
    page.on("dialog", lambda dialog: (troubles.append(dialog.message), dialog.dismiss()))

    def visit(path, query=""):
        page.goto(path.as_uri() + query)
        page.evaluate("async () => { await window.MathJax?.startup?.promise }")
        return page

    yield visit
    context.close()
    assert troubles == []
