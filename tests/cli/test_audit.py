import json

import pandas as pd
import pytest

from fatiguelife._cli.main import main


def test_a_printed_number_finds_its_row(capsys):
    assert main(["audit", "3.8421"]) == 0
    out = capsys.readouterr().out
    assert all(part in out for part in ("cysneiros2008", "computed 3.8386", "Rows found: 1"))
    assert "Cysneiros, Cribari-Neto and Araújo (2008)" in out
    assert ("\nexplained: " in out, "\ndiffers: " in out) == (True, False)


def test_filters_and_counts_agree_with_the_file(capsys, root):
    ledger = pd.read_csv(root / "reports/audit.csv")
    main(["audit", "--paper", "Desmond", "--verdict", "differs", "--changed", "--json"])
    wanted = ledger.query("paper == 'desmond2013' and verdict == 'differs' and conclusion_changes")
    assert [row["id"] for row in json.loads(capsys.readouterr().out)] == wanted.id.tolist() != []
    main(["audit"])
    out = capsys.readouterr().out
    assert sum(map(int, out.split("All papers")[1].splitlines()[0].split())) == len(ledger)
    assert [key for key in ledger.paper.unique() if key in out] == [], "name it by its authors"
    assert all(f"\n{verdict}: " in out for verdict in ledger.verdict.unique())


def test_the_two_classes_of_differs_can_be_chosen(capsys, root):
    differs = pd.read_csv(root / "reports/audit.csv").query("verdict == 'differs'")
    for name, proved in [("impossible", True), ("unexplained", False)]:
        main(["audit", "--verdict", name, "--json"])
        wanted = differs.id[differs.impossible.notna() == proved].tolist()
        assert [row["id"] for row in json.loads(capsys.readouterr().out)] == wanted != []


@pytest.mark.parametrize("arguments", [["--paper", "nobody"], ["three"], ["--ledger", __file__]])
def test_bad_input(capsys, arguments):
    assert main(["audit", *arguments]) == 2
    assert capsys.readouterr().err.startswith("error: ")
