import json
import re

import pandas as pd
import pytest

from fatiguelife._cli.main import main
from fatiguelife.audit._check import questions


@pytest.fixture
def run(tmp_path, root, capsys):
    def checking(text, *options, data="data/lifetimes/mice.csv", encoding="utf-8"):
        (tmp_path / "numbers.csv").write_text(text, encoding=encoding)
        status = main(
            ["check", str(tmp_path / "numbers.csv"), "--data", str(root / data), *options]
        )
        return status, *capsys.readouterr()

    return checking


def test_the_slip_of_the_mice_is_found_from_their_numbers_and_deaths_alone(run, root, tmp_path):
    (tmp_path / "deaths.txt").write_text("41\n44\n46\n54\n55\n58\n60\n")
    numbers = (root / "data/examples/mice_printed.csv").read_text()
    options = "--n", "10", "--scheme", "type2"
    status, out, _ = run(numbers, *options, "--json", data=tmp_path / "deaths.txt")
    rows, ledger = pd.DataFrame(json.loads(out)), pd.read_csv(root / "reports/audit.csv", dtype=str)
    mice = ledger[ledger.quantity.str.contains("data=mice")]
    assert (status, list(rows)) == (0, list(ledger))
    for name in ("printed", "computed", "verdict", "variant_value", "conclusion_changes"):
        assert rows[name].tolist() == mice[name].tolist()
    assert set(rows.variant) == {"Censored units omitted"}
    assert "failures: 7; right-censored (suspensions): 3" in run(numbers)[1]


def test_the_output_defines_just_the_verdicts_that_it_uses(run):
    out = run("quantity,printed\nalpha,0.1833\nbeta,50.7\n")[1]
    assert re.findall(r"^([a-z_]+): the ", out, re.MULTILINE) == ["reproduced", "explained"]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("quantity,printed\nalpha,0.1833\nloglik,-28.12\n", "utf-8-sig"),
        ("Quantity;Printed\r\nalpha;0,1833\r\n;\r\nloglik;−28,12\r\n", "utf-16"),
        (
            "Table 3\nprinted\tquantity\tremarks\n.1833\talpha\tsee, p. 2\n-2.812e1\tloglik\t\n",
            "utf-8",
        ),
        ('# Mice\n"quantity", "printed"\n"alpha","0,1833"\n loglik , - 28.12\n', "utf-8"),
    ],
)
def test_the_usual_forms_of_the_file(run, text, encoding):
    rows = json.loads(run(text, "--json", encoding=encoding)[1])
    assert [row["verdict"] for row in rows] == ["reproduced"] * 2


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("shape,,1", "quantities are: alpha, alpha_se"),
        ("se_alpha,,1", "Did you mean alpha_se?"),
        ("alpha,,", "printed must be a number"),
        ("alpha,,nan", "printed must be a number"),
        ("alpha,,1e999", "printed must be a number"),
        ('beta,,"1,391"', "thousands or a decimal"),
        ("alpha,,0,18", "no header"),
        ("quantile,,40", "needs the setting p="),
        ("quantile,p=10,40", "between 0 and 1"),
        ("quantile,p=0.1 p=0.2,40", "twice"),
        ("alpha,level=0.9,1", "no setting 'level'"),
        ("alpha_low,profile,1", "name=value"),
        ("alpha_low,method=exact,1", "'wald', 'wald_log'"),
        ("pvalue,tested=alpha,0.1", "hypothesis="),
        ("pvalue,tested=alpha hypothesis=-1,0.1", "positive"),
        ("coefficient,term=x,1", "--formula"),
    ],
)
def test_a_bad_row_is_named_with_its_cause(run, row, cause):
    status, out, error = run(f"quantity,settings,printed\nalpha,,0.18\n{row}\n")
    assert (status, out) == (2, "")
    assert error.startswith("error: numbers.csv, row 3: ")
    assert cause in error


@pytest.mark.parametrize(
    "text",
    [
        "",
        "alpha,0.18\n",
        "quantity,printed\n",
        "quantity,printed,setting\nalpha,1,\n",
        "PK\x03\x04",
    ],
)
def test_a_bad_file_is_refused(run, text):
    status, _, error = run(text)
    assert (status, "numbers.csv" in error) == (2, True)


def test_control_characters_cannot_act(run):
    text = "quantity,settings,printed\ncoefficient,term=\x1b[2J,1\n"
    assert "\x1b" not in "".join(run(text)[1:])


def test_the_manual_and_the_help_name_every_quantity_and_their_example_holds(run, root, capsys):
    page = (root / "docs/checking-a-paper.md").read_text("utf-8")
    with pytest.raises(SystemExit):
        main(["check", "--help"])
    usage = capsys.readouterr().out
    for name in (
        *questions.ESTIMATES,
        *questions.TESTS,
        *questions.LIKELIHOODS,
        *questions.DISTANCES,
    ):
        assert f"`{name}`" in page
        assert re.search(rf"\b{name}\b", usage)
    assert run(page.split("```text\n")[1].split("```")[0])[1].endswith("Numbers: 4 reproduced.\n")
