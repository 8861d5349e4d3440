"""What every numbered chapter must keep to, and the checks of the prose on every page."""

import re
from pathlib import Path

import jupytext
import nbformat
import pytest

from fatiguelife._build import numbering, pairs, pipeline, quotes, solutions
from fatiguelife.course import _exercises
from quoting import faults, prose_of

ROOT = Path(__file__).parents[2]
WITH_PROSE = pytest.mark.parametrize(
    "notebook",
    [*pipeline.lessons(ROOT), *pipeline.sources(ROOT, "solutions", "page")],
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)


@pytest.fixture(scope="module", params=pipeline.lessons(ROOT), ids=lambda path: path.stem)
def source(request):
    return request.param


@pytest.fixture(scope="module")
def cells(source):
    return jupytext.read(source).cells


def code_of(cells):
    return "\n".join(cell.source for cell in cells if cell.cell_type == "code")


def test_the_numbers_are_in_order_and_every_reference_has_its_target():
    assert list(numbering.renumbered(ROOT)) == [], "run: python3 stage.py renumber"


def test_the_title_has_the_chapters_number(source, cells):
    assert cells[0].source.startswith(f"# {int(source.name[:2])}. ")


def test_each_figure_and_table_is_followed_by_its_caption(cells):
    for cell, following in zip(cells, [*cells[1:], cells[0]], strict=True):
        for call, kind in (("figures.present(", "Figure"), ("show.table(", "Table")):
            if cell.cell_type == "code" and call in cell.source:
                assert following.source.startswith(f"**{kind} "), cell.source


def test_each_displayed_equation_is_numbered_unless_it_is_folded_or_in_an_exercise(cells):
    text = re.sub(r"<details>.*?</details>", "", prose_of(cells).split("## Exercises")[0])
    assert [one for one in re.findall(r"\$\$(.*?)\$\$", text) if r"\tag" not in one] == []


def test_no_sentence_becomes_a_list_where_its_line_breaks(cells):
    text = "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    paragraphs = re.sub(r"\$\$.*?\$\$", "", text, flags=re.DOTALL).split("\n\n")
    plain = [one for one in paragraphs if not re.match(r"- |\d\. ", one)]
    assert [one for one in plain if re.search(r"\n(1\.|[-+*]) ", one)] == []


def test_prose_is_not_written_by_code(cells):
    assert not re.search(r"""show\.say\(\s*r?f?r?["']{3}|figures\.caption\(""", code_of(cells))


def test_a_chapter_ends_with_a_summary_further_reading_and_exercises(cells):
    headings = re.findall(r"^## (.*)", "\n".join(cell.source for cell in cells), re.MULTILINE)
    assert headings[-3:] == ["Summary", "Further reading", "Exercises"]


def test_a_chapter_holds_no_check_of_its_prose_and_no_solution(cells):
    assert not re.search(r"\b(quoted|holds)\(", code_of(cells))
    assert "**Solution" not in prose_of(cells)


@WITH_PROSE
def test_each_figure_in_the_prose_has_a_check_of_its_own(notebook):
    # A new study's page quotes no results, and needs no file of checks until it does.
    path = quotes.file_for(ROOT, notebook)
    checks = path.read_text("utf-8") if path.exists() else ""
    assert faults(prose_of(jupytext.read(notebook).cells), checks) == []


@WITH_PROSE
def test_the_stored_run_agrees_with_the_prose(notebook):
    assert pairs.out_of_date(nbformat.read(notebook.with_suffix(".ipynb"), 4)) == {}


def test_five_exercises_have_solutions_that_execute(source, cells):
    asked = re.findall(r"\*\*Exercise ([\d.]+)\.\*\*", prose_of(cells))
    solved = solutions.by_exercise(jupytext.read(solutions.file_for(source)))
    assert list(solved) == asked
    assert sum(bool(code_of(one)) for one in solved.values()) >= 5


def test_each_exercise_has_a_mark_of_difficulty_and_ends_with_a_folded_hint(cells):
    mark = r"\*\* \*(Easy|Moderate|Hard)(, pencil and paper(, then code)?)?\.\* "
    hint = r"<details> <summary>Hint</summary> .{40,} </details>$"
    for cell in (cell for cell in cells if solutions.EXERCISE.match(cell.source)):
        assert re.search(f"{mark}.*{hint}", " ".join(cell.source.split())), cell.source


def test_a_solution_with_code_has_answers_and_each_known_mistake_is_recognised(source):
    answers = _exercises.parsed((ROOT / f"reports/answers/{source.stem}.json").read_text("utf-8"))
    solved = solutions.by_exercise(jupytext.read(solutions.file_for(source)))
    assert {number for number, cells in solved.items() if code_of(cells)} <= set(answers)
    for answer in (one for named in answers.values() for one in named.values()):
        assert answer.judge(answer.value).right
        for comment, value in answer.mistakes.items():
            assert answer.judge(value).comment.endswith(f"a common mistake. {comment}")
