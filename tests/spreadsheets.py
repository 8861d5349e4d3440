"""Small xlsx, xls and ods files. A sheet is a `Page`, or just its values by row and column."""

import datetime
import io
import struct
import zipfile
from dataclasses import dataclass, field
from html import escape
from typing import NamedTuple

import openpyxl
import xlwt
from openpyxl.utils import get_column_letter, range_boundaries
from openpyxl.worksheet.cell_range import CellRange
from xlwt.CompoundDoc import XlsDoc

from fatiguelife._reading import workbook
from fatiguelife._reading.concerns import Log


class Formatted(NamedTuple):
    """A number, its format in Excel, and the text that an ods file stores as shown."""

    value: float
    code: str
    shown: str


@dataclass
class Page:
    """`hidden_columns` is the first and last of a run. `by_size` hides by a size of zero."""

    cells: dict
    merged: list = field(default_factory=list)
    hidden_rows: list = field(default_factory=list)
    hidden_columns: tuple = ()
    by_size: bool = False
    state: str = "visible"


def grid(*rows):
    return {
        (row, column): value
        for row, values in enumerate(rows, 1)
        for column, value in enumerate(values, 1)
        if value is not None
    }


def _pages(sheets):
    return enumerate(sheet if isinstance(sheet, Page) else Page(sheet) for sheet in sheets)


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, part in parts.items():
            archive.writestr(name, part)
    return file.getvalue()


def edited(data, edit, only="xl/worksheets/sheet1.xml"):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert edit(parts[only]) != parts[only]
    return zipped(parts | {only: edit(parts[only])})


def as_bytes(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def xlsx(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for k, page in _pages(sheets):
        sheet = book.create_sheet(f"s{k}")
        for (row, column), value in page.cells.items():
            if isinstance(value, Formatted):
                sheet.cell(row, column, value.value).number_format = value.code
            else:
                sheet.cell(row, column, value)
        # `merge_cells` would make every covered cell, and erase its value.
        sheet.merged_cells.ranges.update(map(CellRange, page.merged))
        for row in page.hidden_rows:
            sheet.row_dimensions[row].hidden = True
        if page.hidden_columns:
            sheet.column_dimensions.group(*map(get_column_letter, page.hidden_columns), hidden=True)
    data = as_bytes(book)
    for k, page in _pages(sheets):
        if page.state != "visible":  # openpyxl will not hide every sheet
            old = f'sheetId="{k + 1}" state="visible"'
            data = replaced(data, old, old.replace("visible", page.state), "xl/workbook.xml")
        if page.by_size and page.hidden_rows:
            data = replaced(data, 'hidden="1">', 'ht="0">')
        if page.by_size and page.hidden_columns:
            data = replaced(data, 'hidden="1"', "")
            data = replaced(data, 'width="13"', 'width="0"')
    return data


def replaced(data, old, new, only="xl/worksheets/sheet1.xml"):
    return edited(data, lambda xml: xml.replace(old.encode(), new.encode()), only)


def xls(*sheets, records=b"", edit=bytes):
    """`records` are added to the last sheet."""
    book = xlwt.Workbook()
    formats = {
        datetime.date: "yyyy-mm-dd",
        datetime.datetime: "yyyy-mm-dd hh:mm",
        datetime.time: "hh:mm",
    }
    for k, page in _pages(sheets):
        sheet = book.add_sheet(f"s{k}")
        sheet.visibility = ["visible", "hidden", "veryHidden"].index(page.state)
        for (row, column), value in page.cells.items():
            form = formats.get(type(value), "General")
            if isinstance(value, datetime.timedelta):
                value, form = value / datetime.timedelta(1), "[h]:mm"
            elif isinstance(value, Formatted):
                value, form = value.value, value.code
            sheet.write(row - 1, column - 1, value, xlwt.easyxf(num_format_str=form))
        for left, top, right, bottom in map(range_boundaries, page.merged):
            sheet.merged_ranges.append((top - 1, bottom - 1, left - 1, right - 1))
        for row in page.hidden_rows:
            setattr(sheet.row(row - 1), *(("height", 0) if page.by_size else ("hidden", 1)))
        for column in _run(page.hidden_columns):
            setattr(sheet.col(column - 1), *(("width", 0) if page.by_size else ("hidden", 1)))
    stream, file = book.get_biff_data(), io.BytesIO()
    XlsDoc().save(file, edit(stream[:-4] + records + stream[-4:]))
    return file.getvalue()


def _run(ends):
    return range(ends[0], ends[1] + 1) if ends else []


def record(kind, layout="", *fields):
    return struct.pack(f"<HH{layout}", kind, struct.calcsize(f"<{layout}"), *fields)


def formula_in_b1(result):
    """The formula is the constant 1."""
    return record(0x006, "HHH8s6xH3s", 0, 1, 0, result, 3, b"\x1e\1\0")


def ods_cell(value, repeats=1, more="", tag="table-cell"):
    value, shown = (value.value, value.shown) if isinstance(value, Formatted) else (value, value)
    kind, attribute = {
        bool: ("boolean", f'office:boolean-value="{str(value).lower()}"'),
        str: ("string", ""),
        datetime.date: ("date", f'office:date-value="{value}"'),
        datetime.datetime: ("date", f'office:date-value="{str(value).replace(" ", "T")}"'),
        datetime.time: ("time", 'office:time-value="PT{}H{}M{}S"'),
        datetime.timedelta: ("time", 'office:time-value="PT36H00M00S"'),
    }.get(type(value), ("float", f'office:value="{value}"'))
    attribute = attribute.format(*str(value).split(":"))
    return (
        f'<table:{tag} table:number-columns-repeated="{repeats}" office:value-type="{kind}" '
        f"{attribute} {more}><text:p>{escape(str(shown))}</text:p></table:{tag}>"
    )


def ods_gap(repeats):
    return f'<table:table-cell table:number-columns-repeated="{repeats}"/>' * (repeats > 0)


def ods_row(cells, repeats=1, more=""):
    start = f'<table:table-row table:number-rows-repeated="{repeats}" {more}>'
    return f"{start}{cells}</table:table-row>" * (repeats > 0)


_ODS_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "style", "table", "text")
)
_ODS_STYLES = "".join(
    f'<style:style style:name="{name}"><style:{properties}/></style:style>'
    for name, properties in [
        ("visible", 'table-properties table:display="true"'),
        ("hidden", 'table-properties table:display="false"'),
        ("flat", 'table-row-properties style:row-height="0cm"'),
        ("thin", 'table-column-properties style:column-width="0.000in"'),
    ]
)


def ods_of_rows(*sheets, hidden=()):
    tables = "".join(
        f'<table:table table:name="s{k}" '
        f'table:style-name="{"hidden" if k in hidden else "visible"}">{rows}</table:table>'
        for k, rows in enumerate(sheets)
    )
    content = (
        f"<office:document-content {_ODS_NAMESPACES}>"
        f"<office:automatic-styles>{_ODS_STYLES}</office:automatic-styles>"
        f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
        "</office:document-content>"
    )
    return zipped({"content.xml": content})


def ods(*sheets):
    """Filled out with empty cells to the sheet's edges, as LibreOffice does."""
    pages = dict(_pages(sheets))
    hidden = [k for k, page in pages.items() if page.state != "visible"]
    return ods_of_rows(*map(_ods_sheet, pages.values()), hidden=hidden)


def _ods_sheet(page):
    xml, last_row = "", 0
    if page.hidden_columns:
        first, last = page.hidden_columns
        more = 'table:style-name="thin"' if page.by_size else 'table:visibility="collapse"'
        xml += "<table:table-column/>" * (first - 1)
        xml += f'<table:table-column table:number-columns-repeated="{last - first + 1}" {more}/>'
    for row in sorted({row for row, _ in page.cells} | set(page.hidden_rows)):
        line, last = "", 0
        for column in sorted(column for r, column in page.cells if r == row):
            line += ods_gap(column - last - 1) + _ods_cell_at(page, row, column)
            last = column
        more = f'table:visibility="{"filter" if row % 2 else "collapse"}"'
        more = 'table:style-name="flat"' if page.by_size else more
        xml += ods_row(ods_gap(16384), row - last_row - 1)
        xml += ods_row(line + ods_gap(16384 - last), more=more * (row in page.hidden_rows))
        last_row = row
    return xml + ods_row(ods_gap(16384), 2**20 - last_row)


def _ods_cell_at(page, row, column):
    value = page.cells[row, column]
    for left, top, right, bottom in map(range_boundaries, page.merged):
        if (row, column) == (top, left):
            spans = (
                f'table:number-rows-spanned="{bottom - top + 1}" '
                f'table:number-columns-spanned="{right - left + 1}"'
            )
            return ods_cell(value, more=spans)
        if top <= row <= bottom and left <= column <= right:
            return ods_cell(value, tag="covered-table-cell")
    return ods_cell(value)


def cells_of(data, sheet=None, hidden=None, log=None):
    """What the library reads."""
    return {
        (number, column): cell
        for number, cells in workbook.rows(data, sheet, hidden, log or Log())
        for column, cell in enumerate(cells, 1)
        if cell != ""
    }
