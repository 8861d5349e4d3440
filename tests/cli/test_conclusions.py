"""What the command claims, and under which distribution."""

import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import fatiguelife as fl
from fatiguelife._analysis import conclusions
from fatiguelife._analysis.wording import rounded_outward, with_flags

FILES = Path(__file__).parents[1] / "files"
LAWS = ["birnbaum_saunders", "weibull", "lognormal"]
# A young fleet whose few failures are spread too widely for the Birnbaum–Saunders distribution.
FLEET = "hours,qty\n60,1\n300,1\n450,1\n900,1\n1100,1\n1600,1\n400+,700\n1000+,500\n2000+,60\n"
BOLTZMANN = 8.617333262e-5
rough_bounds = pytest.mark.usefixtures("rough_bounds")


def number_after(phrase, said):
    return float(re.search(rf"{phrase} ([\d,.e-]+\d)", said)[1].replace(",", ""))


def test_each_question_is_answered_under_each_distribution(analyse, root):
    file = root / "data/examples/controls.csv"
    found, sample = (
        analyse(file, "--mission", 80, "--quantiles", 0.05, "--json").json,
        fl.read(file),
    )
    assert list(found["by_law"]) == LAWS
    assert found["by_law"][LAWS[0]] == {k: found[k] for k in ("b10", "quantiles", "reliability")}
    data = stats.CensoredData.right_censored(
        *np.repeat([sample.times, ~sample.failed], sample.counts, 1)
    )
    for law, family in [("weibull", stats.weibull_min), ("lognormal", stats.lognorm)]:
        life, own = family(*family.fit(data, floc=0)), found["by_law"][law]
        assert own["reliability"]["estimate"] == pytest.approx(life.sf(80), rel=1e-4)
        assert own["quantiles"][0]["estimate"] == pytest.approx(life.ppf(0.05), rel=1e-3)
        assert own["b10"]["low"] == fl.fit_rival(sample, law).quantile(0.1, side="lower").low


def test_no_confidence_comes_from_a_distribution_that_is_clearly_beaten(analyse):
    run, found = (
        analyse("--mission", 8000, text=FLEET),
        analyse("--mission", 8000, "--json", text=FLEET).json,
    )
    assert {"weibull", "boundary"} <= set(found["rejected_by"])
    assert any("fits clearly better" in warning for warning in found["warnings"])
    claims = re.findall(r"With 95% confidence.*?\((.*?)\)", run.said)
    assert (len(claims), "Birnbaum-Saunders" in claims) == (2, False)
    bounds = {law: found["by_law"][law]["reliability"]["low"] for law in LAWS[1:]}
    stated = number_after("reliability at 8,000 is at least", run.said)
    assert 0.9 * min(bounds.values()) <= stated <= min(bounds.values())
    assert claims[1].lower() == min(bounds, key=bounds.get)
    assert ("contradict" in run.said, "not reject" in run.said) == (True, False)
    assert "4 times the age of the oldest unit" in run.said


def test_nor_from_one_that_a_test_rejects(analyse):
    two_kinds = np.r_[np.linspace(90, 110, 20), np.linspace(380, 420, 20)]
    run = analyse(text=pd.DataFrame({"hours": two_kinds}).to_csv(index=False))
    assert ("test rejects" in run.said, "% confidence," in run.said) == (True, False)
    assert "The smallest lower bound on the B10 life is" in run.said


def test_an_assumed_shape_gives_the_bound_unless_the_data_reject_it(analyse, root):
    file = root / "data/examples/controls.csv"
    claims = [
        re.findall(r"With 95% confidence.*?\((.*?)\)", analyse(file, "--alpha", alpha).said)
        for alpha in (0.8, 0.3)
    ]
    assert claims[0] == ["Birnbaum-Saunders"]
    assert claims[1] in (["Weibull"], ["lognormal"])


@rough_bounds
def test_the_distributions_are_compared_on_the_probability_of_failure(analyse, root):
    arguments = root / "data/examples/controls.csv", "--mission", 15
    found = analyse(*arguments, "--json").json["by_law"]
    failing = [1 - found[law]["reliability"]["estimate"] for law in LAWS]
    pattern = r"probability of failure by time 15 .*?\. The choice .*?\. [A-Z]"
    sentence = re.search(pattern, analyse(*arguments).said)[0]
    assert number_after("factor of", sentence) == pytest.approx(
        max(failing) / min(failing), rel=0.05
    )


@rough_bounds
@pytest.mark.parametrize(
    ("side", "kinds"),
    [
        ([], ["confidence interval", "lower confidence bound"] * 2),
        (["--side", "lower"], ["lower confidence bound"] * 4),
        (["--side", "upper"], ["upper confidence bound"] * 4),
        (["--side", "both"], ["confidence interval"] * 4),
    ],
)
def test_each_row_says_what_kind_of_bound_it_has(analyse, root, side, kinds):
    options = "--level", 0.9, "--quantiles", "0.5,0.05", "--mission", 80, *side
    run = analyse(root / "data/examples/sustainers.csv", *options)
    rows = re.findall(r"^(\S+) (?:life|at 80), 90% (\S+(?: \S+)+)", run.text, re.MULTILINE)
    assert rows == list(zip(["B5", "B10", "B50", "reliability"], kinds, strict=True))


@pytest.mark.parametrize(
    ("value", "error", "end", "is_chance", "shown"),
    [
        (11917, 200, "low", False, 11000),
        (11917, 60, "low", False, 11900),
        (11917, 60, "high", False, 12000),
        (11917, np.inf, "low", False, 11000),
        (-13.25, 0.3, "low", False, -14),
        (0.99812, 2e-4, "low", True, 0.998),
        (0.99812, 0.1, "high", True, 0.999),
        (0.698, 0.012, "low", True, 0.69),
        (11917, 0, "low", False, 11917),
    ],
)
def test_a_simulated_bound_is_rounded_outward(value, error, end, is_chance, shown):
    assert rounded_outward(value, error, end, is_chance=is_chance) == pytest.approx(shown)


def test_the_summary_has_the_digits_that_hold_and_the_json_has_all(analyse, root):
    file = root / "data/examples/sustainers.csv"
    b10 = analyse(file, "--json").json["b10"]
    shown = number_after("B10 life, 95% lower confidence bound", analyse(file).said)
    assert shown != b10["low"]
    assert 0 < b10["low"] - shown < 10 * b10["mcse"][0]


@rough_bounds
@pytest.mark.parametrize("options", [[], ["--formula", "hours ~ x"]])
def test_the_summary_says_once_how_its_intervals_were_made(analyse, options):
    """With so many settings and no --at, a regression has intervals only for its parameters."""
    text = "hours,x\n12,1\n9,2\n15,3\n8,4\n11,5\n14,6\n10,7"
    assert analyse(*options, text=text).said.count("bootstrap of the signed likelihood root") == 1


def test_the_manual_shows_what_the_command_prints(analyse, root):
    run = analyse(root / "data/examples/controls.csv", "--mission", 80)
    assert run.text in (root / "docs/your-data.md").read_text(encoding="utf-8")


@rough_bounds
def test_an_interaction_gives_an_activation_energy_at_each_voltage(analyse):
    frame = pd.read_csv(FILES / "interaction.csv")
    medians = frame.groupby(["volts", "celsius"]).hours.agg(lambda t: np.exp(np.log(t).mean()))
    gap = 1 / (BOLTZMANN * 358.15) - 1 / (BOLTZMANN * 398.15)
    rough = [np.log(medians[volts, 85] / medians[volts, 125]) / gap for volts in (10, 20)]
    assert rough == pytest.approx([0.657, 0.711], abs=0.005)
    formula = "hours ~ arrhenius(celsius)*log(volts)"
    run = analyse(FILES / "interaction.csv", "--formula", formula, "--at", "celsius=85,volts=10")
    assert "is 0.657 eV at volts = 10 and 0.711 eV at volts = 20" in run.said
    assert "varies as volts to the power -1.67 at celsius = 85" in run.said


STRESS = np.repeat([100.0, 120, 140, 160], 6)
SCATTER = np.exp(0.1 * np.tile(stats.norm.ppf((np.arange(6) + 0.5) / 6), 4))


def coupons(medians, end=np.inf):
    lives = medians * SCATTER
    return pd.DataFrame({"s": STRESS, "n": lives.clip(max=end), "failed": lives < end}).to_csv(
        index=False
    )


@rough_bounds
@pytest.mark.parametrize(
    ("terms", "power"),
    [("log(s)", -3), ("log10(s)", -3), ("log(s - 50)", None), ("log(s) + I(log(s)**2)", None)],
)
def test_a_power_is_stated_only_where_the_terms_make_one(analyse, terms, power):
    options = "--formula", f"n ~ {terms}", "--at", "s=120", "--json"
    effects = analyse(*options, text=coupons(1e9 * STRESS**-3)).json["effects"]
    assert [one["value"] for one in effects] == pytest.approx([power] if power else [], abs=1e-6)


@rough_bounds
@pytest.mark.parametrize(("stress", "warned"), [(100, True), (135, False)])
def test_a_prediction_where_nothing_failed_is_warned_of(analyse, stress, warned):
    text = coupons(1e20 * STRESS**-8, end=1500)
    found = analyse("--formula", "n ~ log(s)", "--at", f"s={stress}", "--json", text=text).json
    assert ["from 140 to 160" in one for one in found["warnings"]] == [True] * warned
    assert list(found["predictions"][0]["by_law"]) == LAWS


@rough_bounds
@pytest.mark.parametrize(("stress", "warned"), [(185, True), (162, False), (90, False)])
def test_a_curve_that_turns_back_is_warned_of(analyse, stress, warned):
    text = coupons(100 * np.exp(((STRESS - 165) / 40) ** 2))
    run = analyse("--formula", "n ~ s + I(s**2)", "--at", f"s={stress}", text=text)
    assert ("WARNING: The fitted curve turns back" in run.said) == warned


def test_the_advice_for_a_group_with_no_failure_runs(analyse):
    text = "days,lot\n5,a\n7,a\n8,a\n11,a\n" + "9+,b\n" * 4
    assert "with --where and --alpha but no --by" in analyse("--by", "lot", text=text).said
    found = analyse("--where", "lot=b", "--alpha", 0.5, "--json", text=text).json
    assert found["b10"]["low"] > 0


@rough_bounds
@pytest.mark.parametrize("options", [["--by", 2], ["--formula", "hours ~ lot"]])
def test_a_name_that_looks_like_an_option_stays_as_written(analyse, options):
    rows = [f"{t * k},`level=0.5`{k}" for k in (1, 2) for t in (70, 85, 100, 110, 130)]
    run = analyse(*options, text="\n".join(["hours,lot", *rows]))
    assert ("`level=0.5`1" in run.said, "--level" in run.said) == (True, False)


def test_only_the_librarys_own_options_become_flags():
    message = """the unit's '`by=`' or "it's `n=`" needs `end=` or `scheme="type2"`"""
    assert (
        with_flags(message) == """the unit's '`by=`' or "it's `n=`" needs --end or --scheme type2"""
    )


def test_the_bound_that_is_quoted_is_the_smallest_in_the_table():
    def answer(low, error):
        return {"low": low, "high": None, "mcse": (error, 0), "side": "lower"}

    answers = {"lognormal": answer(14.6, 0.3), "weibull": answer(14.15, 0.05)}
    assert str(conclusions._most_cautious(answers, "low")) == "14 (lognormal)"


@rough_bounds
def test_inspection_counts_by_plant_are_not_taken_for_repairs(analyse):
    rows = ["0,1,2,A", "1,2,3,A", "2,,70,A", "0,1,1,B", "1,2,4,B", "2,,60,B", "0,1,2,C", "1,,80,C"]
    found = analyse(text="\n".join(["lower,upper,count,plant", *rows]))
    assert ("Units: 222" in found.said, "recurrent" in found.said) == (True, False)
