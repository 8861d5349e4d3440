"""A workbook of Excel 95 to 2003."""

from collections.abc import Iterator

import xlrd
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

from fatiguelife._reading.spreadsheets import display
from fatiguelife._reading.spreadsheets.sheet import Sheet


def sheets(data: bytes) -> Iterator[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,  # a harmless overlap of sectors that some programs write
    )
    results = _formula_results(book)
    found = []
    for index in range(book.nsheets):
        found.append(_sheet(book, book.sheet_by_index(index)))
        book.unload_sheet(index)
        yield found[-1][0]
    # A program that does not calculate stores empty text as the result of every formula.
    if results == {"empty"}:
        for sheet, empty_texts in found:
            for row, column in empty_texts:
                sheet.put(row, column, "=(a formula with no stored result)")


def _formula_results(book: xlrd.Book) -> set[str]:
    """A set that fills as xlrd reads the sheets, since it does not say which cells are formulas."""
    results, read = set(), book.get_record_parts

    def watch() -> tuple[int, int, bytes]:
        kind, length, record = read()
        if kind == xlrd.biffh.XL_FORMULA:
            results.add("empty" if (record[6], record[12:14]) == (3, b"\xff\xff") else "other")
        return kind, length, record

    book.get_record_parts = watch
    return results


def _sheet(book: xlrd.Book, source: xlrd.sheet.Sheet) -> tuple[Sheet, list[tuple[int, int]]]:
    """The sheet, and the row and column of each empty text in it."""
    sheet, empty_texts = Sheet(source.name, hidden=source.visibility != 0), []
    for row in range(source.nrows):
        for column, cell in enumerate(source.row(row), 1):
            if cell.value != "":
                sheet.put(row + 1, column, _cell(book, sheet, cell))
            elif cell.ctype == xlrd.XL_CELL_TEXT:
                empty_texts.append((row + 1, column))
    for top, bottom, left, right in source.merged_cells:
        sheet.merged.append((range(top + 1, bottom + 1), range(left + 1, right + 1)))
    for row, info in source.rowinfo_map.items():
        if info.hidden or (info.height == 0 and not info.has_default_height):
            sheet.hidden_rows.append(range(row + 1, row + 2))
    sheet.hidden_columns = {k + 1 for k, c in source.colinfo_map.items() if c.hidden or not c.width}
    return sheet, empty_texts


def _cell(book: xlrd.Book, sheet: Sheet, cell: xlrd.sheet.Cell) -> str | float:
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return cell.value.strip()
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return xlrd.error_text_from_code.get(cell.value, "#ERROR")
    code = book.format_map[book.xf_list[cell.xf_index].format_key].format_str or "General"
    epoch = MAC_EPOCH if book.datemode else WINDOWS_EPOCH
    return display.excel_cell(sheet, float(cell.value), code, epoch)
