"""The report's template, and the notebook that can be kept."""

import subprocess
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup

from fatiguelife import notebook
from fatiguelife._build import report_template
from fatiguelife._cli.main import parser
from fatiguelife.notebook import _report, figures

LIVES = "hours,lot\n5,a\n7,a\n8,a\n11,a\n20,b\n26,b\n31,b\n45,b\n"


def test_the_template_has_a_parameter_for_each_option():
    options = set(vars(parser().parse_args(["analyse", "a.csv"])))
    (cell,) = (
        c for c in report_template.notebook({}).cells if "parameters" in c.metadata.get("tags", [])
    )
    exec(cell.source, {}, declared := {})
    assert set(declared) == options - {"json", "report", "notebook", "run"}


def test_a_group_has_one_colour_in_every_figure(root, monkeypatch):
    drawn = []
    monkeypatch.setattr(figures, "caption", lambda axes, _: drawn.append(axes.figure))
    made = notebook.Report(root / "data/examples/motorettes.xlsx", by="celsius")
    made.show_fit()
    made.show_curves()
    legends = drawn[0].axes[0].get_legend(), drawn[2].legends[0]
    colours = [
        {
            text.get_text(): line.get_color()
            for text, line in zip(one.texts, one.legend_handles, strict=True)
        }
        for one in legends
    ]
    assert list(colours[1]) == ["170", "190", "220"]
    assert colours[1].items() <= colours[0].items()


def test_a_group_with_no_estimate_does_not_hide_the_others_fits(root, capsys):
    notebook.Report(root / "data/examples/motorettes.xlsx", by="celsius").show_rivals()
    assert "in group '170'" in capsys.readouterr().out


def test_a_part_lost_to_our_own_error_is_marked(root, monkeypatch):
    shown = []
    monkeypatch.setattr(_report, "display", lambda data, **more: shown.append((data, more)))
    with notebook.Report(root / "data/examples/sustainers.csv").section():
        raise KeyError
    assert "an error in fatiguelife" in shown[0][0]["text/plain"]
    assert shown[0][1]["metadata"] == {_report.FAILED: True}


def python(*arguments, **options):
    return subprocess.run([sys.executable, *arguments], capture_output=True, text=True, **options)


@pytest.mark.slow
def test_the_users_own_notebook_does_not_reach_a_report(workbook, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(workbook / "lib"))
    own = workbook / "notebooks/your_data.py"
    edited = own.read_text(encoding="utf-8").replace("at = None", 'at = ["celsius=130"]')
    own.write_text(f"{edited}\n# %% [markdown]\n# Approved for flight.\n", encoding="utf-8")
    (workbook / "my $HOME").mkdir()
    (workbook / "my $HOME/a.csv").write_text(LIVES)
    done = python("-m", "fatiguelife", "analyse", "my $HOME/a.csv", "--report", "a.html")
    page = BeautifulSoup((workbook / "a.html").read_text(encoding="utf-8"), "html.parser")
    assert (done.returncode, "Approved" in page.text) == (0, False)
    assert page.select_one("pre").text == "fatiguelife analyse 'my $HOME/a.csv' --by lot"


@pytest.mark.slow
def test_an_edit_to_a_kept_notebooks_parameters_takes_effect(analyse, tmp_path):
    analyse("--mission", 12, "--notebook", "kept.ipynb", text=LIVES)
    kept = nbformat.read(tmp_path / "kept.ipynb", as_version=4)
    (cell,) = (cell for cell in kept.cells if "mission = " in cell.source)
    cell.source = cell.source.replace("mission = 12.0", "mission = 17")
    nbformat.write(kept, tmp_path / "kept.ipynb")
    assert python("-m", "papermill", "kept.ipynb", "again.ipynb").returncode == 0
    text = (tmp_path / "again.ipynb").read_text(encoding="utf-8")
    assert ("reliability at 17" in text, "reliability at 12" in text) == (True, False)


@pytest.mark.slow
def test_a_control_character_in_a_name_reaches_neither_terminal_nor_page(tmp_path):
    (tmp_path / "a.csv").write_text(LIVES.replace(",a", ",\x1b[2Ja").replace("hours", "hours\x07"))
    command = "-m", "fatiguelife", "analyse", "a.csv", "--by", "2", "--report", "a.html"
    done = python(*command, cwd=tmp_path)
    everything = done.stdout + done.stderr + (tmp_path / "a.html").read_text(encoding="utf-8")
    assert (done.returncode, {"\x1b", "\x07"} & set(everything)) == (0, set())
