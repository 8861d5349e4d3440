"""Read a workbook's sheets in a second process, whose memory can be limited.

A small file can make a parser ask for any amount of memory. The process also keeps what the
libraries print, and their warnings, from the user.
"""

import gc
import os
import pickle
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from fatiguelife._errors import DataError
from fatiguelife._reading import limits
from fatiguelife._reading.spreadsheets.archive import Archive
from fatiguelife._reading.spreadsheets.sheet import Sheet

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OUT_OF_MEMORY = 11
# An empty module stands in for the package, and openpyxl does without NumPy: both load slowly.
_START = f"""
import sys, types
package, *sys.path = sys.argv[1:]
sys.modules.update(fatiguelife=types.ModuleType("fatiguelife"), numpy=None, PIL=None, lxml=None)
sys.modules["fatiguelife"].__path__ = [package]
from {__name__} import serve
serve()
"""


class ReaderError(RuntimeError):
    """The process failed through no fault of the file."""


def sheets(data: bytes, only: int | None = None) -> list[Sheet]:
    """Every worksheet. Ask for one that is not complete again, with its index as `only`."""
    command = [sys.executable, "-P", "-c", _START, str(Path(__file__).parents[2]), *sys.path]
    settings = {name: value for name, value in vars(limits).items() if name.isupper()}
    try:
        request = pickle.dumps((data, only, settings))
        done = subprocess.run(command, input=request, capture_output=True)
    except OSError as error:
        raise ReaderError(f"the reader of workbooks did not start: {error}") from error
    if done.returncode == _OUT_OF_MEMORY:
        raise limits.too_large(limits.WORKBOOK_MEMORY, "bytes of memory to read a workbook")
    if done.returncode:
        complaint = done.stderr.decode(errors="replace")
        raise ReaderError(f"the reader of workbooks failed:\n{complaint}")
    answer = pickle.loads(done.stdout)
    if isinstance(answer, str):
        raise DataError(answer)
    return answer


def serve() -> None:
    """Answer a request with the sheets, or with the reason for refusing the file."""
    output, sys.stdout = sys.stdout.buffer, sys.stderr
    data, only, settings = pickle.load(sys.stdin.buffer)
    vars(limits).update(settings)  # so that both processes keep to the same limits
    # Windows has no such limit, and one that is already lower cannot be raised.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (limits.WORKBOOK_MEMORY,) * 2)
    gc.disable()
    try:
        pickle.dump(_answer(data, only), output)
    except MemoryError:
        os._exit(_OUT_OF_MEMORY)


def _answer(data: bytes, only: int | None) -> list[Sheet] | str:
    from fatiguelife._reading.spreadsheets import ods, xls, xlsx

    try:
        if data.startswith(OLE):
            source = xls.sheets(data)
        else:
            archive = Archive(data)
            source = ods.sheets(archive) if ods.CONTENT in archive else xlsx.sheets(archive, only)
        found, cells = [], 0
        for sheet in source:
            found.append(sheet)
            cells += max(sheet.stored, sheet.area)
            limits.require_within(cells, limits.CELLS, "cells")
        return found
    except (MemoryError, ImportError):
        raise
    except DataError as error:
        return str(error)
    except Exception:  # damage can show anywhere in the archive, its XML or its records
        return (
            "the file is damaged or encrypted, or is not an xlsx, xls or ods workbook: save it as "
            "xlsx or CSV, with no password"
        )
