import json

import numpy as np
import pytest
from scipy import optimize, stats

import fatiguelife as fl
from fatiguelife._cli.main import main

FEW = "hours,qty\n600,1\n900,1\n1100,2\n1900,1\n2600,1\n4200,1\n5000+,63\n"
NONE = "hours,qty\n100+,59\n"
ONE_AT_THE_END = NONE + "100,1\n"
ONE_LOOK = "lower,upper,qty\n0,10,5\n10,,7\n"


@pytest.fixture
def run(capsys, tmp_path):
    def run(text, *options):
        (tmp_path / "lives.csv").write_text(text)
        status = main(["analyse", str(tmp_path / "lives.csv"), *map(str, options)])
        out, err = capsys.readouterr()
        if "--json" in options:
            return status, json.loads(out, parse_constant=pytest.fail)
        return status, " ".join((out + err).split())

    return run


def test_with_no_finite_estimate_the_answers_are_the_limiting_laws(run):
    status, found = run(FEW, "--json", "--mission", 2000, "--quantiles", "0.01,0.5")
    times = [600, 900, 1100, 1100, 1900, 2600, 4200]

    def cost(kappa):  # half the units have Lévy's law
        law = stats.levy(scale=kappa)
        return -np.log(law.pdf(times) / 2).sum() - 63 * np.log(1 - law.cdf(5000) / 2)

    best = optimize.minimize_scalar(cost, bounds=(100, 1e5))
    law = stats.levy(scale=best.x)
    assert (status, found["loglik"], found["problems"]) == (3, None, {})
    assert found["supremum"] == pytest.approx(-best.fun)
    assert found["b10"]["estimate"] == pytest.approx(law.ppf(0.2))
    assert found["reliability"]["estimate"] == pytest.approx(1 - law.cdf(2000) / 2)
    first, median = found["quantiles"]
    assert first["low"] < law.ppf(0.02) < first["high"]
    assert (median["estimate"], median["high"]) == (None, None)
    assert median["low"] > 5000


def test_the_summary_says_what_is_known_without_pythons_advice(run):
    status, text = run(FEW)
    assert status == 3
    assert "but not how long most will last" in text
    assert "10% of units fail by 2,690" in text
    assert "boundary=" not in text


@pytest.mark.parametrize("text", [NONE, ONE_AT_THE_END, ONE_LOOK])
def test_a_question_with_no_answer_is_named_and_the_advice_answers_it(run, text):
    questions = "--mission", 8, "--quantiles", 0.01
    status, said = run(text, *questions)
    assert status == 3
    assert "The 0.01 quantile, the reliability and the B10 life could not be computed" in said
    assert "there is no estimate. If the shape is known, give it as --alpha" in said
    status, found = run(text, *questions, "--alpha", 0.5, "--json")
    assert status == (3 if text == NONE else 0)
    assert min(found["b10"]["low"], found["reliability"]["low"], found["quantiles"][0]["low"]) > 0
    assert list(found["problems"]) == ["test of fit"]
    assert "alpha" not in found["problems"]["test of fit"]


def test_each_shapes_bound_gives_no_failure_a_chance_of_one_in_twenty(run):
    found = run(NONE, "--alpha", 0.6, "--mission", 80, "--json")[1]
    assert (found["known_alpha"], found["b10"]["method"]) == (0.6, "exact")
    assert [one["alpha"] for one in found["by_shape"]] == pytest.approx([0.3, 0.4, 0.6, 0.9, 1.2])
    for one in found["by_shape"]:
        life = stats.fatiguelife(
            one["alpha"], scale=one["b10"] / stats.fatiguelife.ppf(0.1, one["alpha"])
        )
        assert life.sf(100) ** 59 == pytest.approx(0.05)
        assert life.sf(80) == pytest.approx(one["reliability"])
    assert "assumed alpha B10 life, 95% lower bound 0.3 " in run(NONE, "--alpha", 0.6)[1]


@pytest.mark.parametrize(("alpha", "doubted"), [(0.3, True), (0.8, False)])
def test_a_shape_that_the_data_contradict_is_said_to_be(run, root, alpha, doubted):
    text = (root / "data/examples/controls.csv").read_text()
    assert ("reject the assumed shape" in run(text, "--alpha", alpha)[1]) == doubted


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--alpha", -1], "the shape alpha"),
        (["--alpha", 1, "--formula", "hours ~ 1"], "one sample"),
    ],
)
def test_a_shape_that_cannot_apply_is_refused(run, options, message):
    status, said = run(FEW, *options)
    assert (status, message in said) == (2, True)


def test_a_regression_with_no_estimate_names_what_it_leaves_out(run):
    status, said = run("hours,x\n5+,1\n6+,2\n7+,3\n", "--formula", "hours ~ x", "--mission", 2)
    assert (status, "quantiles and reliability could not be computed" in said) == (3, True)


def test_inspections_get_calibrated_limits_and_a_test_of_fit(run, root):
    file = root / "data/examples/inspections.csv"
    found = run(file.read_text(), "--json")[1]
    assert (found["b10"]["method"], found["problems"]) == ("calibrated", {})
    assert "inspected at intervals of 27" in found["b10"]["note"]
    assert found["fit_tests"]["ad"]["pvalue"] == fl.goodness_of_fit(fl.read(file)).pvalue


@pytest.mark.slow
@pytest.mark.parametrize(("text", "figures"), [(NONE, 1), (ONE_AT_THE_END, 4)])
def test_the_report_shows_the_bounds_at_other_shapes(run, tmp_path, text, figures):
    run(text, "--alpha", 0.5, "--report", tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert ("assumed alpha" in page, "Error(" in page) == (True, False)
    assert page.count("data:image/png") == figures
