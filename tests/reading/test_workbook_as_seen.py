"""Merged cells, hidden parts and number formats are read as the user sees them."""

import datetime
import io

import openpyxl
import pytest
from openpyxl.formatting.rule import Rule
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

import fatiguelife as fl
from fatiguelife._reading.concerns import Log, Unclear
from spreadsheets import Formatted, Page, as_bytes, cells_of, grid, ods, xls, xlsx

pytestmark = pytest.mark.usefixtures("in_this_process")

LIVES = grid(["hours"], [5], [7.5], [9], [12])
REMARK = grid(["Results to follow"])


@pytest.fixture(params=[xlsx, xls, ods])
def write(request):
    return request.param


@pytest.fixture
def sample_of(write, tmp_path):
    def sample_of(page, **options):
        (tmp_path / "lives").write_bytes(write(page))
        return fl.read(tmp_path / "lives", **options)

    return sample_of


def test_a_merged_status_belongs_to_every_row(write, sample_of):
    cells = grid(["hours", "status"], [5, "failed"], [6], [7, "suspended"], [8], [9])
    page, log = Page(cells, ["B2:B3", "B4:B6"]), Log()
    sample = sample_of(page)
    assert (sample.times.tolist(), sample.censored) == ([5, 6, 7, 8, 9], 3)
    cells_of(write(page), log=log)
    assert ("(2 merged cells)" in log.notes[0], log.warnings) == (True, [])


# The rows as stored, the merged ranges, and the rows as read.
MERGED = {
    "a time": (
        [["hours"], [5], [None], ["7+"]],
        "A2:A3 A4:A5",
        [["hours"], [5], [5], ["7+"], ["7+"]],
    ),
    "a time and its status": ([["F", 5]], "A1:A2 B1:B2", [["F", 5], ["F", 5]]),
    "both ends of an interval": ([[1, 2], [5]], "A2:B2", [[1, 2], [5, 5]]),
    "a block": ([[1, 2, 3], [4, "x"], [5]], "B2:C3", [[1, 2, 3], [4, "x", "x"], [5, "x", "x"]]),
    "a title": ([["Rig 2"], [], [1, 2]], "A1:B2", [["Rig 2"], [], [1, 2]]),
    "two footnotes": ([[1, 2, 3], ["a", None, "b"]], "A2:B2 C2:D2", [[1, 2, 3], ["a", None, "b"]]),
    "a label above its rows": ([["A"], [None, 1], [None, 2]], "A1:A3", [[], ["A", 1], ["A", 2]]),
    "a remark past the last row": ([[1, "ok"], [2]], "B1:D9", [[1, "ok"], [2, "ok"]]),
    "wide columns": ([[1, None, "F"]], "A1:B1 C1:D1", [[1, None, "F"]]),
    "a value beneath": ([[1, "S"], [2, "F"]], "B1:B2", [[1, "S"], [2, "S"]]),
    "a value beneath a blank": ([[1], [2, "F"]], "B1:B2", [[1], [2]]),
    "a huge blank": ([[1], [2]], "B1:IV65536", [[1], [2]]),
}


@pytest.mark.parametrize("case", MERGED)
def test_a_merged_cell_fills_what_it_covers(write, case):
    stored, merged, read = MERGED[case]
    assert cells_of(write(Page(grid(*stored), merged.split()))) == grid(*read)


@pytest.mark.parametrize(
    ("top", "merged"),
    [
        ([["Fatigue life of the brackets"], ["id", "hours", "status"]], "A1:C1"),
        ([["id", "hours", "status"], []], "A1:A2 B1:B2 C1:C2"),
        ([["id", "Result"], [None, "hours", "status"]], "A1:A2 B1:C1"),
        ([["Specimen", "Result"], ["id", "hours", "status"]], "B1:C1"),
        ([["id", "Life (h)", "status", "Tested in May"]], "D1:F9"),
        ([["id", "life", "status"], [None, "(h)"]], "A1:A2 C1:C2"),
    ],
)
def test_merged_headers_still_name_the_columns(sample_of, top, merged):
    cells = grid(*top, ["a", 5, "F"], ["b", 7, "F"], ["c", 8, "F"], ["d", 9, "S"])
    sample = sample_of(Page(cells, merged.split()), status="status")
    assert (sample.times.tolist(), sample.censored) == ([5, 7, 8, 9], 1)


@pytest.mark.parametrize("by_size", [False, True])
def test_hidden_rows_are_used_with_a_warning_until_the_user_chooses(write, by_size):
    data, log = write(Page(LIVES, hidden_rows=[3, 4, 9], by_size=by_size)), Log()
    assert cells_of(data, log=log) == LIVES
    (warning,) = log.warnings
    assert warning.text.startswith("2 hidden or filtered rows were read")
    assert [choice.options for choice in warning.choices] == [{"hidden": "skip"}, {"hidden": "use"}]
    for hidden, cells in [("use", LIVES), ("skip", grid(["hours"], [5], [], [], [12]))]:
        log = Log()
        assert cells_of(data, hidden=hidden, log=log) == cells
        assert (len(log.notes), log.warnings) == (1, [])


@pytest.mark.parametrize("by_size", [False, True])
def test_hidden_columns_are_treated_as_hidden_rows_are(write, by_size):
    cells, log = grid([1, 2, 3, None, 5], [6, 7, 8, None, 9]), Log()
    data = write(Page(cells, hidden_columns=(2, 4), by_size=by_size))
    assert cells_of(data, log=log) == cells
    assert log.warnings[0].text.startswith("2 hidden columns were read")
    assert cells_of(data, hidden="skip") == {(1, 1): 1, (1, 5): 5, (2, 1): 6, (2, 5): 9}


def test_hidden_rows_and_columns_share_one_warning(write):
    cells_of(write(Page(grid([1, 2], [3, 4]), [], [1], (2, 2))), log=(log := Log()))
    (warning,) = log.warnings
    assert warning.text.startswith("1 hidden or filtered row and 1 hidden column were read")


def test_empty_hidden_rows_and_columns_are_not_mentioned(write):
    assert cells_of(write(Page(LIVES, [], [8], (2, 200))), log=(log := Log())) == LIVES
    assert log == Log()


def test_a_merged_cell_that_begins_out_of_sight_keeps_its_value(write):
    page = Page(grid([1, "S"], [2], [3]), ["B1:C3"], [1], (2, 2))
    assert cells_of(write(page), hidden="skip") == grid([], [2, None, "S"], [3, None, "S"])


@pytest.mark.parametrize("state", ["hidden", "veryHidden"])
def test_a_hidden_sheet_is_read_only_on_request(write, state):
    old = grid([1], [2])
    data = write(Page(old, state=state), LIVES)
    assert cells_of(data, log=(log := Log())) == LIVES
    assert log == Log(["Hidden sheets were not read: 's0'."])
    assert cells_of(data, "s0", log=(log := Log())) == old
    assert log == Log(["Sheet 's0' is hidden, and was read as requested."])
    assert cells_of(data, 1, log=(log := Log())) == old
    assert "hidden sheet 's0'" in log.warnings[0].text


@pytest.mark.parametrize("others", [[], [REMARK]])
def test_a_table_on_a_hidden_sheet_is_offered_by_name(write, others):
    with pytest.raises(Unclear, match=r"'s0' \(hidden\).*no visible sheet") as caught:
        cells_of(write(Page(LIVES, state="hidden"), *others))
    assert [choice.options for choice in caught.value.concern.choices] == [{"sheet": "s0"}]


# A number, its format, what that shows, and the cell as read.
FORMATS = [
    (871, '0"+"', "871+", "871+"),
    (871, r"0\+", "871+", "871+"),
    (871, "0+", "871+", "871+"),
    (871, 'General" +"', "871 +", "871+"),
    (871, '0"+ h"_)', "871+ h ", "871+"),
    (871, '">"0', ">871", ">871"),
    (871, '"≥ "0', "≥ 871", ">871"),
    (871, '[Red]"<"0', "<871", "<871"),
    (871, '0"+";-0;0;@', "871+", "871+"),
    (871, '0;0"+"', "871", 871),
    (871, '[>=800]0"+";0', "871+", "871+"),
    (871, '[>=900]0"+";0', "871", 871),
    (871, '[<5]"<"0;[>800]">"0;0', ">871", ">871"),
    (1234567.25, '#,##0"+"', "1,234,567+", "1234567.25+"),
    (1.234, '0.0"+"', "1.2+", "1.2340+"),
    (871, "+0;-0", "+871", 871),
    (871, "0.0E+00", "8.7E+02", 871),
    (871, '0" +/-"', "871 +/-", 871),
    (871, "0_+", "871 ", 871),
    (871, '0";"', "871;", 871),
]


def test_a_mark_that_the_format_shows_is_read(write):
    data, log = write(grid([Formatted(*case[:3]) for case in FORMATS])), Log()
    assert cells_of(data, log=log) == grid([case[3] for case in FORMATS])
    assert "censoring mark" in log.notes[0]


def test_a_plus_in_the_format_censors_the_unit(sample_of):
    sample = sample_of(grid(["hours"], [0.5], [0.75], [Formatted(1.234, '0"+"', "1+")]))
    assert (sample.times.tolist(), sample.censored) == ([0.5, 0.75, 1.234], 1)


@pytest.mark.parametrize(("code", "warnings"), [('0"+"', 1), ("0.00", 0)])
def test_a_mark_in_a_conditional_format_of_xlsx_gets_a_warning(code, warnings):
    book = openpyxl.load_workbook(io.BytesIO(xlsx(LIVES)))
    style = DifferentialStyle(numFmt=NumberFormat(170, code))
    book.active.conditional_formatting.add("A2:A5", Rule("expression", formula=["A2>8"], dxf=style))
    assert cells_of(as_bytes(book), log=(log := Log())) == LIVES
    assert len(log.warnings) == warnings


def test_the_zero_date_is_a_blank_but_a_time_of_day_is_not(write):
    zero = datetime.date(1899, 12, 30) if write is ods else Formatted(0, "dd/mm/yyyy", "")
    found = cells_of(write(grid([zero, datetime.time(0), datetime.time(6, 30), 0])))
    assert found == grid([None, "00:00:00", "06:30:00", 0])
