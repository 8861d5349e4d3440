import os
import socket

import distributed
import pandas as pd
import pytest

import fatiguelife as fl
from fatiguelife import simulation
from fatiguelife._build import runner
from fatiguelife.notebook import _project as project
from fatiguelife.simulation import _dask

pytestmark = pytest.mark.slow
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}


@pytest.fixture(scope="module")
def cluster():
    with distributed.LocalCluster(n_workers=2, **LOOPBACK) as started:
        yield started


def test_the_coverage_study_gives_the_same_bytes_on_dask(cluster, root, tmp_path, monkeypatch):
    def study(name):
        small = {"replications": 60, "resamples": 199, "output": str(tmp_path / name)}
        grids = [{"alpha": [0.5, 1], "n": [20, 30], "censored": 60}]
        runner.execute(root / "notebooks/simulations/coverage.py", small | {"grids": grids})
        return (tmp_path / name).read_bytes()

    def tasks_started():
        return cluster.scheduler.n_tasks

    monkeypatch.delenv("FATIGUELIFE_SCHEDULER", raising=False)
    threaded, before = study("threads.csv"), tasks_started()
    monkeypatch.setenv("FATIGUELIFE_SCHEDULER", cluster.scheduler_address)
    assert study("dask.csv") == threaded
    assert tasks_started() == before + 4


def test_a_worker_lost_partway_changes_nothing(cluster, tmp_path):
    marker, parent = tmp_path / "died", os.getpid()

    def replicate(rng, size, n):
        if n == 12 and size == 50 and os.getpid() != parent and not marker.exists():
            marker.touch()
            os._exit(1)  # in the cell's last batch
        return {"alpha": fl.fit_many(fl.BirnbaumSaunders(1).sample((size, n), rng=rng)).alpha}

    cells = simulation.grid({"n": list(range(10, 16))})
    options = {"replications": 250, "batch": 100, "progress": False}
    on_dask = simulation.run(replicate, cells, scheduler=cluster.scheduler_address, **options)
    assert marker.exists()
    pd.testing.assert_frame_equal(
        on_dask, simulation.run(replicate, cells, **options), check_exact=True
    )


@pytest.mark.parametrize("name", ["Python", "numpy", "fatiguelife's code"])
def test_a_worker_with_anything_else_is_refused(cluster, name):
    def pretend(name):
        from fatiguelife.simulation import _dask

        real = vars(_dask).setdefault("real", _dask._setting)
        _dask._setting = lambda: real() | ({name: "other"} if name else {})

    with distributed.Client(cluster, set_as_default=False) as client:
        client.run(pretend, name)
        try:
            with pytest.raises(fl.DataError, match=f"{name} is other on a Dask worker"):
                simulation.run(dict, [{"n": 1}], replications=1, scheduler=client.scheduler.address)
        finally:
            client.run(pretend, None)


def test_a_worker_that_joins_late_is_checked_before_it_loads_our_code():
    with pytest.raises(fl.DataError, match=r"Python is 3\.\d+ on a Dask worker and 2\.7 here"):
        _dask._compute(b"not a pickle", {}, _dask._setting() | {"Python": "2.7"})


def test_an_unreachable_scheduler_is_named():
    with socket.socket() as reserved:  # ours, and not listening
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        with pytest.raises(fl.DataError, match=f"no Dask scheduler answers at {address}"):
            simulation.run(dict, [{"n": 1}], replications=1, scheduler=address, progress=False)


def test_the_environment_overrides_params(tmp_path, monkeypatch):
    (tmp_path / "params.yaml").write_text("format: 1\nscheduler: from-file\n")
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("FATIGUELIFE_SCHEDULER", raising=False)
    assert project.scheduler() == "from-file"
    monkeypatch.setenv("FATIGUELIFE_SCHEDULER", "from-environment")
    assert project.scheduler() == "from-environment"
