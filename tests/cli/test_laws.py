"""The whole analysis under a chosen distribution."""

import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from scipy import stats

import fatiguelife as fl
from fatiguelife._model.distributions import registry
from fatiguelife._model.distributions.weibull import Weibull
from fatiguelife.notebook import _method

pytestmark = pytest.mark.usefixtures("rough_bounds")

RANKS = (np.arange(24) * 7 % 24 + 0.5) / 24
LIVES = stats.weibull_min(1.5, scale=100).ppf(RANKS)
MPA = np.repeat([200.0, 300, 400], 8)
COUPONS = pd.DataFrame({"MPa": MPA, "cycles": LIVES * (MPA / 400) ** -4})
ONE_SAMPLE = pd.DataFrame({"hours": LIVES}).to_csv(index=False)
# A young fleet, for which the Birnbaum–Saunders distribution has no finite estimate.
FLEET = "hours,qty\n60,1\n300,1\n450,1\n900,1\n1100,1\n1600,1\n400+,700\n1000+,500\n2000+,60\n"


def test_one_sample_is_analysed_under_the_weibull_distribution(analyse):
    found = analyse("--law", "weibull", "--json", text=ONE_SAMPLE).json
    shape, _, scale = stats.weibull_min.fit(LIVES, floc=0)
    life, own = stats.weibull_min(shape, scale=scale), fl.fit(LIVES)
    estimates = {name: one["estimate"] for name, one in found["intervals"].items()}
    expected = {"shape": shape, "scale": scale, "median": life.median()}
    assert estimates == pytest.approx(expected, rel=1e-4)
    assert [found[key] for key in ("law", "alpha", "beta")] == ["weibull", None, None]
    assert [found["loglik"], found["median"], found["b10"]["estimate"]] == pytest.approx(
        [life.logpdf(LIVES).sum(), life.median(), life.ppf(0.1)], rel=1e-4
    )
    assert list(found["by_law"]) == ["weibull", "birnbaum_saunders", "lognormal"]
    assert list(found["rival_loglik"]) == list(found["rival_b10"]) == list(found["by_law"])[1:]
    assert found["rival_loglik"]["birnbaum_saunders"] == pytest.approx(own.loglik)
    assert found["fit_tests"]["ad"]["pvalue"] == fl.goodness_of_fit(LIVES, law="weibull").pvalue


def test_the_sentences_name_the_chosen_distribution(analyse):
    said = analyse("--law", "lognormal", text=ONE_SAMPLE).said
    assert said.startswith("Lognormal analysis of")
    assert "Under the lognormal distribution, an estimated 10%" in said
    assert "does not reject the lognormal distribution" in said
    assert ("shape sigma" in said, "Saunders distribution" in said) == (True, False)


def test_the_warning_of_a_better_distribution_has_a_command_that_runs(analyse):
    first = analyse("--level", 0.9, "--alpha", 0.3, text=FLEET)
    (command,) = first.commands
    found = analyse(*command, "--json").json
    assert (found["law"] in ("weibull", "lognormal"), found["level"]) == (True, 0.9)
    assert f"(log-likelihood {found['loglik']:.2f})" in first.said
    assert (found["status"], found["rival_limits"]) == ("ok", ["birnbaum_saunders"])
    assert "Saunders distribution has no finite maximum" in analyse(*command).said


def test_the_default_distribution_can_be_the_one_that_fits_clearly_better(analyse):
    lives = fl.BirnbaumSaunders(2.0).quantile((np.arange(100) + 0.5) / 100)
    run = analyse("--law", "weibull", text=pd.DataFrame({"hours": lives}).to_csv(index=False))
    assert "Do not rely on the Weibull estimates" in run.said
    assert run.commands == [["my lives.csv", "--law", "birnbaum_saunders"]]
    assert "(Weibull). The differences" not in run.said


def test_a_suggested_regression_is_fitted_and_tested_under_the_chosen_distribution(analyse):
    first = analyse("--law", "weibull", text=COUPONS.to_csv(index=False))
    command = next(one for one in first.commands if "cycles ~ log(MPa)" in one)
    found = analyse(*command, "--at", "MPa=250", "--json").json
    model = fl.regress_rival("cycles ~ log(MPa)", COUPONS, "weibull")
    assert f"log(MPa) (log-likelihood {model.loglik:.2f})" in first.said
    assert list(found["intervals"]) == ["sigma", "Intercept", "log(MPa)"]
    assert found["effects"][0]["value"] == pytest.approx(model.coef["log(MPa)"])
    for key, part in {"formula": "scale", "shape": "shape", "law": "distribution"}.items():
        statistic = model.lack_of_fit(part).statistic
        assert found["model_tests"][key]["statistic"] == pytest.approx(statistic)


def test_groups_are_compared_under_the_chosen_distribution(analyse):
    found = analyse("--law", "lognormal", "--by", "MPa", "--json", text=COUPONS.to_csv(index=False))
    logs = np.log(COUPONS.cycles)
    within = (logs - logs.groupby(MPA).transform("mean")).var()
    statistic = found.json["comparison"]["scale"]["statistic"]
    assert statistic == pytest.approx(24 * np.log(logs.var() / within))
    medians = [group["median"] for group in found.json["groups"]]
    assert medians == pytest.approx(np.exp(logs.groupby(MPA).mean()).tolist())


def test_a_distribution_that_is_added_to_the_registry_can_be_chosen(analyse, monkeypatch):
    class Added(Weibull):
        """The logarithm of T has an extreme value distribution."""

        name, title = "added", "newly added"

    monkeypatch.setitem(registry.FAMILIES, "added", Added)
    run = analyse("--law", "added", text=ONE_SAMPLE)
    assert (run.status, run.said.startswith("Newly added analysis")) == (0, True)
    assert "not reject the newly added distribution" in run.said
    (row,) = (line.split()[1:] for line in run.text.splitlines() if line.startswith("log-lik"))
    assert (len(row), row[0]) == (4, row[2])
    assert "an extreme value" in _method.described(Added(), varying_shape=False)


def test_with_no_failure_the_reason_is_that_of_the_chosen_distribution(analyse):
    run = analyse("--law", "weibull", text="hours,qty\n100+,59")
    assert (run.status, "There is no failure" in run.said) == (3, True)
    assert "--alpha" not in run.said


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--law", "gamma"], "must be one of 'birnbaum_saunders', 'weibull'"),
        (["--law", "student:x"], "degrees of freedom"),
        (["--law", "weibull", "--alpha", 1], "cannot be combined with another --law"),
    ],
)
def test_a_distribution_that_cannot_be_used_is_refused(analyse, options, message):
    run = analyse(*options, text=ONE_SAMPLE)
    assert (run.status, message in run.said) == (2, True)


def test_the_options_are_parsed_without_numpy():
    script = "import sys; from fatiguelife._cli.main import parser\n"
    script += "parser().parse_args(['analyse', 'a', '--law', 'x']); print('numpy' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "False\n"


def test_a_table_passes_on_the_shape_and_the_distribution():
    table, formula = fl.read_table(COUPONS), "cycles ~ log(MPa)"
    expected = fl.regress_rival(formula, COUPONS, "weibull", shape="MPa")
    assert table.regress(formula, shape="MPa", law="weibull").loglik == pytest.approx(
        expected.loglik
    )
    assert list(table.regress(formula, shape="MPa").shape_coef.index) == ["Intercept", "MPa"]


@pytest.mark.slow
def test_the_report_is_under_the_chosen_distribution(analyse, tmp_path):
    assert analyse("--law", "weibull", "--report", "out.html", text=ONE_SAMPLE).status == 0
    soup = BeautifulSoup((tmp_path / "out.html").read_text(encoding="utf-8"), "html.parser")
    text = " ".join(soup.body.text.split())
    assert "Under the Weibull distribution, the fraction" in text
    assert "evidence against the Weibull distribution" in text
    assert not any(words in text for words in ("Not available", "Birnbaum–Saunders"))
    assert len(soup.select("img")) == 5
