"""Tables of results, read back from each format by another program."""

import csv
import io
import shutil
import subprocess

import numpy as np
import pandas as pd
import pypandoc
import pytest
from bs4 import BeautifulSoup
from hypothesis import given
from hypothesis import strategies as st

import fatiguelife as fl
from fatiguelife.simulation import ResultsTable

RESULTS = pd.DataFrame(
    [
        (20, 0.5, "mine", -0.01234, 0.0041, 1000, 0),
        (20, 0.5, "ml", 0.5, 0.012, 1000, 0),
        (10, 0.5, "mine", 1234.0, 56.0, 1000, 12),
        (10, 0.5, "ml", np.nan, np.nan, 1000, 1000),
        (10, 1.0, "mine", np.inf, np.nan, 1000, 0),
    ],
    columns=["n", "alpha", "method", "estimate", "mcse", "replications", "failed"],
)
BODY = [
    ["0.5", "10", "1230 (60) [12]", "n/a [1,000]"],
    ["", "20", "−0.012 (0.004)", "0.500 (0.012)"],
    ["1", "10", "∞", ""],
]
AWKWARD = ["[a] 5% & $x_1$ #{b}", "*c* ~d~ ^e <f> | \\g", "=1+1", "@h --i", "<b>j</b> &amp;"]


def cells(html, part="tbody"):
    rows = BeautifulSoup(html, "html.parser").select(f"{part} tr")
    return [[" ".join(cell.text.split()) for cell in row.select("td, th")] for row in rows]


def through_pandoc(text, form):
    return pypandoc.convert_text(text, "html", form, extra_args=["--wrap=none"])


AS_HTML = {
    "html": lambda table: table._repr_html_(),
    "markdown": lambda table: through_pandoc(table.to_markdown(), "gfm"),
    "latex": lambda table: through_pandoc(table.to_latex(), "latex"),
}


@pytest.mark.parametrize("form", AS_HTML)
def test_entries_follow_their_errors_and_show_samples_with_no_result(form):
    html = AS_HTML[form](ResultsTable(RESULTS, ["alpha", "n"], "method"))
    assert cells(html, "table") == [["alpha", "n", "mine", "ml"], *BODY]
    assert "gave no result" in html


def awkward():
    results = pd.DataFrame({"method": AWKWARD, "estimate": 1.0, "mcse": 0.5, "a_b": "50%"})
    return ResultsTable(results, "method", "a_b", caption=f"# {AWKWARD[0]}")


@pytest.mark.parametrize("form", AS_HTML)
def test_text_stays_text(form):
    html = AS_HTML[form](awkward())
    assert cells(html, "table") == [["method", "50%"], *([text, "1.0 (0.5)"] for text in AWKWARD)]
    assert f"# {AWKWARD[0]}" in BeautifulSoup(html, "html.parser").text


def test_csv_has_numbers_and_no_formulas():
    lines = list(csv.reader(io.StringIO(awkward().to_csv())))
    assert [line[0] for line in lines[3:5]] == ["'=1+1", "'@h --i"]
    frame = pd.read_csv(io.StringIO(ResultsTable(RESULTS, ["alpha", "n"], "method").to_csv()))
    assert frame.iloc[1].tolist() == [0.5, 20, -0.012, 0.004, 0, 0.5, 0.012, 0]
    assert frame["ml, failed"][0] == 1000


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex and booktabs")
def test_the_latex_compiles(tmp_path):
    names = {"alpha": "shape α", "mine": "χ ≤ ∞ `q` é – ok"}
    tables = [awkward(), ResultsTable(RESULTS, "n", ["alpha", "method"], names=names)]
    tables.append(ResultsTable(RESULTS, "n", where={"n": 3}))
    body = "".join(table.to_latex() for table in tables)
    source = (
        rf"\documentclass{{article}}\usepackage{{booktabs}}\begin{{document}}{body}\end{{document}}"
    )
    (tmp_path / "a.tex").write_text(source, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout


def test_headings_span_their_columns():
    table = ResultsTable(RESULTS, "n", ["alpha", "method"], names={"alpha": "α", "ml": "ML"})
    assert cells(table._repr_html_(), "thead") == [
        ["", "α = 0.5", "α = 1"],
        ["n", "mine", "ML", "mine"],
    ]
    assert r"\multicolumn{2}{c}{$\alpha$ = 0.5}" in table.to_latex()
    assert r"\cmidrule(lr){2-3} \cmidrule(lr){4-4}" in table.to_latex()


def test_a_columns_name_can_say_where_its_value_goes():
    options = {"where": {"method": "mine"}, "names": {"n": "{} units"}}
    across, down = (
        ResultsTable(RESULTS, *by, **options) for by in (["alpha", "n"], ["n", "alpha"])
    )
    assert cells(across._repr_html_(), "thead") == [["alpha", "10 units", "20 units"]]
    assert cells(down._repr_html_(), "thead")[0][0] == "units"


def test_where_selects_and_orders_and_says_what_is_missing():
    where = {"n": 20, "method": ["ml", "typo", "mine"]}
    table = ResultsTable(RESULTS, "method", where=where, percent=True)
    assert cells(table._repr_html_()) == [["ml", "50.0 (1.2)"], ["mine", "−1.2 (0.4)"]]
    assert "no results for method = typo" in repr(table)
    assert "brackets" not in repr(table)
    blank = RESULTS.assign(alpha=RESULTS.alpha.where(RESULTS.alpha < 1))
    assert cells(ResultsTable(blank, "n", where={"alpha": None})._repr_html_()) == [["10", "∞"]]


def test_an_empty_selection_says_so_in_every_format():
    table = ResultsTable(RESULTS, "n", "method", where={"n": 3})
    for text in (repr(table), table._repr_html_(), table.to_latex(), table.to_markdown()):
        assert "No results match" in text
    assert len(table.to_csv().splitlines()) == 1


@pytest.mark.parametrize(
    ("results", "arguments", "message"),
    [
        (RESULTS, ["method"], "differ in n, alpha:"),
        (RESULTS, ["n", "alpha"], "differ in method:"),
        (pd.concat([RESULTS] * 2), [["n", "alpha"], "method"], "repeated rows"),
        (RESULTS, ["size"], "no column 'size': they have n, alpha, method"),
        (RESULTS, ["n", "n"], "only one role"),
        (RESULTS, [[]], "at least one column"),
        (RESULTS.drop(columns="mcse"), ["n"], "columns estimate and mcse"),
    ],
)
def test_a_table_that_would_mislead_is_refused(results, arguments, message):
    with pytest.raises(fl.DataError, match=message):
        ResultsTable(results, *arguments)


@given(st.floats(-1e4, 1e4), st.floats(1e-2, 1e3))
def test_rounding_loses_little_of_the_error(estimate, error):
    results = pd.DataFrame({"n": [1], "estimate": estimate, "mcse": error})
    _, shown, its_error = ResultsTable(results, "n").to_csv().splitlines()[1].split(",")
    assert abs(float(shown) - estimate) <= error / 5.9
    assert abs(float(its_error) - error) <= error / 5.9
    assert len(its_error.replace(".", "").strip("0")) <= 2
