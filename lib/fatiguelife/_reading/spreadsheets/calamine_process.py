"""The script that `calamine.py` runs: a workbook comes in, and its sheets go out, marshalled."""

import gc
import io
import marshal
import sys
from contextlib import suppress
from typing import Any

UNREADABLE, OUT_OF_MEMORY = 10, 11


def _limit_memory(size: int) -> None:
    # Windows has no such limits, and one that is already lower cannot be raised.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (size, size))


def _cell(value: Any) -> str | float:
    # Equal texts that are one object are marshalled once.
    return float(value) if type(value) is int else sys.intern(str(value).strip())


def _rows(sheet: Any) -> list[tuple[int, list[str | float]]]:
    found = []
    margin: list[str | float] = [""] * (sheet.start[1] if sheet.start else 0)
    for number, values in enumerate(sheet.to_python(), sheet.start[0] + 1 if sheet.start else 1):
        if values.count("") < len(values):
            found.append((number, margin + [v if type(v) is float else _cell(v) for v in values]))
    return found


def main(packages: str, memory: str) -> int:
    sys.path.append(packages)
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    _limit_memory(int(memory))
    gc.disable()
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        sheets = [
            (
                s.name,
                _rows(book.get_sheet_by_index(k)) if s.typ == SheetTypeEnum.WorkSheet else None,
            )
            for k, s in enumerate(book.sheets_metadata)
        ]
        sys.stdout.buffer.write(marshal.dumps(sheets))
    except MemoryError:
        return OUT_OF_MEMORY
    except BaseException as error:  # a panic is no Exception
        print(repr(error), file=sys.stderr)
        return UNREADABLE
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
