import datetime
import zipfile

import openpyxl
import pytest

import fatiguelife as fl
from fatiguelife._reading import limits

TABLE = [["hours", "failed"], [152.7, True], [172, True], [200, False]]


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


def test_two_tables_need_a_choice(saved):
    path = saved(first=TABLE, second=[[1], [2]])
    with pytest.raises(fl.DataError, match=r"'first', 'second'.*sheet="):
        fl.read(path)
    assert fl.read(path, sheet="SECOND").n == fl.read(path, sheet=2).n == 2


def test_a_formula_gives_its_stored_result_and_is_never_a_blank(saved):
    path = saved(data=[["hours"], [5], ["=A2*2"], [7]])
    with pytest.raises(fl.DataError, match=r"row 3.*=A2\*2"):
        fl.read(path)
    assert fl.read(rewritten(path, b"</f><v />", b"</f><v>10</v>")).times.tolist() == [5, 10, 7]


def test_a_date_is_not_a_time(saved):
    with pytest.raises(fl.DataError, match=r"row 3.*2024-05-01"):
        fl.read(saved(data=[["hours"], [5], [datetime.date(2024, 5, 1)], [7]]))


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
