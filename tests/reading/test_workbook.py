import datetime
import io
import re
import struct
import sys
import zipfile

import openpyxl
import pytest
import xlwt
from openpyxl.chart import BarChart, Reference
from openpyxl.utils.datetime import CALENDAR_MAC_1904

import fatiguelife as fl
from fatiguelife._reading import limits, workbook
from fatiguelife._reading.spreadsheets import process
from spreadsheets import (
    Page,
    as_bytes,
    cells_of,
    edited,
    formula_in_b1,
    ods,
    ods_cell,
    ods_gap,
    ods_of_rows,
    ods_row,
    record,
    replaced,
    xls,
    xlsx,
    zipped,
)

TABLE = [["hours", "failed"], [152.7, True], [172, True], [200, False]]
in_this_process = pytest.mark.usefixtures("in_this_process")


@pytest.fixture
def saved(tmp_path):
    def saved(**sheets):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
        book.save(tmp_path / "lives.xlsx")
        return tmp_path / "lives.xlsx"

    return saved


def rewritten(path, old, new):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in part for part in parts.values())
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, part in parts.items():
            archive.writestr(name, part.replace(old, new))
    return path


@pytest.mark.parametrize(
    "rows",
    [
        TABLE,
        [["Rig 2"], [], *([None, *row] for row in TABLE), []],
        [["hours"], ["152,7"], [172], ["200+"]],
        [TABLE[0], [152.7, 1, "a remark"], ["172", "1"], [200, 0]],
    ],
)
def test_a_sheet_is_read_as_the_clean_file(saved, rows):
    sample = fl.read(saved(notes=[["Tested in May"]], data=rows))
    assert (sample.times.tolist(), sample.censored) == ([152.7, 172, 200], 1)


@in_this_process
def test_two_tables_need_a_choice(saved):
    path = saved(first=TABLE, second=[[1], [2]])
    with pytest.raises(fl.DataError, match=r"(?s)'first', 'second'.*sheet="):
        fl.read(path)
    assert fl.read(path, sheet="SECOND").n == fl.read(path, sheet=2).n == 2


@in_this_process
def test_a_formula_gives_its_stored_result_and_is_never_a_blank(saved):
    path = saved(data=[["hours"], [5], ["=A2*2"], [7]])
    with pytest.raises(fl.DataError, match=r"row 3.*=A2\*2"):
        fl.read(path)
    assert fl.read(rewritten(path, b"</f><v />", b"</f><v>10</v>")).times.tolist() == [5, 10, 7]


@in_this_process
def test_a_date_is_not_a_time(saved):
    with pytest.raises(fl.DataError, match=r"row 3.*2024-05-01"):
        fl.read(saved(data=[["hours"], [5], [datetime.date(2024, 5, 1)], [7]]))


@in_this_process
def test_wrongly_declared_dimensions_lose_no_row(saved):
    assert fl.read(rewritten(saved(data=TABLE), b'"A1:B4"', b'"A1:A2"')).n == 3


def test_a_damaged_or_swollen_workbook_is_refused(saved, monkeypatch):
    path = saved(data=TABLE)
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 10**5)
    with pytest.raises(fl.DataError, match="unpacked"):
        fl.read(rewritten(path, b"<sheetData>", b"<sheetData>" + b" " * 10**5))
    path.write_bytes(path.read_bytes()[:500])
    with pytest.raises(fl.DataError, match="damaged"):
        fl.read(path)


def with_cell(xml):
    """An xlsx file whose B1 is written so."""
    data = xlsx({(1, 1): 5, (1, 2): 6})
    return edited(data, lambda sheet: re.sub(rb'<c r="B1".*?</c>', xml.encode(), sheet))


LIVES = {(1, 1): "hours", (2, 1): 5, (3, 1): 7.5}
every_format = pytest.mark.parametrize("write", [xlsx, xls, ods])


@every_format
def test_cells_keep_their_places_and_kinds(write):
    day, moment = datetime.date(2024, 5, 1), datetime.datetime(2024, 5, 1, 13)
    cells = {(3, 2): " µs ", (3, 4): 172, (4, 2): True, (4, 3): False, (7, 2): day, (7, 3): moment}
    found = cells_of(write(cells))
    expected = ["µs", 172, "True", "False", "2024-05-01", "2024-05-01 13:00:00"]
    assert found == dict(zip(cells, expected, strict=True))
    assert type(found[3, 4]) is float


@in_this_process
@every_format
def test_a_duration_is_not_a_number_of_days(write, tmp_path):
    (tmp_path / "lives").write_bytes(write(LIVES | {(4, 1): datetime.timedelta(hours=36)}))
    with pytest.raises(fl.DataError, match=r"row 4.*(1 day, 12:00:00|PT36H)"):
        fl.read(tmp_path / "lives")


@in_this_process
@every_format
def test_the_sheet_with_a_table_is_chosen(write):
    data = write({(1, 1): "Rig 2"}, {}, LIVES, {(201, 1): 1, (202, 1): 2})
    assert cells_of(data) == LIVES
    assert cells_of(data, 4) == {(201, 1): 1, (202, 1): 2}


@in_this_process
@pytest.mark.parametrize("form", ['0.0 "h"', "[Red]0.0", "0.0E+00", "G/標準"])
def test_a_format_with_letters_need_not_be_a_date(form):
    book = openpyxl.Workbook()
    book.active.cell(1, 1, 152.5).number_format = form
    assert cells_of(as_bytes(book)) == {(1, 1): 152.5}


@in_this_process
def test_dates_may_count_from_1904():
    book = openpyxl.Workbook()
    book.epoch, book.active["A1"] = CALENDAR_MAC_1904, datetime.date(2024, 5, 1)
    assert cells_of(as_bytes(book)) == {(1, 1): "2024-05-01"}


@in_this_process
@pytest.mark.parametrize(
    "edit",
    [
        lambda xml: re.sub(rb' r="\w+"', b"", xml),
        lambda xml: xml.replace(b'"', b"'"),
        lambda xml: re.sub(rb"<(/?)(?=\w)", rb"<\1x:", xml).replace(b"xmlns=", b"xmlns:x="),
        lambda xml: xml.replace(b"<v>", b"<v>\n "),
        lambda xml: xml.replace(b"</v>", b" </v>"),
        lambda xml: xml.replace(b"</v>", b"</v><extLst/>"),
        lambda xml: xml.replace(b"</is>", b"</is><v>0</v>"),
        lambda xml: xml.replace(b"7.5", b"7.&#53;"),
        lambda xml: xml.replace(b"7.5", b"<![CDATA[7.5]]>"),
        lambda xml: ('<?xml version="1.0" encoding="UTF-16"?>' + xml.decode()).encode("utf-16"),
    ],
)
def test_a_sheet_may_be_written_in_any_way_that_xml_allows(edit):
    assert cells_of(edited(xlsx(LIVES), edit)) == LIVES


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_case_of_a_parts_name_does_not_matter():
    parts = parts_of(with_cell('<c r="B1" t="s"><v>0</v></c>'))
    namespace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    parts["xl/sharedStrings.xml"] = f'<sst xmlns="{namespace}"><si><t>F</t></si></sst>'
    assert cells_of(zipped({n.upper(): p for n, p in parts.items()})) == {(1, 1): 5, (1, 2): "F"}


def test_strict_ooxml_is_read():
    parts = parts_of(with_cell('<c r="B1" t="d"><v>2024-05-01T00:00:00</v></c>'))
    old = rb"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006"
    strict = {name: re.sub(old, rb"purl.oclc.org/ooxml/\1", part) for name, part in parts.items()}
    assert cells_of(zipped(strict)) == {(1, 1): 5, (1, 2): "2024-05-01"}


@in_this_process
@pytest.mark.parametrize(
    ("old", "new", "part"),
    [
        ("<fill>", "<fill/><fill>", "xl/styles.xml"),
        ('<family val="2"', '<family val="34"', "xl/styles.xml"),
        ("<workbookView ", '<workbookView WindowWidth="9" ', "xl/workbook.xml"),
        ("<sheetPr>", '<sheetPr synchVertical="1">', "xl/worksheets/sheet1.xml"),
    ],
)
def test_an_oddity_that_is_not_in_the_cells_does_not_matter(old, new, part):
    assert cells_of(replaced(xlsx(LIVES), old, new, part)) == LIVES


@every_format
def test_a_long_sheet_among_others_is_read_to_its_end(write):
    cells = {(row, 1): row for row in range(1, 300)}
    assert cells_of(write({(1, 1): "Rig 2"}, cells)) == cells


def test_a_table_drawn_on_an_ods_sheet_is_not_its_cells():
    drawn = f"<table:shapes><table:table>{ods_row(ods_cell(9))}</table:table></table:shapes>"
    assert cells_of(ods_of_rows(drawn + ods_row(ods_cell(5)))) == {(1, 1): 5}


def ods_with_cell(attributes, inside=""):
    cell = f"<table:table-cell {attributes}>{inside}</table:table-cell>"
    return ods_of_rows(ods_row(ods_cell(5) + cell))


FORMULA = 'table:formula="of:=1/0"'
EMPTY_TEXT = 'office:value-type="string" office:string-value=""'
ZERO = 'office:value-type="float" office:value="0"'
SHOWN = "<text:p>#DIV/0!</text:p>"
COMMENT = "<office:annotation><text:p>Ask Ann</text:p></office:annotation>"
B1 = {
    "xlsx error": (with_cell('<c r="B1" t="e"><v>#N/A</v></c>'), "#N/A"),
    "xlsx error in other quotes": (with_cell("<c r=\"B1\" t='e'><v>#SPILL!</v></c>"), "#SPILL!"),
    "xlsx failed formula": (with_cell('<c r="B1" t="e"><f>1/0</f><v>#DIV/0!</v></c>'), "#DIV/0!"),
    "xlsx text for a number": (with_cell('<c r="B1"><v>NaN</v></c>'), "NaN"),
    "xlsx no result": (with_cell('<c r="B1"><f>A1&amp;1</f></c>'), "=A1&1"),
    "xlsx no text result": (with_cell('<c r="B1" t="str"><f>A1</f></c>'), "=A1"),
    "xlsx shared formula": (with_cell('<c r="B1"><f t="shared" si="0"/><v></v></c>'), "="),
    "xlsx empty result": (with_cell('<c r="B1" t="str"><f>""</f><v></v></c>'), None),
    "xls error": (xls({(1, 1): 5}, records=record(0x205, "HHHBB", 0, 1, 0, 0x2A, 1)), "#N/A"),
    "xls failed formula": (
        xls({(1, 1): 5}, records=formula_in_b1(b"\2\0\7\0\0\0\xff\xff")),
        "#DIV/0!",
    ),
    "xls result": (xls({(1, 1): 5}, records=formula_in_b1(struct.pack("<d", 1))), 1),
    "xls no result": (xls({(1, 2): xlwt.Formula("1")}), "=(a formula with no stored result)"),
    "xls empty result": (
        xls({(1, 2): xlwt.Formula('""')}, {}, records=formula_in_b1(struct.pack("<d", 1))),
        None,
    ),
    "ods error": (ods_with_cell(EMPTY_TEXT, SHOWN), "#DIV/0!"),
    "ods error stored as zero": (ods_with_cell(f"{FORMULA} {ZERO}", COMMENT + SHOWN), "#DIV/0!"),
    "ods result": (ods_with_cell(f"{FORMULA} {ZERO}", "<text:p>0</text:p>"), 0),
    "ods no result": (ods_with_cell(FORMULA, COMMENT), "=1/0"),
    "ods empty result": (ods_with_cell(FORMULA, "<text:p/>"), None),
    "ods comment": (ods_with_cell("", COMMENT), None),
}


@in_this_process
@pytest.mark.parametrize("case", B1)
def test_only_an_empty_cell_or_result_is_a_blank(case):
    data, expected = B1[case]
    assert cells_of(data, 1).get((1, 2)) == expected


def test_a_repeated_error_fills_every_cell():
    cell = f'<table:table-cell table:number-columns-repeated="2" {EMPTY_TEXT}>{SHOWN}'
    data = ods_of_rows(ods_row(f"{ods_gap(1)}{cell}</table:table-cell>", 2))
    assert cells_of(data) == dict.fromkeys([(1, 2), (1, 3), (2, 2), (2, 3)], "#DIV/0!")


def test_an_error_for_an_upper_end_is_not_a_unit_still_running(saved):
    with pytest.raises(fl.DataError, match=r"row 3.*upper.*#N/A"):
        fl.read(saved(data=[["lower", "upper"], [1, 2], [2, "#N/A"], [3, 4], [4, 5]]))


TOO_LARGE = {
    "xlsx row": (with_cell('<c r="B2000001"><v>1</v></c>'), "2,000,000 rows"),
    "xlsx column": (with_cell('<c r="XFE1"><v>1</v></c>'), "16,384 columns"),
    "xlsx merged": (xlsx(Page(LIVES, ["A3:XFD1048576"])), "10,000,000 cells"),
    "xls merged": (xls(Page(LIVES, ["A3:IV65536"])), "10,000,000 cells"),
    "ods merged": (ods(Page(LIVES, ["A3:XFD1048576"])), "10,000,000 cells"),
    "ods merged rows": (ods(Page(LIVES, ["A3:A9000000"])), "2,000,000 rows"),
    "xls corner": (xls(LIVES | {(65536, 256): 1}), "10,000,000 cells"),
    "xls second sheet": (xls(LIVES, {(1, 1): 1, (65536, 256): 1}), "10,000,000 cells"),
    "xls sheets together": (xls(*[LIVES | {(30000, 256): 1}] * 2), "10,000,000 cells"),
    "ods corner": (ods(LIVES | {(2**20, 16384): 1}), "10,000,000 cells"),
    "ods second sheet": (ods(LIVES, {(1, 1): 1, (2**20, 16384): 1}), "10,000,000 cells"),
    "ods rows": (ods_of_rows(ods_row(ods_cell(1), 2**20 + 1)), "1,048,576 rows"),
    "ods columns": (ods_of_rows(ods_row(ods_cell(1, 10**12))), "16,384 columns"),
    "ods block": (ods_of_rows(ods_row(ods_cell(1, 10**4), 10**4)), "10,000,000 cells"),
}


@pytest.mark.parametrize("case", TOO_LARGE)
def test_a_small_file_of_a_large_sheet_is_refused_before_it_fills_memory(case, monkeypatch):
    monkeypatch.setattr(limits, "WORKBOOK_MEMORY", 2 * 10**8)
    data, limit = TOO_LARGE[case]
    with pytest.raises(fl.DataError, match=limit):
        cells_of(data)


def test_a_far_cell_of_xlsx_takes_no_room():
    corner = (2**20, 16384)
    with pytest.raises(fl.DataError, match="10,000,000 cells"):
        cells_of(xlsx(LIVES | {corner: 1}))
    assert cells_of(xlsx(LIVES | {corner: "By Ann"})) == LIVES | {corner: "By Ann"}
    assert cells_of(xlsx(LIVES, {(1, 1): 1, corner: 1})) == LIVES


def test_the_blanks_before_far_cells_count(monkeypatch):
    monkeypatch.setattr(limits, "CELLS", 250)
    with pytest.raises(fl.DataError, match="250 cells"):
        cells_of(xlsx({(row, 100): "far" for row in (1, 2, 3)}))


@pytest.mark.skipif(sys.platform != "linux", reason="no other system limits the memory")
def test_a_text_that_swells_does_not_abort_the_process(monkeypatch, capfd):
    monkeypatch.setattr(limits, "WORKBOOK_MEMORY", 2 * 10**8)
    with pytest.raises(fl.DataError, match="memory"):
        cells_of(ods_of_rows(ods_row(ods_cell("x" * 10**5), 10**4)))
    assert capfd.readouterr().err == ""


@pytest.mark.skipif(sys.platform != "linux", reason="no other system limits the memory")
def test_xml_that_swells_is_stopped_by_the_limit_on_memory(monkeypatch, capfd):
    monkeypatch.setattr(limits, "WORKBOOK_MEMORY", 10**8)
    with pytest.raises(fl.DataError, match="memory"):
        cells_of(replaced(xlsx(LIVES), "<sheetData>", "<sheetData>" + "<a/>" * 3 * 10**6))
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize(("tag", "limit"), [("<row>", "ROWS"), ("<c>", "CELLS")])
def test_too_many_rows_or_cells_are_refused_without_parsing(tag, limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(fl.DataError, match=f"100 {limit.lower()}"):
        cells_of(replaced(xlsx(LIVES), "</sheetData>", tag * 101))


@pytest.mark.parametrize("size", [(0, 1, 0, 1), (0, 2**32 - 1, 0, 2**16 - 1)])
def test_false_dimensions_of_xls_are_ignored(size):
    def edit(stream):
        true = record(0x200, "IIHH2x", 0, 3, 0, 1)
        assert true in stream
        return stream.replace(true, record(0x200, "IIHH2x", *size))

    assert cells_of(xls(LIVES, edit=edit)) == LIVES


def test_a_chart_is_not_a_worksheet():
    book, chart = openpyxl.load_workbook(io.BytesIO(xlsx(LIVES))), BarChart()
    chart.add_data(Reference(book.active, 1, 2, 1, 3))
    book.create_chartsheet("chart", 0).add_chart(chart)
    assert cells_of(as_bytes(book), 1) == LIVES
    first_is_a_chart = xls({}, LIVES, edit=lambda s: s.replace(b"\0\2\0s0", b"\2\2\0s0"))
    assert cells_of(first_is_a_chart, 1) == LIVES


def test_the_values_of_a_chart_on_a_sheet_are_not_its_cells():
    values = record(0x203, "HHHd", 1, 0, 0, 99) + record(0x205, "HHHBB", 2, 0, 0, 0x2A, 1)
    chart = record(0x809, "HH12x", 0x600, 0x20) + values + record(0x00A)
    assert cells_of(xls(LIVES, records=chart)) == LIVES


def with_entities(xml, word=b"hours"):
    """The word becomes ten gigabytes, if they are expanded."""
    entities = "".join(f'<!ENTITY e{k + 1} "{f"&e{k};" * 10}">' for k in range(10))
    return f'<!DOCTYPE a [<!ENTITY e0 "x">{entities}]>'.encode() + xml.replace(word, b"&e10;")


def with_circular_directory(data):
    directory, table = struct.unpack_from("<I24xI", data, 48)
    changed = bytearray(data)
    struct.pack_into("<I", changed, 512 * (table + 1) + 4 * directory, directory)
    return bytes(changed)


UNREADABLE = {
    "other zip": zipped({"lives.csv": "5\n7\n"}),
    "other OpenDocument": edited(
        ods(LIVES), lambda xml: xml.replace(b":spreadsheet", b":text"), "content.xml"
    ),
    "other OLE": xls(LIVES).replace("Workbook".encode("utf-16-le"), "Document".encode("utf-16-le")),
    "signature alone": b"\xd0\xcf\x11\xe0" + bytes(50),
    "cut xls": xls(LIVES)[:2000],
    "circular xls": with_circular_directory(xls(LIVES)),
    "encrypted xls": xls(LIVES, edit=lambda s: s.replace(b"\xc1\0\2\0\0\0", b"\x2f\0\2\0\0\0")),
    "xls column that cannot exist": xls(LIVES, records=record(0x203, "HHHd", 0, 65535, 0, 1)),
    "cut list of merged cells": xls(LIVES, records=record(0x0E5, "H", 500)),
    "encrypted ods": zipped({"content.xml": bytes(range(256))}),
    "cut ods": edited(ods(LIVES), lambda xml: xml[:400], "content.xml"),
    "cut xlsx": edited(xlsx(LIVES), lambda xml: xml[: xml.index(b'<row r="3"')]),
    "changed digit": edited(xlsx(LIVES), lambda xml: xml + b" ").replace(b">7.5<", b">9.5<"),
    "missing text": with_cell('<c r="B1" t="s"><v>99</v></c>'),
    "entities in a sheet": edited(xlsx(LIVES), lambda xml: with_entities(xml, b"7.5")),
    "entities in names": edited(xlsx(LIVES), lambda x: with_entities(x, b"s0"), "xl/workbook.xml"),
    "entities in ods": edited(ods(LIVES), with_entities, "content.xml"),
}


@pytest.mark.parametrize("case", UNREADABLE)
def test_what_cannot_be_read_gets_one_message(case, capfd):
    assert workbook.is_workbook(UNREADABLE[case])
    with pytest.raises(fl.DataError, match=r"damaged or encrypted.*save it as xlsx"):
        cells_of(UNREADABLE[case])
    assert capfd.readouterr().err == ""


def test_a_reader_that_cannot_start_does_not_blame_the_file(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "absent"))
    with pytest.raises(process.ReaderError):
        cells_of(xlsx(LIVES))
