"""Programs keep working, and stored data keeps opening.

For each release, `COMMIT.json` is what `tests/surface.py` printed there. `COMMIT.tar.xz` holds its
`params.yaml`, published numbers, results and ledger, and the checkpoint of a study that it stopped.
From 0f5936f on it also holds the audits' rows, the claims and a file of numbers for `check`.
"""

import csv
import io
import json
import shutil
from functools import cache
from pathlib import Path

import pytest
import yaml

import surface
from fatiguelife import audit, notebook, simulation
from fatiguelife._build import ledger, pairs, pipeline
from fatiguelife._cli.main import main

HERE = Path(__file__).parent
RELEASES = sorted(path.stem for path in HERE.glob("*.json"))


def broken(old, new, where=""):
    """What `old` has that `new` has lost or changed, and what `new` has come to require."""
    if not isinstance(old, dict) or not isinstance(new, dict):
        relaxed = (where.endswith("default") and old == "required") or old is None
        return [] if old == new or relaxed else [f"{where}: {old} is now {new}"]
    faults = [f"{where}/{key} is gone" for key in old if key not in new]
    added = {key: new[key] for key in new if key not in old and isinstance(new[key], dict)}
    faults += [f"{where}/{k} is required" for k in added if added[k].get("default") == "required"]
    return faults + [f for k in old if k in new for f in broken(old[k], new[k], f"{where}/{k}")]


@cache
def current(part):
    return json.loads(json.dumps(part()))


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize("part", surface.PARTS, ids=lambda part: part.__name__)
def test_a_program_written_for_a_release_keeps_working(release, part, root, monkeypatch):
    monkeypatch.chdir(root)
    released = json.loads((HERE / f"{release}.json").read_text())[part.__name__]
    assert released
    assert broken(released, current(part)) == []


@pytest.mark.parametrize(
    ("later", "breaks"),
    [
        (lambda a, b=1, c=2, *, d=3: 0, False),
        (lambda a=0, b=1: 0, False),
        (lambda a: 0, True),
        (lambda a, c=1: 0, True),
        (lambda a, b=2: 0, True),
        (lambda a, c=2, b=1: 0, True),
        (lambda a, *, b=1: 0, True),
        (lambda a, b=1, *, c: 0, True),
    ],
)
def test_a_break_is_seen(later, breaks):
    assert bool(broken(*map(surface._described, (lambda a, b=1: 0, later)))) == breaks


@pytest.fixture(params=RELEASES)
def stored(request, tmp_path, monkeypatch):
    shutil.unpack_archive(HERE / f"{request.param}.tar.xz", tmp_path, filter="data")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def lines_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_its_params_and_results_open_whole(stored, root):
    params = yaml.safe_load((stored / "params.yaml").read_text())
    sources = {path.stem: path for path in pipeline.sources(root, "page")}
    for name, block in params["studies"].items():
        study, space = notebook.Study(name), {}
        assert study.settings == {"seed": params["seed"], **block}
        cells = pairs.read(sources[name]).cells
        declared = next(cell for cell in cells if "parameters" in cell.metadata.get("tags", []))
        exec(declared.source, {"study": study}, space)
        assert study.settings.items() <= space.items()
        rows, results = lines_of(stored / f"reports/simulations/{name}.csv"), notebook.results(name)
        assert list(results.columns) == list(rows[0])
        estimates = [float(row["estimate"] or "nan") for row in rows]
        assert results.estimate.tolist() == pytest.approx(estimates, nan_ok=True)


def test_its_ledger_and_published_numbers_open_whole(stored, capsys):
    rows = lines_of(stored / "reports/audit.csv")
    assert notebook.ledger().to_dict("records") == rows
    assert main(["audit", "--json", "--ledger", "reports/audit.csv"]) == 0
    assert json.loads(capsys.readouterr().out) == rows
    for paper in {row["paper"] for row in rows}:
        opened = audit.Ledger(paper)
        opened.not_checkable("Only read.")
        assert opened.rows().printed.tolist() == [r["printed"] for r in rows if r["paper"] == paper]


def test_its_ledger_is_searched_by_id_and_checked_afresh(stored, root, monkeypatch, capsys):
    monkeypatch.chdir(root)
    arguments = ["audit", "lemonte_ferrari2011-t1-001", "--ledger", f"{stored}/reports/audit.csv"]
    assert (main(arguments), main([*arguments, "--recompute"])) == (0, 0)
    assert capsys.readouterr().out.count("Printed 11.53") == 2


@pytest.mark.parametrize("stored", ["0f5936f"], indirect=True)
def test_its_verdicts_claims_and_file_of_numbers_open_whole(stored, root, capsys):
    shutil.copy(root / "dvc.yaml", stored)
    gathered = ledger.gather(stored)[0], *ledger.gather_claims(stored)
    for name, text in zip(["audit", "claims", "findings"], gathered, strict=True):
        old, new = lines_of(stored / f"reports/{name}.csv"), list(csv.DictReader(io.StringIO(text)))
        assert list(new[0])[: len(old[0])] == list(old[0])
        assert new == [dict.fromkeys(new[0], "") | row for row in old]
    numbers, data = stored / "data/examples/mice_printed.csv", root / "data/lifetimes/mice.csv"
    main(["check", str(numbers), "--data", str(data), "--json"])
    checked = [row["printed"] for row in json.loads(capsys.readouterr().out)]
    assert checked == [row["printed"] for row in lines_of(numbers)]


def test_its_checkpoint_is_left_alone_and_never_mixed_in(stored):
    (checkpoint,) = stored.glob("stopped.csv.checkpoints/*.json")
    before = checkpoint.read_bytes()
    with pytest.warns(UserWarning, match="other code"):
        results = simulation.run(
            lambda rng, size, k: {"value": [7] * size},
            [json.loads(before)["cell"]],
            replications=10,
            output="stopped.csv",
            progress=False,
        )
    assert (results.estimate.item(), checkpoint.read_bytes()) == (7, before)
