"""Find the table among a file's rows: its header, its body, and the remarks around it."""

import re
from collections.abc import Iterable
from itertools import zip_longest

from fatiguelife._data.status_words import FAILURE, RUNNING, words
from fatiguelife._errors import DataError
from fatiguelife._reading import limits, vocabulary
from fatiguelife._reading.column import Cell, Column, Row, as_text, counted, filled, quoted
from fatiguelife._reading.concerns import Choice, Unclear
from fatiguelife._reading.dates import is_date
from fatiguelife._reading.headers import is_units
from fatiguelife._reading.numbers import is_number, mostly_numbers

_MOST_TITLE_ROWS = 60


def _known(cells: Iterable[Cell]) -> list[Cell]:
    return [
        cell
        for cell in cells
        if as_text(cell).casefold() not in vocabulary.NO_UPPER_END and as_text(cell)[:1] != "<"
    ]


def _is_comment(cells: list[Cell]) -> bool:
    return (
        bool(cells)
        and isinstance(cells[0], str)
        and cells[0].startswith(("# ", "##", "// ", "```"))
    )


def _is_remark(cells: list[Cell]) -> bool:
    """One cell that reads as a sentence."""
    said = filled(cells)
    return len(words(as_text(said[0]))) > 1 and not any(map(is_number, said)) and len(said) < 3


def _is_spoilt_value(cell: Cell) -> bool:
    """A cell such as 12x or "803 censored" belongs to a row of data, and is not a header."""
    text = re.sub(r"(?<=\d) +(censored|suspended|run.?out)$", "", as_text(cell).casefold())
    return text in vocabulary.MISSING or bool(re.fullmatch(r"[<≤~]?\d[\d.,:/-]*\w?[\d.,]*", text))


def _surely_data(rows: list[Row]) -> list[list[Cell]]:
    """Some of the later rows. A short table under a long title has its header among them."""
    later = [cells for _, cells in rows[-(len(rows) // 2) :][:200]]
    wordy = [len(filled(cells)) > 1 and not any(map(is_number, cells)) for cells in later]
    if sum(wordy) == 1 and not wordy[-1]:
        return later[wordy.index(True) + 1 :]
    return later


def _header(rows: list[Row]) -> tuple[int | None, int]:
    """The index of the header, if there is one, and that of the first row of the body."""
    later = _surely_data(rows)
    body = list(zip_longest(*later, fillvalue=""))
    numeric = [k for k, cells in enumerate(body) if mostly_numbers(_known(cells))]
    is_value = is_number if numeric else is_date
    numeric = numeric or [k for k, cells in enumerate(body) if any(map(is_date, cells))]
    width = min(len(filled(cells)) for cells in later)
    top = [cells for _, cells in rows[:_MOST_TITLE_ROWS]]

    def has_number(cells: list[Cell]) -> bool:
        return any(is_value(cells[k]) for k in numeric if k < len(cells))

    def could_be_header(cells: list[Cell]) -> bool:
        repeated = any(c != "" and c in values for c, values in zip(cells, body, strict=False))
        names = filled(cells[k] for k in numeric if k < len(cells))
        spoilt = bool(names) and all(map(_is_spoilt_value, names))
        repeated = repeated and not names_a_time([c for c in names if as_text(c).isalpha()])
        marked = any(c in ("F", "S") for k, c in enumerate(cells) if k not in numeric)
        return not (has_number(cells) or spoilt or marked or (repeated and len(rows) > 2))

    def names_a_time(cells: list[Cell]) -> bool:
        return "t" in cells or any(vocabulary.TIME & set(words(as_text(cell))) for cell in cells)

    first = next((k for k, cells in enumerate(top) if has_number(cells)), len(top))
    if not numeric:
        return 0, 1
    wide = [k for k, c in enumerate(top) if could_be_header(c) and len(filled(c)) >= max(width, 2)]
    above = [k for k in wide if k < first]
    # Settings such as "Stress, 31000" may stand above the header.
    below = [k for k in wide if k > first and names_a_time(top[k])]
    settings = below and all(not is_number(filled(cells)[0]) for cells in top[: below[0]])
    if settings and not (above and names_a_time(top[above[-1]])):
        above = below[:1]
    candidates = above or [k for k in range(first) if could_be_header(top[k])]
    if not candidates:
        return None, 0
    header = candidates[-1]
    # In a single column, a spoilt first value must not pass for a header beneath a title.
    if not above and header - 1 in candidates and rows[header][0] == rows[header - 1][0] + 1:
        title, text = (as_text(filled(top[k])[0]) for k in (header - 1, header))
        likelier = names_a_time([title]) and len(words(title)) <= 3
        if not names_a_time([text]) and (likelier or re.search(r"\d$", text)):
            header -= 1
    return header, header + 1


def _with_units(rows: list[Row], header: int) -> tuple[list[Cell], int, int]:
    """The headers, joined to a row of units beneath them; and the rows that they take up."""
    # The last row above the numbers may itself be the units.
    least = max(len(filled(rows[header][1])), 2)
    if header and is_units(rows[header][1]) and len(filled(rows[header - 1][1])) >= least:
        header -= 1
    names, below = rows[header][1], rows[header + 1][1] if header + 1 < len(rows) else []
    if not (below and is_units(below)) or below == ["-"]:
        return names, header, header + 1
    pairs = zip_longest(names, below, fillvalue="")
    joined: list[Cell] = [
        f"{name} ({as_text(unit).strip('()[]')})" if unit not in ("", "-") else name
        for name, unit in pairs
    ]
    return joined, header, header + 2


def _rows_phrase(numbers: list[int]) -> str:
    shown = ", ".join(map(str, numbers[:6])) + (" and more" if len(numbers) > 6 else "")
    return f"row{'s' * (len(numbers) > 1)} {shown}"


def _as_a_list(body: list[Row], notes: list[str]) -> list[Row]:
    """Numbers that run on from line to line, with a shorter last line, are one column."""
    lengths = [len(filled(cells)) for _, cells in body[:1000]]
    wrapped = len(body) == 1 or (min(lengths[:-1]) >= 5 and lengths[-1] < min(lengths[:-1]))
    if not wrapped or lengths[0] < 3 or not all(is_number(c) for _, r in body for c in filled(r)):
        return body
    notes.append("The numbers were read as one list of times.")
    return [(number, [cell]) for number, cells in body for cell in filled(cells)]


def columns(rows: list[Row], notes: list[str], *, ragged: bool) -> list[Column]:
    """`ragged` allows a row to run past the header, as it may in a workbook."""
    rows = [row for row in rows if filled(row[1])]
    if not rows:
        raise DataError("the file is empty")
    limits.require_within(max(len(cells) for _, cells in rows), limits.COLUMNS, "columns")
    remarks: list[int] = []
    end = next((k for k in range(len(rows), 0, -1) if not _is_remark(rows[k - 1][1])), 0)
    if 0 < end < len(rows) and rows[end][0] > rows[end - 1][0] + 1:
        rows, remarks = rows[:end], [number for number, _ in rows[end:]]

    header, start = _header(rows)
    names, title = None, start
    if header is not None:
        names, title, start = _with_units(rows, header)
    remarks += [number for number, _ in rows[:title]]
    remarks += [number for number, cells in rows[start:] if _is_comment(cells)]
    body = [row for row in rows[start:] if not _is_comment(row[1])]
    if not body:
        raise DataError("the file has no rows of numbers")
    if remarks:
        notes.append(f"Titles or remarks were skipped in {_rows_phrase(sorted(remarks))}.")
    if empty := body[-1][0] - body[0][0] + 1 - len(rows[start:]):
        unseen = counted(empty, "empty or hidden row" if ragged else "empty row")
        notes.append(f"The table has {unseen}, which the analysis skips.")
    _refuse_summaries(body)
    if names is None or len(filled(names)) == 1:
        listed = _as_a_list(body, notes)
        names, body = (names if listed is body else None), listed
    if names is not None and not ragged:
        names = _cover(names, body, rows[start - 1][0])
    return _transposed(names, body)


def _refuse_summaries(body: list[Row]) -> None:
    for number, cells in body[-10:]:
        label = as_text(filled(cells)[0]).casefold().rstrip(":. ")
        has_status = any(as_text(cell).casefold() in FAILURE | RUNNING for cell in cells)
        in_first_row = any(label == as_text(cell).casefold() for cell in body[0][1])
        if label in vocabulary.SUMMARY and not (has_status or in_first_row):
            raise DataError(
                f"row {number} is a {quoted(label)} row, which is a summary and not an "
                "observation: delete it"
            )


def _cover(names: list[Cell], body: list[Row], row: int) -> list[Cell]:
    """A header for every cell. R writes none for its row numbers."""
    longer = [(number, cells) for number, cells in body if filled(cells[len(names) :])]
    if not longer:
        return names
    if len(longer) == len(body) and all(r[0] == str(k) for k, (_, r) in enumerate(body, 1)):
        return ["", *names]
    number, cells = longer[0]
    if len(cells) == 2 and as_text(cells[1]).casefold() in vocabulary.MEASURES - {"s"}:
        raise DataError(
            f"row {number} has a unit of measurement after its time: give the times as plain "
            "numbers, all in one unit"
        )
    if len(longer) == len(body) and len(filled(names)) == 1:
        marks = [mark for mark in ",;|" if mark in as_text(names[0])]
        raise Unclear(
            f"row {number} has {len(cells)} cells, but the line above it has only one",
            *(Choice(f"If the separator is {mark!r}", {"separator": mark}) for mark in marks),
            Choice("If that line is a title and the table has no header", {"skip": row}),
        )
    raise DataError(
        f"row {number} has {len(cells)} cells but the header has {len(names)}: put quotation marks "
        "around any cell that contains the separator, or give `separator=`"
    )


def _transposed(names: list[Cell] | None, body: list[Row]) -> list[Column]:
    width, numbers = max(len(cells) for _, cells in body), [number for number, _ in body]
    limits.require_within(width * len(body), limits.CELLS, "cells")
    found = []
    for k in range(max(width, len(names or ()))):
        header = None if names is None else as_text(names[k]) if k < len(names) else ""
        cells = [row[k] if k < len(row) else "" for _, row in body]
        if header or any(cell != "" for cell in cells):
            header = header and " ".join(re.sub(r"^# (?=\w)(?!of)", "", header).split())
            found.append(Column(header, k + 1, cells, numbers))
    return found
