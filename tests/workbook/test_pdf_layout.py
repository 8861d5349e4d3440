"""Equations and tables, as the PDF sets them."""

import pytest
from bs4 import BeautifulSoup

from fatiguelife._build import pdf_layout


@pytest.mark.parametrize(
    ("lines", "joined"),
    [
        (r"a = {} & b \\ & + c", "a = {} b + c"),
        (r"u &= 1, \\ v &= 2.", r"u = 1, \qquad v = 2."),
        (r"a &= b \\ &= c \\ &= d \\ &= e", None),
    ],
)
def test_only_a_short_equation_is_joined(lines, joined):
    found = pdf_layout.on_one_line(rf"\begin{{aligned}} {lines} \end{{aligned}}")
    assert (found and " ".join(found.split())) == joined


def test_numbers_go_to_the_right_with_their_points_in_line():
    rows = "".join(f"<tr><th>B10</th><td>{x}</td></tr>" for x in ("12", "0.5", "3.25"))
    table = BeautifulSoup(f"<table><tbody>{rows}</tbody></table>", "html.parser").table
    pdf_layout.align_numbers(table)
    assert [cell.text for cell in table.select("td")] == ["12.00", "0.50", "3.25"]
    assert [span.text for span in table.select("[data-call=hide]")] == [".00", "0"]
    assert (table.th["style"], table.td["style"]) == ("text-align: left", "text-align: right")
