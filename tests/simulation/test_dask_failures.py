"""A study on a cluster that loses its scheduler or its last worker."""

import json
import subprocess
import sys
import threading
import time

import pandas as pd
import pytest

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife.simulation import _dask

pytestmark = pytest.mark.slow
CELLS = simulation.grid({"n": [1, 2, 3]})


class Cluster:
    """Processes of our own, on the loopback."""

    def __init__(self, folder):
        self.file, self.processes = folder / "scheduler.json", []
        self.scheduler = self._start("scheduler", "--port", "0", "--dashboard-address=127.0.0.1:0")
        deadline = time.monotonic() + 60
        while not (self.file.exists() and self.file.read_text().endswith("}")):
            assert time.monotonic() < deadline
            time.sleep(0.1)
        self.address = json.loads(self.file.read_text())["address"]

    def _start(self, role, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", "--host", "127.0.0.1"]
        command += ["--no-dashboard", "--scheduler-file", self.file, *options]
        self.processes.append(subprocess.Popen(command, cwd=self.file.parent))
        return self.processes[-1]

    def add_worker(self):
        options = "--no-nanny", "--nthreads", "1", "--dashboard-address=127.0.0.1:0"
        self.worker = self._start("worker", *options)


@pytest.fixture
def cluster(tmp_path):
    started = Cluster(tmp_path)
    started.add_worker()
    yield started
    for process in started.processes:
        process.kill()
        process.wait()


@pytest.fixture
def study(tmp_path, monkeypatch):
    """Its cells after the first wait for the file `go`, and `mishap` comes while they do."""
    folder = str(tmp_path)
    monkeypatch.setattr(_dask, "_PATIENCE", 15)  # for a worker to start on a busy machine

    def replicate(rng, size, n):
        import pathlib
        import time

        here = pathlib.Path(folder)
        while list(here.glob("computed*")) and not (here / "go").exists():
            time.sleep(0.05)
        (here / f"computed{n}").touch()
        return {"mean": rng.random(size)}

    def study(mishap=None, **options):
        def after_one_cell():
            deadline = time.monotonic() + 60
            while not list(tmp_path.glob("*.checkpoints/*.json")) and time.monotonic() < deadline:
                time.sleep(0.05)
            mishap()
            (tmp_path / "go").touch()

        if mishap:
            threading.Thread(target=after_one_cell, daemon=True).start()
        options |= {"replications": 10, "output": tmp_path / "out.csv", "progress": False}
        return simulation.run(replicate, CELLS, **options)

    return study


@pytest.mark.parametrize(
    ("lost", "reason"), [("scheduler", "stopped answering"), ("worker", "lost its last worker")]
)
def test_a_loss_is_an_error_and_the_study_resumes(
    cluster, study, tmp_path, monkeypatch, lost, reason
):
    def mishap():
        monkeypatch.setattr(_dask, "_GRACE", 3)
        monkeypatch.setattr(_dask, "_PATIENCE", 1)
        getattr(cluster, lost).kill()
        cluster.worker.kill()
        cluster.worker.wait()

    with pytest.raises(fl.DataError, match=f"{cluster.address} {reason}.* will resume"):
        study(mishap, scheduler=cluster.address)
    (first,) = tmp_path.glob("computed*")
    first.unlink()
    assert len(study()) == 3
    assert not first.exists()


def test_a_worker_that_replaces_the_last_one_finishes_the_study(cluster, study, capsys):
    def mishap():
        cluster.worker.kill()
        cluster.add_worker()

    results = study(mishap, scheduler=cluster.address)
    assert "The last Dask worker was lost. Waiting" in capsys.readouterr().err
    pd.testing.assert_frame_equal(results, study(), check_exact=True)


def test_a_cells_own_error_is_not_taken_for_the_clusters(cluster, monkeypatch):
    def replicate(rng, size, n):
        raise TimeoutError("my own")

    monkeypatch.setattr(_dask, "_PATIENCE", 15)
    with pytest.raises(TimeoutError, match="my own"):
        simulation.run(replicate, CELLS, replications=1, scheduler=cluster.address, progress=False)
