"""How large a file may be. `docs/formats.md` lists these."""

from fatiguelife._errors import DataError

BYTES = 100 * 10**6
ROWS = 2 * 10**6
CELLS = 10**7
COLUMNS = 16_384
UNITS = 10**9
UNPACKED_BYTES = 400 * 10**6
# The parts of a workbook other than its sheets are held in memory whole.
OTHER_PART_BYTES = 50 * 10**6
# As many as LibreOffice allows.
ODS_ROWS = 2**20
# Of the process that reads a workbook. Only Linux enforces it.
WORKBOOK_MEMORY = 3 * 10**9


def too_large(limit: int, what: str) -> DataError:
    return DataError(f"the file is too large: the limit is {limit:,} {what}")


def require_within(size: float, limit: int, what: str) -> None:
    if size > limit:
        raise too_large(limit, what)
