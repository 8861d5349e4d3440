"""The manual's page on comparing an estimator, and the template that it describes."""

import re
from string import Template

import matplotlib.pyplot as plt
import pytest

from fatiguelife import _shipped, simulation
from imports import LIB

PAGE = (_shipped.ROOT / "docs/compare-your-own-estimator.md").read_text("utf-8")
BLOCKS = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)


def template(name):
    text = (LIB / "fatiguelife/_build/templates" / name).read_text("utf-8")
    return Template(text).substitute(name="mine")


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("EXPORTS", "SCHEDULER", "SHOW_STORED"):
        monkeypatch.delenv(f"FATIGUELIFE_{name}", raising=False)
    yield
    plt.close("all")


def test_the_pages_code_runs_and_its_table_lists_every_measure(tmp_path):
    names = {}
    for block in BLOCKS:
        exec(block, names)
    results = names["results"]
    assert set(re.findall(r"^\| `([\w ]+)` \|", PAGE, re.MULTILINE)) == set(results.measure)
    assert set(results.failed) == {0}
    assert results.query("measure == 'coverage'").estimate.between(0.85, 0.98).all()
    assert set(names["both"].parameter) == {"alpha", "beta"}
    assert set(names["summary"].failed) == {1}
    assert r"\toprule" in (tmp_path / "coverage.tex").read_text("utf-8")
    assert (tmp_path / "coverage.pdf").read_bytes().startswith(b"%PDF")


def test_the_page_shows_the_templates_own_replicate():
    assert BLOCKS[1] in template("study.txt")


@pytest.mark.parametrize("with_intervals", [False, True])
def test_the_template_runs_and_saves_a_figure_and_a_table(tmp_path, with_intervals):
    params = template("params.txt").replace("2000", "200")
    (tmp_path / "params.yaml").write_text(f"format: 1\nseed: 1\nstudies:\n{params}")
    code, names = template("study.txt"), {"__name__": __name__}
    if with_intervals:  # the edits that the page describes
        code = code.replace(BLOCKS[1], BLOCKS[2]).replace('= ["bias", "RMSE"]', '= ["coverage"]')
    exec(code, names)
    assert isinstance(names["table"], simulation.ResultsTable)
    assert ("coverage" in repr(names["table"])) == with_intervals
    assert set(names["results"].failed) == {0}
    saved = {path.name for path in tmp_path.glob("scratch/mine/*")}
    assert saved == {"performance.pdf", "performance.tex"}
