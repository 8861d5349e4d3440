import signal
import subprocess
import sys
import textwrap
import time
import tracemalloc

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import fatiguelife as fl
from fatiguelife import simulation

CELLS = simulation.grid({"alpha": [0.5, 1, 2], "n": [6, 15]})


def estimates(rng, size, alpha, n):
    fits = fl.fit_many(*simulation.draw(fl.BirnbaumSaunders(alpha), size, n, end=1.0, rng=rng))
    return {"log_alpha": np.log(fits.alpha), "high": simulation.exceeds(fits.beta, 1)}


def run(replicate=estimates, cells=CELLS, **options):
    return simulation.run(replicate, cells, **{"replications": 900, "progress": False} | options)


def test_one_thread_and_two_agree_exactly():
    pd.testing.assert_frame_equal(run(threads=1), run(threads=2), check_exact=True)


def test_a_cell_depends_only_on_the_seed_and_its_parameters():
    alone = run(
        cells=[{"n": 15.0, "alpha": 1.0}], replicate=lambda rng, size, **_: noise(rng, size)
    )
    among = run(replicate=lambda rng, size, **_: noise(rng, size))
    assert alone.estimate.item() == among.query("alpha == 1 and n == 15").estimate.item()
    assert among.estimate.is_unique
    assert not set(run(seed=1).estimate) >= set(run().estimate)


def noise(rng, size, **cell):
    return {"noise": rng.standard_normal(size)}


def test_means_errors_and_failures_match_the_raw_outcomes():
    seen = []

    def recorded(rng, size, **cell):
        seen.append(estimates(rng, size, **cell)["log_alpha"])
        return {"log_alpha": seen[-1]}

    row = run(recorded, [{"alpha": 2, "n": 6}], batch=250).iloc[0]
    values = np.concatenate(seen)
    assert (row.replications, row.failed) == (values.size, np.isnan(values).sum())
    assert 0 < row.failed < row.replications == 900
    assert row.estimate == pytest.approx(np.nanmean(values), rel=1e-12)
    assert row.mcse == pytest.approx(stats.sem(values, nan_policy="omit"), rel=1e-12)


def test_a_custom_summary_sees_every_replication():
    def summary(outcomes, **cell):
        return {("count", 1): (outcomes["noise"].size, 0.0)}

    result = run(noise, CELLS[:1], batch=200, summarise=summary, labels=["what", "order"])
    assert result[["what", "order", "estimate"]].to_numpy().tolist() == [["count", 1, 900]]


def test_memory_does_not_grow_with_replications():
    def peak(replications):
        tracemalloc.start()
        run(noise, CELLS[:1], replications=replications, batch=20_000)
        try:
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak(2_000_000) < 1.5 * peak(100_000)


STUDY = """
    import os, sys, time
    from fatiguelife import simulation

    def replicate(rng, size, k):
        print(k, flush=True)
        if k >= 3 and "STALL" in os.environ:
            time.sleep(0.05)
        return {"noise": rng.standard_normal(size)}

    cells = simulation.grid({"k": range(6)})
    simulation.run(replicate, cells, replications=2000, batch=1, output=sys.argv[1], threads=1)
"""


@pytest.mark.slow
@pytest.mark.parametrize("blow", [signal.SIGKILL, signal.SIGINT])
def test_a_killed_study_resumes_and_spares_the_earlier_results(tmp_path, monkeypatch, blow):
    def start(name):
        script = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"
        command = [sys.executable, "-c", script + textwrap.dedent(STUDY), tmp_path / name]
        return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)

    (tmp_path / "out.csv").write_text("earlier results")
    with monkeypatch.context() as patch:
        patch.setenv("STALL", "1")
        stalled = start("out.csv")
    next(line for line in stalled.stdout if line == "3\n")
    time.sleep(0.1)
    stalled.send_signal(blow)
    stalled.communicate(timeout=30)
    assert (tmp_path / "out.csv").read_text() == "earlier results"

    resumed, whole = start("out.csv"), start("whole.csv")
    computed, progress = resumed.communicate()
    whole.communicate()
    assert set(computed.split()) == {"3", "4", "5"}
    assert "50%" in progress
    assert (tmp_path / "out.csv").read_text() == (tmp_path / "whole.csv").read_text()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["out.csv", "whole.csv"]


def shifted(shift):
    def replicate(rng, size, k):
        return {"value": np.full(size, shift / k)}

    return replicate


def test_checkpoints_of_other_code_are_kept_but_not_used(tmp_path):
    with pytest.raises(ZeroDivisionError):
        run(shifted(1), [{"k": 1}, {"k": 0}], output=tmp_path / "out.csv", threads=1)
    with pytest.warns(UserWarning, match="other code or settings"):
        result = run(shifted(2), [{"k": 1}], output=tmp_path / "out.csv")
    assert result.estimate.item() == 2
    assert len(list(tmp_path.glob("*.checkpoints/*.json"))) == 1


def test_a_damaged_checkpoint_is_computed_again(tmp_path):
    with pytest.raises(ZeroDivisionError):
        run(shifted(1), [{"k": 1}, {"k": 0}], output=tmp_path / "out.csv", threads=1)
    next(tmp_path.glob("*.checkpoints/*.json")).write_text('{"format": 1, "ro')
    assert run(shifted(1), [{"k": 1}], output=tmp_path / "out.csv").estimate.item() == 1


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"replications": 0}, "replications must be"),
        ({"cells": []}, "no cells"),
        ({"cells": [{"n": [1]}]}, "number or text"),
        ({"cells": [{"failed": 1}]}, "result column"),
        ({"replicate": lambda rng, size, **cell: {"x": 1.0}}, "one value for each"),
        ({"labels": ["a", "b"]}, "one part for each"),
    ],
)
def test_a_malformed_study_is_refused(options, message):
    with pytest.raises(fl.DataError, match=message):
        run(**options)


def test_drawn_samples_follow_their_scheme():
    life = fl.BirnbaumSaunders(0.5)
    whole = life.sample((50, 9))
    times, failed = simulation.draw(life, 50, 9, failures=4)
    assert (times[failed].reshape(50, 4) == np.sort(whole)[:, :4]).all()
    assert {fl.Sample(*row).scheme for row in zip(times, failed, strict=True)} == {"type2"}
    times, failed = simulation.draw(life, 50, 9, end=1.1)
    assert (times[failed] == whole[whole <= 1.1]).all()
    assert (times[~failed] == 1.1).all()
