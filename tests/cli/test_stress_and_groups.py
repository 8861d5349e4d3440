import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from scipy import stats

import fatiguelife as fl
from fatiguelife.notebook import _stress_plots

pytestmark = pytest.mark.usefixtures("rough_bounds")

FORMULA = "--formula", "cycles ~ log(MPa)"
MPA = np.repeat([200, 250, 300, 400], 12)
HOSTILE = "<script>alert(1)</script> $\\bad{$ `x=`"


def coupons(log_medians, alpha=0.3, stress=MPA, errors=None):
    """Every twelve units have the twelve evenly spaced normal scores, in a mixed order."""
    scores = stats.norm.ppf((np.arange(stress.size) * 5 % 12 + 0.5) / 12)
    errors = 2 * np.arcsinh(alpha * scores / 2) if errors is None else errors
    return pd.DataFrame({"MPa": stress, "cycles": np.exp(log_medians + errors)}).to_csv(index=False)


LINE = 40 - 5 * np.log(MPA)
OWN = np.linspace(200, 400, 48)
SKEWED = -stats.expon.ppf((np.arange(48) * 5 % 12 + 0.5) / 12) / 2


@pytest.mark.parametrize(
    ("text", "doubted"),
    [
        (coupons(LINE), set()),
        (coupons(LINE + (MPA == 250)), {"formula"}),
        (coupons(LINE, np.where(MPA == 200, 0.6, 0.2)), {"shape"}),
        (coupons(LINE, errors=SKEWED), {"law"}),
        (coupons(9 + ((OWN - 400) / 100) ** 2, stress=OWN), {"formula"}),
    ],
    ids=["sound", "kinked", "fanned", "skewed", "curved"],
)
def test_a_regression_is_put_to_the_test(analyse, text, doubted):
    tests = analyse(*FORMULA, "--json", text=text).json["model_tests"]
    rejected = {name for name, test in tests.items() if test["pvalue"] <= 0.05}
    assert (
        doubted <= rejected
        if doubted
        else (set(tests), rejected) == ({"formula", "shape", "law"}, set())
    )


def test_a_line_through_two_levels_is_not_said_to_have_passed(analyse):
    run = analyse(*FORMULA, text=coupons(LINE[:24], stress=MPA[:24]))
    assert "could not be computed: the formula can exactly match the 2 settings" in run.said
    assert "lack-of-fit test" not in run.said


def test_a_law_that_matches_two_inspections_is_not_said_to_have_passed(analyse):
    run = analyse(text="lower,upper,qty\n0,5,4\n5,9,7\n9,,6")
    assert "goodness-of-fit test could not be computed" in run.said
    assert "not reject" not in run.said


def test_a_wild_life_is_pointed_out(analyse):
    text = coupons(LINE - 2.5 * (np.arange(48) == 20))
    found = analyse(*FORMULA, "--json", text=text).json["outlier"]
    assert found["time"] == pytest.approx(float(text.splitlines()[21].split(",")[1]))
    assert found["score"] < -4


@pytest.mark.parametrize(
    ("stress", "words"),
    [(300, None), (180, "lie outside"), (60, "far outside"), (700, "far outside")],
)
def test_a_prediction_says_how_far_it_reaches(analyse, stress, words):
    run = analyse(*FORMULA, "--at", f"MPa={stress}", text=coupons(LINE))
    assert words in run.said if words else "outside" not in run.said
    assert ("WARNING" in run.said) == ("from 200 to 400" in run.said) == (words == "far outside")


def test_a_better_law_comes_first_and_a_large_gap_is_a_factor(analyse):
    lives = [0.2, 700, 1500, 2600, 3100, 4400, 5200, 6900, 8100, 9400, 9900, 12000]
    run = analyse(text="\n".join(["hours", *map(str, lives)]))
    weibull = stats.weibull_min(*stats.weibull_min.fit(lives, floc=0))
    assert run.text.splitlines()[2].startswith("The Weibull distribution fits")
    assert f"({weibull.logpdf(lives).sum():.2f} against" in run.said
    factor = weibull.ppf(0.1) / fl.fit(lives).distribution.quantile(0.1)
    assert f"changes it by a factor of {float(f'{factor:.2g}'):,.0f}." in run.said


GROUPS = {"lot 10": [52, 57, 66, 68, 75, 83], "lot 2": [21, 24, 26, 34, 35, 38, 40]}


def grouped(groups, header="days,lot"):
    return "\n".join([header, *(f"{t},{name}" for name, lives in groups.items() for t in lives)])


def test_groups_are_fitted_apart_and_compared(analyse):
    first = analyse(text=grouped(GROUPS))
    found = analyse(*first.commands[0], "--json").json
    assert (found["status"], found["alpha"], found["b10"], found["warnings"]) == (
        "ok",
        None,
        None,
        [],
    )
    assert [group["name"] for group in found["groups"]] == ["lot 2", "lot 10"]
    apart = 0
    for group in found["groups"]:
        alpha, _, beta = stats.fatiguelife.fit(lives := GROUPS[group["name"]], floc=0)
        assert [group["alpha"], group["beta"]] == pytest.approx([alpha, beta], rel=1e-3)
        apart += stats.fatiguelife(alpha, scale=beta).logpdf(lives).sum()
    every = np.concatenate(list(GROUPS.values()))
    pooled = stats.fatiguelife(*stats.fatiguelife.fit(every, floc=0)).logpdf(every).sum()
    assert found["comparison"]["both"]["statistic"] == pytest.approx(2 * (apart - pooled), rel=1e-4)
    assert found["comparison"]["scale"]["pvalue"] < 0.01 < found["comparison"]["shape"]["pvalue"]


def test_a_group_with_no_failure_is_still_compared(analyse):
    run = analyse("--by", "lot", text=grouped(GROUPS | {"new": ["90+"] * 8}))
    assert run.status == 3
    assert "There is no finite maximum likelihood estimate in group 'new'" in run.said
    assert "the medians differ significantly" in run.said


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--by", "lot", "--where", "lot=lot 2"], "from 2 to 20 groups"),
        (["--by", "lot", "--formula", "days ~ 1"], "cannot be combined with --formula"),
        (["--by", "lot", "--n", 40, "--end", 90], "--n does not apply"),
        (["--by", "days", "--time", "days"], "two purposes"),
    ],
)
def test_a_comparison_that_cannot_be_made_is_refused(analyse, options, message):
    run = analyse(*options, text=grouped(GROUPS))
    assert (run.status, message in run.said) == (2, True)


def test_a_column_that_follows_the_stress_moves_with_it_along_the_curves():
    stress, finish = _stress_plots.Stress("x", False, None), np.tile([0.0, 1.0], 24)
    path = _stress_plots._path(stress, {"x": OWN, "square": OWN**2, "finish": finish}, [])
    assert all(at == {"x": at["x"], "square": at["x"] ** 2} for at in path)
    assert (path[0]["x"], path[-1]["x"]) == (200, 400)


def page(tmp_path):
    soup = BeautifulSoup((tmp_path / "out.html").read_text(encoding="utf-8"), "html.parser")
    assert not soup.select("script, b, i, link, a")
    assert "Not available" not in soup.body.text
    assert str(tmp_path) not in soup.body.text
    return soup, [image["alt"] for image in soup.select("img")]


@pytest.mark.slow
def test_the_report_of_groups(analyse, tmp_path):
    groups = dict(zip([HOSTILE, "_<i>b</i>"], GROUPS.values(), strict=True))
    text = grouped(groups, "<b>days</b> $^$,<i>lot</i>")
    assert analyse("--by", 2, "--report", "out.html", text=text).status == 0
    soup, figures = page(tmp_path)
    assert "<script>alert(1)</script> $" in soup.body.text
    assert figures[0].startswith("A probability plot for each group")
    assert "The medians are equal" in soup.body.text


@pytest.mark.slow
def test_a_warning_stands_at_the_top_of_the_report_with_its_command(analyse, tmp_path):
    analyse("--report", "out.html", text=coupons(LINE).replace("MPa", "<b>MPa</b>"))
    soup, _ = page(tmp_path)
    assert soup.select_one("p").text.startswith(
        "Warning. The lifetimes depend on column '<b>MPa</b>'"
    )
    assert soup.select_one("pre").text.endswith("--formula 'cycles ~ log(`<b>MPa</b>`)'")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("term", "name"),
    [("log(`$^$ <b>`)", "the S–N plot"), ("arrhenius(`$^$ <b>`)", "Arrhenius plot")],
)
def test_the_report_of_life_against_stress(analyse, tmp_path, term, name):
    text = coupons(LINE).replace("MPa", "$^$ <b>")
    analyse("--formula", f"cycles ~ {term}", "--runout", 8e5, "--report", "out.html", text=text)
    soup, figures = page(tmp_path)
    wanted = [name, "probability plot for each setting", "residuals"]
    assert all(words in figure for words, figure in zip(wanted, figures, strict=False))
    assert all(words in soup.body.text for words in ("Weibull", "The shapes are equal"))
