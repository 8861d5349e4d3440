import re

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fatiguelife._build.ledger import gather
from fatiguelife.audit import Ledger, Simulated, Value, Verdicts, lookup, verdict
from fatiguelife.audit import _published as published
from fatiguelife.audit._digits import with_tolerance
from fatiguelife.audit._verdicts import agrees, within


def ledger_of(tmp_path, *printed, replications=""):
    rows = [
        f"p-{k},Table 1,p-value,k={k},{value},{replications}" for k, value in enumerate(printed)
    ]
    path = tmp_path / "paper.csv"
    path.write_text("\n".join(["id,location,quantity,settings,printed,replications", *rows]))
    return Ledger("paper", path)


@pytest.mark.parametrize(
    ("printed", "expected", "changes"),
    [
        ("0.0486", "reproduced", False),
        ("0.0487", "reproduced", False),
        ("0.0488", "differs", False),
        ("0.05", "reproduced", False),
        ("0.0500", "differs", True),
        ("0.0712", "explained", True),
    ],
)
def test_a_changed_printed_value_changes_its_verdict(tmp_path, printed, expected, changes):
    ledger = ledger_of(tmp_path, printed)
    ledger.stated(thresholds=[0.05])(lambda k: 0.04863)
    ledger.variant("a slip")(lambda k: 0.07118)
    row = ledger.rows().iloc[0]
    assert (row.verdict, row.conclusion_changes, row.computed) == (expected, changes, 0.04863)
    assert row.variant == ("a slip" if expected == "explained" else "")
    assert ("does not match: a slip" in row.note) == (expected == "differs")


def test_the_error_counts_both_simulations(tmp_path):
    ledger = ledger_of(tmp_path, "5.00", replications=1000)
    ledger.stated()(lambda k: Simulated(5.5, 0.2, 8000))
    assert ledger.rows()[["mcse", "own_mcse"]].iloc[0].tolist() == pytest.approx([0.6, 0.2])


@pytest.mark.parametrize(("ours", "changes"), [(0.0969, False), (0.08, True)])
def test_noise_does_not_change_a_conclusion(tmp_path, ours, changes):
    ledger = ledger_of(tmp_path, "0.99", replications=10_000)
    ledger.stated(thresholds=[0.1])(lambda k: Simulated(ours, 0.003, 10_000))
    assert ledger.rows().conclusion_changes.item() == changes


def test_proofs_and_conclusions_mark_only_rows_that_are_not_reproduced(tmp_path):
    ledger = ledger_of(tmp_path, "1.0", "2.0")
    ledger.stated()(lambda k: 1)
    ledger.impossible("Both cannot be.")
    ledger.decisive()
    ledger.column("Both")
    rows = ledger.rows()
    assert rows.impossible.tolist() == ["", "Both cannot be."]
    assert rows.conclusion_changes.tolist() == [False, True]
    assert rows.verdict.tolist() == ["reproduced", "differs"]
    assert ledger.rows(k=0).column_verdict.item() == "differs"
    assert "not reproduce its column" in rows.note[0]


def test_a_search_cannot_report_what_it_did_not_find(tmp_path):
    ledger = ledger_of(tmp_path, "1.0", "2.0")
    wrong = {"one": lambda k: 1, "nine": lambda k: 9}
    failed, found = ledger.search(wrong), ledger.search(wrong | {"right": lambda k: k + 1})
    assert failed.failure == (
        "We tried 2 candidate calculations (one; nine) on 2 of the paper's numbers, "
        "and the best matched only 1 of them."
    )
    assert (found.fitting, "One candidate gave both" in found.origin) == (["right"], True)
    with pytest.raises(LookupError):
        _ = failed.origin
    with pytest.raises(LookupError):
        _ = found.failure


@given(st.floats(-3, 3), st.floats(1e-3, 1), st.floats(-1e-3, 1e-3))
def test_rounding_never_turns_a_close_call(gap, error, margin):
    value, allowed = 5.25 + gap, abs(gap) * (1 + margin)
    shown, limit = with_tolerance("5.25", Value(value, own_mcse=error), allowed)
    assert within("5.25", float(shown), float(limit)) == within("5.25", value, allowed)


def test_noise_is_not_printed():
    assert with_tolerance("8.5384", Value(0.0177, 0.35, 0.25), 1.3812) == ("0.02", "1.38")
    assert with_tolerance("24000", Value(25742, 570, 231), 1961) == ("25740", "1960")


def test_false_alarms_are_held_to_one_per_cent_of_tables():
    ours, theirs = np.random.default_rng(0).binomial(10_000, 0.1, (2, 1500, 40)) / 100
    errors = np.sqrt(2 * ours * (100 - ours) / 10_000)
    alarms = [
        not all(agrees(f"{p:.2f}", Value(c, e), 40) for p, c, e in zip(*table, strict=True))
        for table in zip(theirs, ours, errors, strict=True)
    ]
    assert 0.002 < np.mean(alarms) < 0.01 + 2 * np.sqrt(0.01 / 1500)


@pytest.mark.parametrize(
    "value", [Value(np.nan), Value(np.inf), Value(1, np.nan), Value(2, np.inf)]
)
def test_a_missing_number_never_reproduces(value):
    assert verdict("1.0", value, {}, 1) == ("differs", None)


def test_the_ledger_refuses_gaps(tmp_path):
    ledger = ledger_of(tmp_path, "1.0", "2.0")
    with pytest.raises(LookupError, match="no printed number"):
        ledger.note("typo", k=7)
    ledger.stated(k=0)(lambda k: 9)
    with pytest.raises(LookupError, match="0 stated methods for p-1"):
        ledger.rows()
    ledger.not_checkable("Illegible.", k=1)
    assert ledger.rows().verdict.tolist() == ["differs", "not_checkable"]
    with pytest.raises(ValueError, match="say what was tried for p-0"):
        ledger.save(tmp_path / "rows.csv")
    with pytest.raises(LookupError, match="2 stored results"):
        lookup(pd.DataFrame({"n": [1, 1]}), n=1)


def test_saved_rows_are_read_back_as_they_were_judged(tmp_path):
    ledger = ledger_of(tmp_path, "0.00", "5.00", "9.10", "1", "2", replications=1000)
    ledger.stated(k=[0, 1, 2, 3], thresholds=[6])(lambda k: Simulated([0, 5, 5, np.nan][k], 0.1, 9))
    ledger.variant("a slip, with β", k=2)(lambda k: Simulated(np.float64(9), 1 / 7, 9))
    ledger.tried('"Much", and\nmore.', k=3)
    ledger.not_checkable("Illegible.", k=4)
    ledger.save(tmp_path / "rows.csv")
    stored = Verdicts(tmp_path / "rows.csv")
    assert stored.rows().verdict.nunique() == 4
    for where in ({}, {"k": [1, 2]}):
        pd.testing.assert_frame_equal(stored.rows(**where), ledger.rows(**where), check_exact=True)


def test_a_search_becomes_the_origin_of_a_changed_method_that_has_none(tmp_path):
    ledger = ledger_of(tmp_path, "2.0", "2.0")
    ledger.stated()(lambda k: 1)
    ledger.variant("doubled", k=0)(lambda k: 2)
    ledger.variant("doubled", origin="Predicted.", k=1)(lambda k: 2)
    search = ledger.search({"doubled": lambda k: 2, "tripled": lambda k: 3})
    ledger.found("doubled", search)
    assert ledger.rows().variant_origin.tolist() == [search.origin, "Predicted."]
    with pytest.raises(LookupError, match="no changed method is named 'halved'"):
        ledger.found("halved", search)


def test_a_setting_may_have_the_name_of_a_column_of_places(tmp_path):
    path = tmp_path / "paper.csv"
    path.write_text("id,location,quantity,settings,printed,replications\na,T,q,study=1 code=2,3,")
    ledger = Ledger("paper", path)
    ledger.stated()(lambda study, code: study + code)
    assert ledger.rows()[["study", "code", "verdict"]].to_numpy().tolist() == [[1, 2, "reproduced"]]


def test_the_committed_ledger_has_every_printed_number_once(root):
    names = "reports/audit.csv", "reports/metrics/verdicts.json"
    assert tuple((root / name).read_text("utf-8") for name in names) == gather(root)
    rows = pd.read_csv(root / "reports/audit.csv", dtype=str)
    printed = [row for path in root.glob("data/published/*.csv") for row in published.read(path)]
    assert ",".join(rows.columns) == (
        "id,paper,location,quantity,printed,computed,mcse,verdict,variant,variant_value,"
        "conclusion_changes,note,tolerance,variant_tolerance,own_mcse,variant_origin,impossible,"
        "column,column_verdict,code,variant_code,study"
    )
    assert rows.id.is_unique
    assert sorted(zip(rows.id, rows.printed, strict=True)) == sorted(
        (row.id, row.printed) for row in printed
    )
    assert rows[rows.verdict.isin(["differs", "not_checkable"])].note.notna().all()


def test_every_verdict_can_be_confirmed_from_the_ledger_alone(root):
    rows = pd.read_csv(root / "reports/audit.csv").query("verdict != 'not_checkable'")
    stated = (rows.printed - rows.computed).abs() <= rows.tolerance
    again = (rows.printed - rows.variant_value).abs() <= rows.variant_tolerance
    assert (
        np.select([stated, again], ["reproduced", "explained"], "differs").tolist()
        == rows.verdict.tolist()
    )
    for row in rows[rows.verdict == "differs"].itertuples():
        for value, allowed in re.findall(r"\((\S+), tolerance (\S+)\)", row.note):
            assert abs(row.printed - float(value)) > float(allowed)
    origins = rows[again].variant_origin
    assert origins.str.match(r"Predicted|Found by search. We tried \d+ candidate").all()
    assert set(rows[rows.impossible.notna()].verdict) == {"differs"}
