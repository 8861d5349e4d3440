"""Record the workbook's files that a process reads, and the library's modules that it loads."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

# The log's path, and the workbook's folder.
LOG, ROOT = "FATIGUELIFE_TRACE", "FATIGUELIFE_TRACE_ROOT"
_EVENTS = {"open", "exec", "os.listdir", "os.scandir", "fatiguelife.settings"}
_WRITING = os.O_WRONLY | os.O_RDWR


def _entry(top: str, event: str, arguments: tuple[Any, ...]) -> str:
    """A line for the log, or nothing if the event does not concern a path under `top`."""
    subject = getattr(arguments[0], "co_filename", arguments[0])
    if event == "fatiguelife.settings":
        return f"settings {subject}"
    if not isinstance(subject, str | bytes | os.PathLike):
        return ""
    path = os.path.abspath(os.fsdecode(subject))  # noqa: PTH100  (`resolve` is slow)
    if not path.startswith(top) or (event == "exec" and not path.endswith(".py")):
        return ""
    action = "list" if event.startswith("os.") else event
    if event == "open":
        action = "write" if arguments[2] & _WRITING else "read"
    return f"{action} {path.removeprefix(top).replace(os.sep, '/')}"


@contextmanager
def watching(root: Path, log: Path) -> Iterator[None]:
    """Add a line to `log` for each file or folder as it is first used."""
    events = set(_EVENTS)

    def hook(event: str, arguments: tuple[Any, ...]) -> None:
        if event in events and (entry := _entry(top, event, arguments)) not in seen:
            seen.add(entry)
            file.write(os.fsencode(f"{entry}\n"))

    top, seen = f"{root.resolve()}{os.sep}", {""}
    with log.open("ab", buffering=0) as file:
        sys.addaudithook(hook)
        try:
            yield
        finally:
            events.clear()  # a hook cannot be removed


def entries(log: Path) -> list[tuple[str, str]]:
    """Each action, with its path from the workbook's folder."""
    lines = os.fsdecode(log.read_bytes()).splitlines() if log.exists() else []
    return [(action, path) for action, _, path in (line.partition(" ") for line in lines)]


def start_kernel() -> None:
    """Run a notebook's kernel, under watch if the environment names a log."""
    # Jsonschema would spend a second on an optional grammar of IRIs, which no notebook needs.
    sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]
    gc.set_threshold(50_000)  # frequent collections would add a quarter to the time of imports
    from ipykernel import kernelapp

    log = os.environ.get(LOG)
    with watching(Path(os.environ[ROOT]), Path(log)) if log else nullcontext():
        kernelapp.launch_new_instance()
