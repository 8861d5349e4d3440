import json

import pandas as pd
import pytest

from fatiguelife._build.ledger import gather_claims
from fatiguelife.audit import Claims, Simulated, average


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([True, True], "holds"),
        ([True, None], "holds"),
        ([True, False, None], "holds in part"),
        ([False, None], "fails"),
        ([None], "cannot be judged"),
        ([], "cannot be judged"),
    ],
)
def test_the_verdict_follows_from_the_parts(tmp_path, parts, expected):
    claims = Claims("paper")
    claims.judge("one", "Abstract", "It works.", "We\n   looked.", parts)
    claims.save(tmp_path / "claims.json")
    (row,) = json.loads((tmp_path / "claims.json").read_text())["claims"]
    assert (row["paper"], row["verdict"]) == ("paper", expected)
    assert row["evidence"].startswith("We looked.")
    assert ("undecided" in row["evidence"]) == (None in parts)


@pytest.mark.parametrize("keys", [[], ["sound"]])
def test_a_conclusion_changes_only_with_a_claim_that_does_not_hold(keys):
    claims = Claims("paper")
    claims.judge("sound", "Abstract", "It works.", "It does.", [True])
    with pytest.raises(ValueError, match="claims that do not hold"):
        claims.finding("conclusion", "Title", "Text.", section="a.ipynb", claims=keys)


@pytest.mark.parametrize(
    ("parts", "said"),
    [([False], "Fails (minor)"), ([True, False], "Holds in part (minor)"), ([True], "Holds")],
)
def test_a_minor_shortfall_is_said_and_changes_no_conclusion(parts, said):
    claims = Claims("paper")
    assert f"*{said}.*" in claims.judge("a", "Abstract", "So.", "No.", parts, shortfall="minor")
    with pytest.raises(ValueError, match="is of kind 'conclusion'"):
        claims.finding("conclusion", "Title", "Text.", section="a.ipynb", claims=["a"])


def test_a_comparison_allows_for_monte_carlo_error():
    results = pd.DataFrame(
        {"n": [1, 2, 3], "estimate": [5, 7, 99], "mcse": [0.6, 0.8, 1], "replications": 9}
    )
    mean = average(results, n=[1, 2])
    assert mean == pytest.approx((6, 0.5, 9))
    assert [mean.exceeds(one) for one in (4.6, 4.8, 7.2, 7.4)] == [True, None, None, False]
    assert mean.minus(Simulated(1, 1.2, 9)) == pytest.approx((5, 1.3, 9))
    assert f"{mean}" == "6.0 ± 0.5"


def test_the_committed_claims_cover_all_five_papers(root):
    paths = root / "reports/claims.csv", root / "reports/findings.csv"
    assert tuple(path.read_text("utf-8") for path in paths) == gather_claims(root)
    claims, findings = map(pd.read_csv, paths)
    assert claims.id.is_unique
    assert claims.drop(columns="shortfall").notna().all(axis=None)
    assert claims.shortfall.notna().equals(claims.verdict.isin(["fails", "holds in part"]))
    ledger = pd.read_csv(root / "reports/audit.csv")
    numbers = findings.set_index("kind").numbers.dropna().str.split().explode()
    assert set(numbers) <= set(ledger.id)
    assert set(ledger.id[ledger.conclusion_changes]) <= set(numbers["conclusion"])
    assert claims[claims.verdict == "holds"].paper.nunique() == 5
    assert set(findings.kind) == {"conclusion", "result", "slip"}
