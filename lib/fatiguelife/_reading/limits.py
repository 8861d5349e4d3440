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


def require_within(size: float, limit: int, what: str) -> None:
    if size > limit:
        raise DataError(f"the file is too large: the limit is {limit:,} {what}")
