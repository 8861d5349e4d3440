import re

import pandas as pd
import pytest

import fatiguelife as fl
from fatiguelife._build import quotes
from links import dead_links
from quoting import faults

QUOTING = {
    "README.md": "readme.py",
    "docs/book/index.md": "front_page.py",
    "docs/which-method.md": "which_method.py",
}


@pytest.fixture(scope="module")
def results_to_quote(root):
    """The names that a file in `quoted/` may use."""
    benchmarks = (root / "docs/benchmarks.md").read_text("utf-8")
    chapter_8 = (root / "notebooks/checks/08_field_data.py").read_text("utf-8")

    def results(study):
        return pd.read_csv(root / f"reports/simulations/{study}.csv")

    def rates(study, quantity, method, outcome):
        return study.query("quantity == @quantity and method == @method and outcome == @outcome")

    def benchmark(event):
        (line,) = (line for line in benchmarks.splitlines() if event in line)
        return [float(rate) / 100 for rate in re.findall(r"([\d.]+)%", line.split("|")[-2])]

    return {
        "fl": fl,
        "pd": pd,
        "ledger": pd.read_csv(root / "reports/audit.csv").assign(
            printed=lambda rows: pd.to_numeric(rows.printed, errors="coerce")
        ),
        "claims": pd.read_csv(root / "reports/claims.csv"),
        "controls": pd.read_csv(root / "reports/controls/error_rates.csv"),
        "results": results,
        "life_tests": results("calibrated"),
        "field": results("field_limits"),
        "span": lambda values: (values.min(), values.max()),
        "worst": lambda *which: rates(*which).estimate.max(),
        "width": lambda study, method: rates(study, "B10", method, "width").estimate.median(),
        "designs": lambda study: len(rates(study, "B10", "calibrated", "too high")),
        "benchmarks": benchmarks,
        "benchmark": benchmark,
        # Chapter 8 computes this, and checks it there.
        "among_fleets_with_no_estimate": (
            float(re.search(r'high in ([\d.]+)%", like_ours', chapter_8)[1]) / 100
        ),
    }


@pytest.mark.parametrize(("page", "name"), QUOTING.items())
def test_every_figure_on_a_page_is_checked_and_right(root, results_to_quote, page, name):
    checks = root / "tests/workbook/quoted" / name
    assert quotes.run(checks, results_to_quote) == {}
    assert faults((root / page).read_text("utf-8"), checks.read_text("utf-8")) == []


def test_the_readme_example_runs(root):
    readme = (root / "README.md").read_text("utf-8")
    names = {}
    exec(readme.split("```python")[1].split("```")[0], names)
    assert names["fit"].sample.failures == 7


def test_no_link_is_dead(root):
    assert (
        dead_links(
            root, "*.md", "docs/*.md", "reports/*.md", "reports/tables/*.md", "notebooks/**/*.ipynb"
        )
        == []
    )


def test_every_module_that_a_test_or_a_page_names_exists(root):
    """Some slow tests edit a module by its path, and would otherwise be the first to miss it."""
    files = [*root.glob("tests/**/*.py"), *root.glob("docs/**/*.md"), root / "README.md"]
    texts = "\n".join(path.read_text("utf-8") for path in files)
    named = set(re.findall(r"lib/fatiguelife/[\w/]+\.py", texts))
    assert named and [name for name in named if not (root / name).exists()] == []


def test_a_dead_link_is_seen(tmp_path):
    (tmp_path / "a.md").write_text("# One\n[a](a.md#one) [b](b.md) [c](a.md#two)")
    assert dead_links(tmp_path) == ["a.md: b.md", "a.md: a.md#two"]
