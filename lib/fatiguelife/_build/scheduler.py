"""`dvc repro`, with independent stages side by side.

DVC says which stages are out of date, and records each one that has run. It would run them one at
a time, so their commands are started here.
"""

import logging
import os
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from fatiguelife._build import autosave, compiling, pipeline, timings
from fatiguelife._build.lock import Lock
from fatiguelife._cores import cores
from fatiguelife._errors import DataError
from fatiguelife._variables import THREADS

# DVC takes a second or two to rewrite `dvc.lock`, so it is written at most this often.
_SECONDS_BETWEEN_WRITES = 60


def _say(text: str) -> None:
    clear = "\r\x1b[K" if sys.stderr.isatty() else ""  # a study's progress bar may be on this line
    print(clear + text, file=sys.stderr, flush=True)


def prepare(root: Path) -> None:
    """Bring each notebook's two files into line before DVC looks at them, and compile."""
    pipeline.allow_for_git(root)
    for source in Lock(root).touched_notebooks():
        from fatiguelife._build import pairs  # slow to import

        autosave.undo(source.with_suffix(".ipynb"))
        if pairs.take_in(source):
            _say(f"Took the edits of {source.stem}.ipynb into {source.relative_to(root)}")
    if not compiling.is_compiled():  # now, because two stages could not safely share the work
        compiling.compile_all()


def _wanted(upstream: dict[str, list[str]], targets: Sequence[str]) -> set[str]:
    """A target is a stage's name, or the part before its @ or -."""
    waiting = [] if targets else list(upstream)
    for target in targets:
        named = [x for x in upstream if target in (x, x.partition("@")[0], x.partition("-")[0])]
        if not named:
            raise DataError(f"dvc.yaml has no stage {target}")
        waiting += named
    found = set()
    while waiting:
        if (name := waiting.pop()) not in found:
            found.add(name)
            waiting += upstream[name]
    return found


class _Run:
    """One pass over the stages. Only the main thread speaks to DVC."""

    def __init__(self, root: Path, repo: Any, targets: Sequence[str], force: bool) -> None:
        graph, ours = repo.index.graph, pipeline.stages(root)
        self._root, self._force, self._ours = root, force, ours
        self._stages = {stage.addressing: stage for stage in graph if stage.cmd}
        self._upstream = {
            name: [one.addressing for one in graph.successors(stage) if one.cmd]
            for name, stage in self._stages.items()
        }
        wanted = _wanted(self._upstream, targets)
        self._seconds = dict.fromkeys(self._stages, 1.0) | timings.estimates(root, ours.values())
        chains = timings.to_the_end({x: self._seconds[x] for x in self._stages}, self._upstream)
        # The longest chains start first, so that the cores finish together.
        self._order = sorted(wanted, key=lambda name: (-chains[name], name))
        self._waiting = list(self._order)
        self._ready: list[str] = []
        self._running: dict[str, float] = {}
        self._done: set[str] = set()
        self._ended: queue.SimpleQueue[tuple[str, int]] = queue.SimpleQueue()
        self._unwritten: list[Any] = []
        self._written = time.monotonic()
        self.failed: list[str] = []

    def _find_ready(self) -> None:
        while free := [x for x in self._waiting if self._done.issuperset(self._upstream[x])]:
            for name in free:
                self._waiting.remove(name)
                if self._force or self._stages[name].changed():
                    self._ready.append(name)
                else:
                    self._done.add(name)

    def _environment(self, name: str) -> dict[str, str]:
        """A stage's share of the cores is its share of the work that is in hand."""
        in_hand = sum(self._seconds[one] for one in {name, *self._ready, *self._running})
        threads = max(round(cores() * self._seconds[name] / in_hand), 1)
        path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
        quiet_blas = {"OPENBLAS_NUM_THREADS": "1"}  # its idle threads would only spin
        return (
            quiet_blas | dict(os.environ) | {"PATH": path, THREADS: str(threads), "TQDM_DESC": name}
        )

    def _start(self, name: str) -> None:
        stage, environment = self._stages[name], self._environment(name)
        command = stage.cmd if isinstance(stage.cmd, str) else " && ".join(stage.cmd)
        if absent := [str(dependency) for dependency in stage.deps if not dependency.exists]:
            raise DataError(f"dvc.yaml says that {name} needs `{absent[0]}`, which does not exist")
        stage.remove_outs()
        _say(f"Running stage '{name}'")
        process = subprocess.Popen(command, shell=True, cwd=stage.wdir, env=environment, stdout=2)
        self._running[name] = time.monotonic()
        threading.Thread(target=lambda: self._ended.put((name, process.wait()))).start()

    def _finish_one(self) -> None:
        name, status = self._ended.get()
        seconds, stage = time.monotonic() - self._running.pop(name), self._stages[name]
        if status:
            self.failed.append(name)
            return
        stage.save(run_cache=False)
        stage.commit()
        self._unwritten.append(stage)
        self._done.add(name)
        if name in self._ours:
            timings.record(self._root, self._ours[name], seconds)
        if time.monotonic() - self._written > _SECONDS_BETWEEN_WRITES:
            self._write_lock()

    def _write_lock(self) -> None:
        for file in {stage.dvcfile.path: stage.dvcfile for stage in self._unwritten}.values():
            own = [stage for stage in self._unwritten if stage.dvcfile.path == file.path]
            file.dump_stages(own, update_pipeline=False)
        self._unwritten, self._written = [], time.monotonic()

    def to_the_end(self, jobs: int, keep_going: bool) -> None:
        try:
            while keep_going or not self.failed:
                self._find_ready()
                self._ready.sort(key=self._order.index)
                while self._ready and len(self._running) < jobs:
                    self._start(self._ready.pop(0))
                if not self._running:
                    break
                self._finish_one()
            if self._running:
                _say(f"{self.failed[0]} failed. Waiting for {' and '.join(self._running)} to end.")
        finally:  # after Ctrl-C, the stages have had it too
            try:
                while self._running:
                    self._finish_one()
            finally:
                self._write_lock()


def run(
    root: Path,
    targets: Sequence[str] = (),
    jobs: int | None = None,
    *,
    force: bool = False,
    keep_going: bool = False,
) -> int:
    """Bring the `targets`, or every stage, up to date. Returns an exit status."""
    os.environ.setdefault("DVC_NO_ANALYTICS", "1")
    from dvc.exceptions import DvcException
    from dvc.repo import Repo, lock_repo

    logging.getLogger("dvc").setLevel(logging.WARNING)
    if jobs is not None and jobs < 1:
        raise DataError(f"--jobs must be at least 1, not {jobs}")
    prepare(root)
    try:
        with Repo(str(root)) as repo, lock_repo(repo), repo.scm_context(quiet=True):
            stages = _Run(root, repo, targets, force)
            stages.to_the_end(jobs or cores(), keep_going)
    except DvcException as error:
        raise DataError(f"{error} {error.__cause__ or ''}".strip()) from None
    if stages.failed:
        _say(f"error: {' and '.join(stages.failed)} failed, for the reasons above")
    return 1 if stages.failed else 0
