"""What a printed page needs and a web page does not: numbered sections, aligned numbers, and
equations that use the width of the paper."""

import re

from bs4 import BeautifulSoup, Tag

_NUMERIC = re.compile(r"[\d\s.,%±/†‡?+\-−–eE]*\d[\d\s.,%±/†‡?+\-−–]*|-?inf|∞")
_PLAIN = re.compile(r"[-−+]?[\d,]+(\.\d+)?(%?)")
_ALIGNED = re.compile(r"\\begin\{(aligned|gathered)\}(.*)\\end\{\1\}", re.DOTALL)
_MOST_LINES = 3


def number_sections(chapter: Tag) -> None:
    """The chapter's own number starts its title."""
    assert chapter.h1 is not None
    number, section, subsection = chapter.h1.get_text().split(".")[0], 0, 0
    for heading in chapter.select("h2, h3"):
        section, subsection = (
            (section + 1, 0) if heading.name == "h2" else (section, subsection + 1)
        )
        heading.insert(0, f"{number}.{section}{f'.{subsection}' if subsection else ''}\u2002")


def _columns(table: Tag) -> list[list[Tag]]:
    """Cells are counted from the right, since a label on the left may span several rows."""
    columns: dict[int, list[Tag]] = {}
    for row in table.select("tr"):
        place = 0
        for cell in reversed(row.select("td, th")):
            columns.setdefault(place, []).append(cell)
            place += int(str(cell.get("colspan", "1")))
    return list(columns.values())


def align_numbers(table: Tag) -> None:
    """Set columns of numbers to the right, with their decimal points in line."""
    for cells in _columns(table):
        body = [(c, text) for c in cells if c.find_parent("tbody") and (text := c.text.strip())]
        numeric = bool(body) and all(_NUMERIC.fullmatch(text) for _, text in body)
        for cell in cells:
            cell["style"] = f"text-align: {'right' if numeric else 'left'}"
        plain = [(cell, found) for cell, text in body if (found := _PLAIN.fullmatch(text))]
        decimals = max((len(found[1] or "") for _, found in plain), default=0)
        for cell, found in plain if numeric else []:
            if padding := ("." + "0" * decimals)[len(found[1] or "") : decimals]:
                blank = BeautifulSoup().new_tag("span", attrs={"data-call": "hide"}, string=padding)
                (cell.p or cell).append(blank)


def flatten_audited(frame: Tag) -> None:
    """Keep one view of a paper's table, with its colours."""
    for element in frame.select(".changed, .gap, tfoot"):
        element.decompose()
    for mark in frame.select(".mark"):
        mark["data-call"] = f'marked("{mark.get_attribute_list("class")[-1]}")'
    for cell in frame.select("td, th"):
        cell["style"] = "text-align: left"
    for cell in frame.select(".number, table:not(.listed) :is(td, th)"):
        cell["style"] = "text-align: center"
    for cell in frame.select("td.number"):
        cell["typst:fill"] = f'tints.at("{cell.get_attribute_list("class")[-1]}")'
        printed, _, sign = cell.select("span")
        printed.name = "strong"
        printed.insert_after(BeautifulSoup().new_tag("br"))
        sign.insert_before("\u202f")


def on_one_line(tex: str) -> str | None:
    """A short equation that was broken to fit a phone, joined up again."""
    if not (found := _ALIGNED.search(tex)) or r"\begin" in found[2]:
        return None
    lines = [line.strip() for line in re.split(r"\\\\(?:\[[^\]]*\])?", found[2]) if line.strip()]
    if len(lines) > _MOST_LINES:
        return None
    joined = lines[0]
    for line in lines[1:]:
        continues = not joined.endswith((",", ";"))
        joined += " " + re.sub(r"^&\s*(\\q?quad)?", "", line) if continues else rf" \qquad {line}"
    return tex[: found.start()] + joined.replace("&", "") + tex[found.end() :]
