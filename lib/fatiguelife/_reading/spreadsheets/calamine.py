"""Run calamine in a process of its own.

Rust aborts when it cannot allocate and prints when it panics, and Python can stop neither. A small
file can ask for any amount of memory, as with one long text that many cells share.
"""

import marshal
import os
import subprocess
import sys
from pathlib import Path

from fatiguelife._reading import limits
from fatiguelife._reading.column import Row
from fatiguelife._reading.spreadsheets import calamine_process


class ReaderError(RuntimeError):
    """The process failed through no fault of the file."""


def sheets(data: bytes) -> list[tuple[str, list[Row] | None]]:
    """Each sheet's name, and its rows that are not empty if it is a worksheet."""
    done = _run(data)
    if done.returncode == calamine_process.OUT_OF_MEMORY or b"memory allocation of" in done.stderr:
        raise limits.too_large(limits.WORKBOOK_MEMORY, "bytes of memory to read a workbook")
    if done.returncode == 0:
        return marshal.loads(done.stdout)
    complaint = done.stderr.decode(errors="replace")
    if done.returncode == 1:  # Python's own status for an uncaught exception
        raise ReaderError(f"the reader of workbooks failed:\n{complaint}")
    raise ValueError(complaint)


def _run(data: bytes) -> subprocess.CompletedProcess[bytes]:
    try:
        import python_calamine

        # Run as a script and with no site, it starts without importing this package.
        command = [sys.executable, "-P", "-S", calamine_process.__file__]
        command += [str(Path(python_calamine.__file__).parents[1]), str(limits.WORKBOOK_MEMORY)]
        environment = os.environ | {"RUST_BACKTRACE": "0"}
        return subprocess.run(command, input=data, capture_output=True, env=environment)
    except (ImportError, OSError) as error:
        raise ReaderError(f"the reader of workbooks did not start: {error}") from error
