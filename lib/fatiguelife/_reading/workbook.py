"""The rows of an xlsx, xls or ods workbook, as its user sees them."""

from fatiguelife._errors import DataError
from fatiguelife._reading import limits
from fatiguelife._reading.column import Row, as_text, counted, filled, quoted
from fatiguelife._reading.concerns import Choice, Log, Unclear
from fatiguelife._reading.numbers import is_number
from fatiguelife._reading.spreadsheets import merged, process
from fatiguelife._reading.spreadsheets.sheet import ROWS_THAT_SHOW_A_TABLE, Sheet

_MOST_SHEETS_OFFERED = 6


def is_workbook(data: bytes) -> bool:
    return data.startswith((process.ZIP, process.OLE))


def rows(data: bytes, sheet: str | int | None, hidden: str | None, log: Log) -> list[Row]:
    """Empty rows are left out. `hidden` is "skip", "use", or None to use them with a warning."""
    sheets = process.sheets(data)
    if not sheets:
        raise DataError("the workbook has no worksheet")
    index = _with_table(sheets, log) if sheet is None else _requested(sheets, str(sheet), log)
    chosen = sheets[index] if sheets[index].complete else process.sheets(data, index)[0]
    if chosen.merged and (count := merged.fill(chosen, skip_hidden=hidden == "skip")):
        many = counted(count, "merged cell")
        log.notes.append(f"The value of a merged cell was given to every row it covers ({many}).")
    _settle_hidden(chosen, hidden, log)
    _report_marks(chosen, log)
    found = sorted((number, cells) for number, cells in chosen.rows.items() if filled(cells))
    # Many cells can share one long text, which takes room only once they are worked on.
    size = sum(len(cell) for _, cells in found for cell in cells if isinstance(cell, str))
    limits.require_within(size, limits.WORKBOOK_MEMORY, "bytes of memory to read a workbook")
    return found


def _listed(sheets: list[Sheet]) -> str:
    return ", ".join(quoted(sheet.name) + " (hidden)" * sheet.hidden for sheet in sheets)


def _requested(sheets: list[Sheet], wanted: str, log: Log) -> int:
    known = {str(k + 1): k for k in range(len(sheets))}
    known |= {sheet.name.casefold(): k for k, sheet in enumerate(sheets)}
    if (index := known.get(wanted.casefold())) is None:
        raise DataError(f"there is no sheet {quoted(wanted)}; the sheets are {_listed(sheets)}")
    if sheets[index].hidden:
        name = quoted(sheets[index].name)
        if wanted.casefold() == sheets[index].name.casefold():
            log.notes.append(f"Sheet {name} is hidden, and was read as requested.")
        else:
            log.warn(f"sheet {wanted} is the hidden sheet {name}: positions count hidden sheets")
    return index


def _has_table(sheet: Sheet) -> bool:
    top = (sheet.rows.get(number + 1, []) for number in range(ROWS_THAT_SHOW_A_TABLE))
    texts = (as_text(cell) for cells in top for cell in cells if cell != "")
    return sum(is_number(text.removeprefix("<")) or text[0] == "=" for text in texts) > 1


def _with_table(sheets: list[Sheet], log: Log) -> int:
    """The index of the only visible sheet that has a table."""
    visible = [k for k, sheet in enumerate(sheets) if not sheet.hidden]
    tables = [k for k, sheet in enumerate(sheets) if _has_table(sheet)]
    candidates = [k for k in tables if k in visible] if tables else visible
    if len(candidates) != 1:
        problem = f"the workbook has the sheets {_listed(sheets)}"
        if tables and not candidates:
            problem += ", and no visible sheet has a table of numbers"
        names = [sheets[k].name for k in tables if k in candidates or not candidates]
        if not 0 < len(names) <= _MOST_SHEETS_OFFERED:
            raise DataError(f"{problem}: choose one with `sheet=`")
        raise Unclear(problem, *(Choice(f"To read sheet {quoted(n)}", {"sheet": n}) for n in names))
    unseen = [quoted(sheet.name) for sheet in sheets if sheet.hidden]
    if len(visible) > 1:
        log.notes.append(
            f"Sheet {quoted(sheets[candidates[0]].name)} was read, because no other "
            f"{'visible ' * bool(unseen)}sheet has a table of numbers."
        )
    if unseen:
        log.notes.append(f"Hidden sheets were not read: {', '.join(unseen)}.")
    return candidates[0]


def _settle_hidden(sheet: Sheet, hidden: str | None, log: Log) -> None:
    """Report the hidden rows and columns that hold something, and remove them if asked to."""
    end = max(sheet.rows, default=0) + 1
    numbers = {n for span in sheet.hidden_rows for n in range(span.start, min(span.stop, end))}
    rows = [n for n in numbers if filled(sheet.rows.get(n, []))]
    cells = (each for row in sheet.rows.values() for each in enumerate(row, 1))
    columns = sheet.hidden_columns and sheet.hidden_columns & {k for k, c in cells if c != ""}
    counts = {"hidden or filtered row": len(rows), "hidden column": len(columns)}
    what = " and ".join(counted(n, noun) for noun, n in counts.items() if n)
    if not what:
        return
    verb, them = ("were", "them") if len(rows) + len(columns) > 1 else ("was", "it")
    if hidden is None:
        log.warn(
            f"{what} {verb} read along with the visible cells",
            Choice(f"To leave {them} out", {"hidden": "skip"}),
            Choice(f"To keep {them}", {"hidden": "use"}),
            exhaustive=True,
        )
    elif hidden == "use":
        log.notes.append(f"{what} {verb} read, as requested.")
    else:
        log.notes.append(f"{what} {verb} left out, as requested.")
        for number in rows:
            del sheet.rows[number]
        for row in sheet.rows.values():  # blanks keep the other columns in their positions
            row[:] = ["" if k in columns else cell for k, cell in enumerate(row, 1)]


def _report_marks(sheet: Sheet, log: Log) -> None:
    if sheet.has_marks:
        log.notes.append(
            "Numbers whose format shows a censoring mark (+, > or <) were read with that mark."
        )
    if sheet.has_conditional_marks:
        log.warn(
            "conditional formatting may show a censoring mark (+, > or <) on some numbers, but "
            "they were read without it: type the mark in those cells, or add a status column"
        )
