"""`fatiguelife audit ID`, with and without `--recompute`."""

import json
import re

import pandas as pd
import pytest

from fatiguelife import notebook
from fatiguelife._build import guard, recompute
from fatiguelife._cli.main import main
from fatiguelife._cli.recompute import differences

SIZE, ESTIMATE = "lemonte_ferrari2011-t1-001", "desmond2013-s81-001"


@pytest.fixture(autouse=True)
def in_the_workbook(root, monkeypatch):
    monkeypatch.chdir(root)
    monkeypatch.delenv("FATIGUELIFE_SCHEDULER", raising=False)


def stored(id):
    return notebook.ledger().query("id == @id").iloc[0].to_dict()


def fresh(capsys, id, *more):
    status = main(["audit", id, "--recompute", "--json", *more])
    out, err = capsys.readouterr()
    (row,) = json.loads(out)
    return status, row, err


def test_an_id_leads_to_its_code_study_and_finding(capsys, root):
    assert main(["audit", "cysneiros2008-t2-032"]) == 0
    out = capsys.readouterr().out
    path, line = re.search(r"Code: (\S+):(\d+)", out).groups()
    assert (root / path).read_text("utf-8").splitlines()[int(line) - 1].startswith("def size(")
    assert "Study: notebooks/simulations/adjusted_profile.py" in out
    assert all(part in out for part in ("Finding: The adjusted", "Bartlett-corrected", "found: 1"))
    main(["audit", "3.8421"])
    assert "rejects at the 5% level and ours" in capsys.readouterr().out


def test_every_place_in_the_ledger_is_the_start_of_some_code(root):
    ledger = notebook.ledger()
    assert (ledger.code != "").all()
    assert ((ledger.variant_code != "") == (ledger.variant != "")).all()
    for place in {*ledger.code, *ledger.variant_code} - {""}:
        path, line = place.split(":")
        code = (root / path).read_text("utf-8").splitlines()[int(line) - 1]
        assert re.match(r"\s*(def |lambda |@?ledger\.(stated|variant|not_checkable)\()", code)
    assert all((root / path).is_file() for path in set(ledger.study) - {""})
    assert (ledger.mcse[ledger.study != ""] != "").all()


@pytest.mark.slow
@pytest.mark.parametrize(
    "id",
    [
        *(f"cysneiros2008-{k}" for k in ("s4-001", "s7-005", "s6-003", "t2-032", "t3-001")),
        *(f"lemonte_ferrari2011-{k}" for k in ("t4-001", "s5-002", "t2-240", "t3-180", "s4-026")),
        *(f"desmond2013-{k}" for k in ("s81-003", "s81-011", "s82-022", "t2-005", "t3-024")),
        *(f"darijani2019-{k}" for k in ("t9-001", "s71-004", "t5-001", "t6-001", "t9-057")),
    ],
)
def test_a_fresh_row_is_the_ledgers(capsys, root, id):
    before = guard.contents(root, ["reports/audits", "reports/simulations", "reports/metrics"])
    status, row, said = fresh(capsys, id)
    assert (status, list(row.items())) == (0, list(stored(id).items()))
    assert "equals the ledger's" in said
    assert said.count("Simulating one cell") == bool(row["study"])
    assert guard.contents(root, list(before)) == before


@pytest.mark.slow
@pytest.mark.parametrize(
    "paper", ["cysneiros2008", "lemonte_ferrari2011", "desmond2013", "darijani2019"]
)
def test_the_cells_that_are_skipped_compute_no_number(root, tmp_path, paper):
    columns = ["id", "computed", "mcse", "verdict", "variants"]
    again, whole = recompute.audit_of(root, paper, tmp_path).rows(), notebook.verdicts(paper).rows()
    for rows in (again, whole):
        rows["variants"] = [{k: f"{v.value:.7g}" for k, v in one.items()} for one in rows.variants]
    pd.testing.assert_frame_equal(again[columns], whole[columns], rtol=1e-7)


def test_the_stored_results_are_not_trusted_and_nothing_is_written(capsys, workbook):
    path = workbook / "reports/simulations/gradient_tests.csv"
    pd.read_csv(path).assign(estimate=0.5).to_csv(path, index=False)
    before = guard.contents(workbook, ["reports", "notebooks", "scratch"])
    status, row, said = fresh(capsys, SIZE)
    assert (status, row) == (0, stored(SIZE))
    assert "tested = alpha, n = 20, censored = 0, alpha = 0.1" in said and "100%" in said
    assert guard.contents(workbook, ["reports", "notebooks", "scratch"]) == before


def test_another_seed_is_seen(capsys, workbook):
    params = workbook / "params.yaml"
    params.write_text(params.read_text().replace("seed: 1969", "seed: 1"))
    status, row, said = fresh(capsys, SIZE)
    assert (status, row["computed"] != stored(SIZE)["computed"]) == (1, True)
    assert f"the ledger has {stored(SIZE)['computed']}" in said


def test_a_wrong_ledger_is_seen_from_outside_the_workbook(capsys, tmp_path, monkeypatch):
    right = stored(ESTIMATE)
    pd.DataFrame([right | {"computed": "0.77199"}]).to_csv(tmp_path / "wrong.csv", index=False)
    monkeypatch.chdir(tmp_path)
    assert fresh(capsys, ESTIMATE, "--ledger", "wrong.csv")[:2] == (1, right)
    assert main(["audit", ESTIMATE, "--recompute", "--ledger", "wrong.csv"]) == 1
    assert "differs from the ledger's" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("ours", "theirs", "same"),
    [
        ("5.22", "5.2200", True),
        ("11.8", "11.8400", True),
        ("11.8", "11.8600", False),
        ("5.22", "5.23", False),
        ("5.22", "", False),
        ("5.22", "five", False),
    ],
)
def test_values_are_compared_to_the_digits_that_both_have(ours, theirs, same):
    row = {"printed": "5", "verdict": "reproduced", "variant_value": ""}
    assert (differences(row | {"computed": ours}, row | {"computed": theirs}) == []) == same


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "needs the id of one number"),
        (["1.0000"], r"\d\d+ rows match \(\w+-t\d"),
        (["123456.7"], "0 rows match"),
        (["desmond2013-t9-001"], "neither a number nor an id"),
        (["cysneiros2008-s5-014"], "cannot be recomputed. The paper reads"),
    ],
)
def test_a_refusal_names_its_cause(capsys, arguments, message):
    assert main(["audit", *arguments, "--recompute"]) == 2
    assert re.search(message, capsys.readouterr().err)
