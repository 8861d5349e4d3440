"""Get the answers of a submission, by running it under a time limit or from its saved outputs."""

import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from threading import Event
from typing import Any, NamedTuple

from fatiguelife._marking.submissions import Submission
from fatiguelife.course._assignments import published

SECRET = "FATIGUELIFE_SECRET"
_MOST_LOG = 2**24


class Outcome(NamedTuple):
    status: str
    answers: dict[str, Any]
    details: list[str]


def _outcome(events: Iterable[Any], if_unfinished: tuple[str, str]) -> Outcome:
    answers: dict[str, Any] = {}
    errors, cell, finished = [], 1, False
    for event in (one for one in events if isinstance(one, dict)):
        cell, finished = event.get("cell", cell), "finished" in event
        if isinstance(recorded := event.get("answers"), dict):
            # A blank that was left in the notebook does not undo an answer given elsewhere.
            answers |= {name: value for name, value in recorded.items() if value is not None}
        if "error" in event:
            errors.append(f"code cell {cell} raised {event['error']}")
    if len(errors) > 2:
        errors[1:] = [f"{len(errors) - 1} later cells raised errors too"]
    if not finished:
        status, reason = if_unfinished
        return Outcome(status, answers, [*errors, f"{reason} in code cell {cell}"])
    return Outcome("crashed" if errors else "ok", answers, errors)


def _logged(log: Path) -> Iterator[Any]:
    with suppress(OSError), log.open("rb") as file:
        for line in file.read(_MOST_LOG).splitlines():
            with suppress(ValueError, RecursionError):  # a line that was cut short
                yield json.loads(line)


def run(submission: Submission, seconds: float, stop: Event) -> Outcome:
    """A cell that raises an error does not stop the later ones."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        cells, log, work = (Path(name) / one for one in ("cells.json", "log", "work"))
        cells.write_text(json.dumps([cell["source"] for cell in submission.cells]))
        work.mkdir()
        settings = {"IPYTHONDIR": name, "MPLBACKEND": "Agg", "OPENBLAS_NUM_THREADS": "1"}
        # A "%pip install" left in a notebook must not change the packages that mark the others.
        settings |= {"PIP_DRY_RUN": "1", "PIP_NO_INDEX": "1"}
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "fatiguelife._marking.worker", cells, log],
            cwd=work,
            env={one: value for one, value in os.environ.items() if one != SECRET} | settings,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        deadline = time.monotonic() + seconds
        try:
            while process.poll() is None and time.monotonic() < deadline and not stop.wait(0.05):
                pass
            too_slow = process.poll() is None
        finally:
            with suppress(AttributeError, OSError):  # with any processes that it started
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()
        late = "timed out", f"it was stopped after {seconds:g} seconds,"
        return _outcome(_logged(log), late if too_slow else ("crashed", "Python itself stopped"))


def saved(submission: Submission) -> Outcome:
    """Read what the student's own last run recorded. No code is run."""
    events: list[dict[str, Any]] = []
    try:
        for number, cell in enumerate(submission.cells, 1):
            outputs = cell.get("outputs", [])
            events += [{"cell": number}, *({"answers": a} for a in published(outputs, "answers"))]
            errors = (one for one in outputs if one.get("output_type") == "error")
            events += [{"error": f"{one['ename']}: {one['evalue']}"[:300]} for one in errors]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return _outcome(events, ("unreadable", "the saved output is damaged"))
    outcome = _outcome([*events, {"finished": True}], ("", ""))
    if not any("answers" in event for event in events):
        outcome.details.append("no call of course.record had been run when it was saved")
    return outcome
