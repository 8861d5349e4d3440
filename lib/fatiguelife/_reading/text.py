"""The rows of a text file, whatever its encoding and separator."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator

from fatiguelife._errors import DataError
from fatiguelife._reading import aligned, limits
from fatiguelife._reading.column import Row
from fatiguelife._reading.concerns import Choice, Unclear
from fatiguelife._reading.dates import is_date
from fatiguelife._reading.numbers import is_number

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_NAMED = {"tab": "\t", "\\t": "\t", "space": " ", "none": ""}
# Invisible marks are dropped, and full-width digits and signs become plain ones.
_PLAIN = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\x1a")) | {
    code: code - 0xFEE0 for code in range(0xFF0B, 0xFF1F)
}
_WIDE_SPACE = "  "
# A quotation; a header with its unit, such as Life (h); or a word or a marked time.
_SPACED_CELL = re.compile(
    r'"([^"]*)"|([^\W\d]\S* [(\[]\S*[)\]]|(?:[>≥]=? *)?[^ \t]+(?: \+(?!\S))?)'
)


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    encoding = encoding or next((name for mark, name in _MARKS if data.startswith(mark)), None)
    head = data[:2000]
    if not encoding and 3 * head.count(0) > len(head):
        encoding = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise DataError(f"there is no text encoding {encoding!r}") from None
    except UnicodeError as error:
        if encoding:
            raise DataError(f"the file is not {encoding} text: give another `encoding=`") from error
        text = data.decode("cp1252", errors="replace")
        notes.append("The file is not UTF-8, so it was read as Windows-1252.")
    if re.search(r"[\x00-\x06]", text):
        raise DataError("the file is neither text nor a workbook: save it as CSV or xlsx")
    return text.translate(_PLAIN).replace("\r\n", "\n").replace("\r", "\n")


def _split(lines: Iterable[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    if separator == _WIDE_SPACE:
        for number, line in enumerate(lines, 1):
            yield number, re.split(r"\s\s+|\t", line.strip())
        return
    if separator == " ":
        for number, line in enumerate(lines, 1):
            yield number, [a or b for a, b in _SPACED_CELL.findall(line.strip())]
        return
    # No text has a NUL, so it stands for "no separator".
    reader, start = csv.reader(lines, delimiter=separator or "\0", skipinitialspace=True), 1
    try:
        for cells in reader:
            yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        raise DataError(f"row {start} is too long, or has an unclosed quotation") from error


def _numbers_and_header(lines: list[str]) -> tuple[list[str], int, str | None]:
    """The lines that could be one number, the index of the first, and the line above it."""
    first = next((k for k, line in enumerate(lines) if is_number(line.strip())), 0)
    body = [line.strip() for line in lines if is_number(line.strip())]
    return body, first, lines[first - 1] if first else None


def _one_column_with_spaces(lines: list[str]) -> bool:
    """Whether lines such as 1 234 are single numbers. If not sure, the columns will be queried."""
    body, _, header = _numbers_and_header(lines)
    if not (body and header) or [line.split()[0] for line in body[:3]] == ["1", "2", "3"]:
        return False
    widths = {len(line.split()) for line in body}
    return widths != {len(re.sub(r" [(\[].*?[)\]]", "", header).split())}


def _one_column_with_commas(lines: list[str], decimal: str | None) -> bool:
    """Whether lines such as 152,7 are single numbers."""
    body, first, header = _numbers_and_header(lines)
    if 2 * len(body) <= len(lines) - first or (header and len(next(csv.reader([header]))) > 1):
        return False
    pairs = [line.split(",") for line in body]
    if decimal == "," or len({len(pair) for pair in pairs}) > 1:
        return True
    flags = all(pair[-1] in ("0", "1") for pair in pairs)
    numbered = [pair[0] for pair in pairs[:3]] == ["1", "2", "3"]
    if any(re.match(r"0\d", pair[-1]) for pair in pairs) or (header and not (flags or numbered)):
        return True
    if len(body) == 1:
        return False
    raise Unclear(
        f"a line such as {body[0]!r:.40} could be one number or two columns",
        Choice("If it is one number", {"separator": "none"}),
        Choice("If it is two columns", {"separator": ","}),
    )


def _separator(text: str, decimal: str | None) -> str:
    lines = [line[:10_000] for line in text[:200_000].split("\n") if line.strip()][:500]
    # Titles come first, so the later lines decide.
    tail = lines[-(len(lines) // 2) :]

    def share(separator: str) -> float:
        rows = [next(_split([line.strip(" ")], separator))[1] for line in tail]
        return sum(len(cells) > 1 for cells in rows) / max(len(rows), 1)

    def isolates_values(separator: str) -> bool:
        cells = [c.strip() for line in tail for c in next(_split([line], separator))[1]]
        return 2 * sum(is_number(c) or is_date(c) for c in cells) >= len(tail)

    # A mark that sets no number apart may only be punctuation in a remark.
    common = [separator for separator in "\t;|," if share(separator) >= 0.5]
    best = next(filter(isolates_values, common), common[0] if common else ",")
    if best != "," and (isolates_values(best) or not isolates_values(_WIDE_SPACE)):
        return best
    if share(",") >= 0.5 and any(is_date(cell.strip()) for cell in tail[0].split(",")):
        return ","
    single = [line for line in tail if not is_number(line.strip())]
    spaced = 2 * sum(bool(re.search(r'[\w+"] +[\w>"]', line)) for line in single) > len(tail)
    commas_divide = isolates_values(",") and any(re.search(r",\D|\D,", line) for line in tail)
    if share(",") and (commas_divide or not spaced):
        return "" if _one_column_with_commas(lines, decimal) else ","
    if share(" ") <= 0.5 or (not spaced and _one_column_with_spaces(lines)):
        return ""
    return " "


def _spaces_within_cells(text: str) -> bool:
    """Whether only the wide gaps give every line the same number of cells."""
    lines = [line for line in text.split("\n", 500)[:500] if line.strip()]
    narrow, wide = ({len(cells) for _, cells in _split(lines, gap)} for gap in (" ", _WIDE_SPACE))
    return len(narrow) > 1 and len(wide) == 1 and wide != {1} and '"' not in "".join(lines)


def rows(text: str, separator: str | None, decimal: str | None) -> tuple[list[Row], str]:
    """The rows, and the separator that was used."""
    limits.require_within(text.count("\n"), limits.ROWS, "rows")
    if declared := re.match(r'"?sep=(.)"?\n', text, re.IGNORECASE):
        text, separator = text[declared.end() - 1 :], separator or declared[1]
    if separator is None:
        separator = _separator(text, decimal)
    separator = _NAMED.get(separator, separator)
    if len(separator) > 1 or separator in ('"', "\n", "\r"):
        raise DataError("the separator must be one character, or 'tab', 'space' or 'none'")
    if not separator and (blank := re.search(r'\d\+?"?\n+""\n', text)):
        row = text.count("\n", 0, blank.end())
        raise DataError(f"row {row}, column 1 is blank: fill it in")
    if separator:
        gaps = text.count(separator)
        if separator == " ":
            gaps -= text.count("  ") * 2 - text.count("   ")
        limits.require_within(gaps, limits.CELLS, "cells")
    divider = _WIDE_SPACE if separator == " " and _spaces_within_cells(text) else separator
    found: list[Row] = [
        (number, [cell.strip() for cell in cells])
        for number, cells in _split(io.StringIO(text), divider)
    ]
    if divider == " ":
        found = aligned.by_position(text.split("\n"), found)
    _require_closed_quotes(found)
    return found, separator


def _require_closed_quotes(found: list[Row]) -> None:
    """A stray quotation mark swallows the rows after it into one cell."""
    for number, cells in found:
        for cell in cells:
            if "\n" in str(cell) and re.search(r"\n[^\n]*\d\+?[,;\t|]|\n\d+[,;\t|\n]", f"{cell}\n"):
                raise DataError(
                    f"row {number} opens a quotation that runs into the rows below it: check for a "
                    "stray quotation mark"
                )
