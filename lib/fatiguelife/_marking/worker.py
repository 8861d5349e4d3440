"""Run a submission's cells in this process, and log its answers and errors as they occur.

Jupyter's kernel is not used, since its client would keep all that an endless loop prints.
"""

import json
import sys
from contextlib import suppress
from pathlib import Path
from typing import Any

from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from traitlets.config import Config

from fatiguelife.course._assignments import published

_MOST_MEMORY, _LARGEST_FILE = 4 * 2**30, 2**28


def _limit_resources() -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has such limits
        import resource

        resource.setrlimit(resource.RLIMIT_FSIZE, (_LARGEST_FILE, _LARGEST_FILE))
        resource.setrlimit(resource.RLIMIT_DATA, (_MOST_MEMORY, _MOST_MEMORY))


def main(cells: Path, log: Path) -> None:
    def note(**event: object) -> None:
        with log.open("a", encoding="utf-8") as file:
            print(json.dumps(event), file=file)

    class Publisher(DisplayPublisher):
        def publish(self, data: Any, metadata: Any = None, *_: Any, **__: Any) -> None:
            for answers in published([{"metadata": metadata or {}}], "answers"):
                note(answers=answers)

    class Shell(InteractiveShell):
        def enable_gui(self, gui: str | None = None) -> None:
            """Let `%matplotlib inline` pass."""

    _limit_resources()
    config = Config({"HistoryManager": {"enabled": False}})
    shell = Shell.instance(config=config, display_pub_class=Publisher)
    for number, source in enumerate(json.loads(cells.read_bytes()), 1):
        note(cell=number)
        result = shell.run_cell(source)
        if (error := result.error_before_exec or result.error_in_exec) is not None:
            note(error=f"{type(error).__name__}: {error}"[:300])
    note(finished=True)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
