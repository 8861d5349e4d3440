import json
import subprocess
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup

import fatiguelife as fl
from fatiguelife._analysis import analysis
from fatiguelife._build import report
from fatiguelife._cli.main import main

ARRHENIUS = "hours ~ I(1000 / (273.2 + celsius))"
HOSTILE = "<script>alert(1)</script> $\\bad{$"


@pytest.fixture
def run(capsys, root):
    def run(file, *options):
        status = main(["analyse", str(root / "data/examples" / file), *map(str, options)])
        return status, *capsys.readouterr()

    return run


def strict(text):
    return json.loads(text, parse_constant=pytest.fail)


def test_json_is_the_librarys_answer(run):
    status, out, _ = run(
        "controls.csv", "--json", "--mission", 80, "--quantiles", "0.01,0.5", "--seed", 7
    )
    found, fit = strict(out), fl.fit(fl.datasets.load("locomotives"))
    assert (status, found["status"], found["n"], found["failures"], found["censored"]) == (
        0,
        "ok",
        96,
        37,
        59,
    )
    assert [found[key] for key in ("alpha", "beta", "loglik")] == pytest.approx(
        [fit.alpha, fit.beta, fit.loglik]
    )
    assert found["b10"]["low"] == pytest.approx(
        fit.quantile(0.1, side="lower", rng=7).low, rel=1e-3
    )
    assert found["reliability"]["estimate"] == pytest.approx(fit.distribution.sf(80))
    assert [one["p"] for one in found["quantiles"]] == [0.01, 0.5]
    assert found["observed"] == {"time": 135, "survival": pytest.approx(59 / 96)}
    assert found["problems"] == {}


def test_the_summary_echoes_the_coding(run, tmp_path):
    (tmp_path / "a.csv").write_text("hours\x1b[2J,censored\n5,0\n7,0\n8,0\n9,1\n")
    _, out, _ = run(tmp_path / "a.csv")
    assert "failures: 3; right-censored (suspensions): 1" in out
    assert "'0' means a failure and '1' means right-censored" in out
    assert "\x1b" not in out


@pytest.mark.slow
def test_regression(run):
    status, out, _ = run("motorettes.xlsx", "--formula", ARRHENIUS, "--at", "celsius=130", "--json")
    found = strict(out)
    assert (status, found["beta"], found["loglik"]) == (0, None, pytest.approx(-149.19872))
    assert found["predictions"][0]["quantiles"][0]["estimate"] == pytest.approx(49166, abs=1)


def test_no_estimate_still_says_what_it_can(run):
    status, out, _ = run("field.txt", "--json")
    found = strict(out)
    assert (status, found["status"], found["alpha"], found["beta"]) == (
        3,
        "no_estimate",
        None,
        None,
    )
    assert found["observed"]["survival"] == pytest.approx(80 / 84)
    assert set(found["rival_b10"]) == {"weibull", "lognormal"}


def test_no_failure_gives_the_success_run_bound(run, tmp_path):
    (tmp_path / "a.csv").write_text("hours,qty\n100+,59\n")
    status, out, _ = run(tmp_path / "a.csv")
    assert status == 3
    assert f"at least {0.05 ** (1 / 59):.4f}" in out


def test_one_failed_part_does_not_stop_the_rest(run, monkeypatch):
    monkeypatch.setattr(analysis, "goodness_of_fit", lambda *_, **__: 1 / 0)
    status, out, err = run("sustainers.csv", "--json")
    assert (status, list(strict(out)["problems"])) == (1, ["test of fit"])
    assert strict(out)["b10"]["low"] > 0
    assert "an error in fatiguelife, and not in your data" in err
    assert "ZeroDivisionError" in err


def test_an_error_in_our_own_fit_leaves_the_other_distributions(run, monkeypatch):
    monkeypatch.setattr(analysis.models, "fit", lambda *_, **__: 1 / 0)
    status, out, _ = run("sustainers.csv", "--json")
    assert (status, strict(out)["status"], strict(out)["b10"]) == (1, "error", None)
    assert strict(out)["by_law"]["weibull"]["b10"]["low"] > 0
    said = " ".join(run("sustainers.csv")[1].split())
    assert "Saunders fit could not be computed: this is an error in fatiguelife" in said


def test_an_error_in_a_group_or_before_any_result_is_ours_too(run, monkeypatch):
    monkeypatch.setattr(analysis, "goodness_of_fit", lambda *_, **__: 1 / 0)
    assert run("motorettes.xlsx", "--by", "celsius", "--where", "celsius>180")[0] == 1
    monkeypatch.setattr(analysis.commands, "read", lambda *_: 1 / 0)
    status, out, err = run("sustainers.csv")
    assert (status, out, "an error in fatiguelife" in err) == (1, "", True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.csv"], "cannot read"),
        (["."], "cannot read"),
        (["controls.csv", "--time", "hours"], "no column 'hours'"),
        (["controls.csv", "--level", "95"], "level"),
        (["controls.csv", "--mission", "nan"], "mission"),
        (["controls.csv", "--quantiles", "10"], "fraction"),
        (["controls.csv", "--at", "x=1"], "needs --formula"),
        (["controls.csv", "--scheme", "type2"], "censored unit at 135"),
        (["controls.csv", "--report", "old.csv"], "must end in .html"),
        (["motorettes.xlsx", "--formula", "hours ~ open(celsius)"], "not allowed"),
        (["motorettes.xlsx", "--formula", "hours ~ celsius +* 2"], "formula"),
        (["motorettes.xlsx", "--formula", ARRHENIUS, "--at", "kelvin=400"], "celsius"),
        (["motorettes.xlsx", "--formula", ARRHENIUS, "--at", "celsius=hot"], "needs a number"),
    ],
)
def test_bad_input_gives_one_message(run, arguments, message):
    status, out, err = run(*arguments)
    errors = [line for line in err.splitlines() if not line.startswith(("Compiling", "Working"))]
    assert (status, out, len(errors)) == (2, "", 1)
    assert message in errors[0]


@pytest.mark.slow
def test_a_failed_run_damages_neither_the_report_nor_the_input(run, tmp_path, monkeypatch):
    source, page = tmp_path / "lives.html", tmp_path / "old.html"
    source.write_text("1\n2\n4\n")
    page.write_text("old")
    assert (
        run(source, "--report", source)[0] == run(source, "--time", "x", "--report", page)[0] == 2
    )

    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(report.runner, "run", interrupted)
    assert run(source, "--report", page)[0] == 130
    assert (source.read_text(), page.read_text()) == ("1\n2\n4\n", "old")


@pytest.mark.slow
def test_a_users_text_stays_text_in_the_report(run, tmp_path):
    source, page = tmp_path / "a {b}=<i>.csv", tmp_path / "out" / "report.html"
    rows = [f"{t},{HOSTILE if t % 2 else '=cmd()'}" for t in (3, 5, 9, 11, 12, 18, 22, 30)]
    source.write_text("\n".join(["<b>hours</b> $^$,group", *rows]))
    options = [
        "--formula",
        "`<b>hours</b> $^$` ~ group",
        "--report",
        page,
        "--notebook",
        tmp_path / "kept.ipynb",
    ]
    assert run(source, *options)[0] == 0
    soup = BeautifulSoup(page.read_text(encoding="utf-8"), "html.parser")
    assert not soup.select("script, b, i, link, a")
    assert all(text in soup.body.text for text in (HOSTILE, "=cmd()", source.name))
    assert "Not available" not in soup.body.text
    assert [image["src"][:11] for image in soup.select("img")] == ["data:image/"] * 5
    assert nbformat.read(tmp_path / "kept.ipynb", as_version=4).cells[-1].outputs


@pytest.mark.slow
def test_the_report_comes_out_with_no_estimate(run, tmp_path):
    assert run("field.txt", "--report", tmp_path / "field.html")[0] == 3
    text = (tmp_path / "field.html").read_text(encoding="utf-8")
    assert all(part in text for part in ("keeps rising", "Weibull", "10% of units fail by"))
    assert (text.count("data:image/png"), "Not available" in text) == (4, False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "expected"), [("file", "Units: 96"), ("fiel", "did you mean 'file'")]
)
def test_papermill_runs_the_notebook_and_a_misspelt_parameter_stops_it(
    root, tmp_path, name, expected
):
    notebooks = [root / "notebooks/your_data.ipynb", tmp_path / "out.ipynb"]
    parameters = [
        "-p",
        name,
        root / "data/examples/inspections.csv",
        "-p",
        "quantiles",
        "[0.01, 0.2]",
    ]
    done = subprocess.run(
        [sys.executable, "-m", "papermill", *notebooks, *parameters], capture_output=True
    )
    text = notebooks[1].read_text(encoding="utf-8")
    assert (done.returncode == 0) == ("B20 life" in text) == (name == "file")
    assert expected in text
    assert "Not available" not in text.replace("Not available: {", "")


def test_rounded_times_are_tested_with_rounded_resamples(run, tmp_path):
    times = (fl.BirnbaumSaunders(0.3, 100).sample(100, rng=0) / 10).round() * 10
    (file := tmp_path / "rounded.csv").write_text("\n".join(["hours", *map(str, times)]))
    _, out, err = run(file)
    assert "like the data, to the nearest 10" in " ".join(out.split())
    assert "Warning" not in err
    found = strict(run(file, "--json", "--seed", 7)[1])["fit_tests"]["ad"]
    assert found["pvalue"] == fl.goodness_of_fit(times, resolution=10, rng=7).pvalue
