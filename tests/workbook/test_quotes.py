"""The checks on the figures that a lesson quotes."""

import nbformat
import pytest

from fatiguelife._build import book, quotes
from fatiguelife.notebook import show
from quoting import faults


@pytest.fixture
def notes(monkeypatch):
    shown = []
    monkeypatch.setattr(
        "IPython.display.display", lambda data, raw: shown.append(data["text/plain"])
    )
    return shown


@pytest.mark.parametrize(
    ("phrase", "right", "wrong"),
    [
        ("a shape of 0.183", 0.18331, 0.1836),
        ("rejects 8.9% of the time", 0.0894, 8.9),
        (r"$8.9\%$", 0.0894, 0.0896),
        ("is $-4.18$", -4.184, 4.18),
        ("is −5.197", -5.1972, 5.197),
        ("about 49,000 hours", 49_166, 49_600),
        ("$49{,}166$", 49_166.4, 49_167),
        ("about 100", 104, 140),
        ("B10 life, $t_{0.1}$ or $x^2$, of 43.7", 43.68, 10),
        ("is 0.5", 0.5, float("nan")),
    ],
)
def test_a_number_is_compared_as_it_is_written(notes, phrase, right, wrong):
    show.quoted(phrase, right)
    assert notes == []
    show.quoted(phrase, wrong)
    assert len(notes) == 1


def test_the_note_gives_just_the_values_that_moved(notes):
    show.quoted("from 1.6% to 3.1%", 0.016, 0.0342)
    assert notes[0].endswith("“from 1.6% to 3.1%”: this run gives 3.42% for 3.1%.")


def test_every_number_needs_its_value():
    with pytest.raises(ValueError, match="has 2 numbers, but 1 were given"):
        show.quoted("from 3 to 4", 3)


def test_only_a_false_statement_gets_a_note(notes):
    show.holds("it rises", True)
    show.holds("it falls", False)
    assert [("rises" in note, "falls" in note) for note in notes] == [(False, True)]


def test_a_file_of_checks_reports_what_moved_and_what_raised_and_goes_on(tmp_path):
    (tmp_path / "a.py").write_text(
        'quoted("a shape of 0.2", shape)\nquoted("a median of 7", gone)\n'
        'shape = 2 * shape\nholds("it is small", shape < 0.5)\nholds("it is positive", shape > 0)'
    )
    variables = {"shape": 0.31}
    found = quotes.run(tmp_path / "a.py", variables)
    assert list(found) == ["a shape of 0.2", "a median of 7", "it is small"]
    assert found["a shape of 0.2"] == "this run gives 0.31 for 0.2"
    assert "NameError" in found["a median of 7"]
    assert variables["shape"] == 0.62  # for the slides and the answers, which run next


@pytest.mark.parametrize(
    ("more", "fault"),
    [
        ("", None),
        ("See Table 1.4, the 95% level and [this](a0.7.md).", None),
        ("The size is 8.9% too.", "unchecked 8.9%"),
        ("Some 2,000 more fail.", "unchecked 2,000"),
        ("The other test rejects 8.9% as well.", "found 2 times"),
    ],
)
def test_a_check_vouches_for_its_own_sentence_alone(more, fault):
    checks = 'quoted("rejects 8.9%", size)\ngiven("Of 2,000 samples")'
    found = faults(f"Of 2,000 samples it rejects\n8.9%. {more}", checks)
    assert [one.split(":")[0] for one in found][:1] == ([fault] if fault else [])


def test_the_book_shows_a_note_beside_a_sentence_that_is_out_of_date(tmp_path):
    cells = [nbformat.v4.new_markdown_cell(text) for text in ("A shape\nof 0.2.", "The end.")]
    stamp = {"fatiguelife": {"out_of_date": {"shape of 0.2": "this run gives 0.31 for 0.2"}}}
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata=stamp), tmp_path / "a.ipynb")
    first, second = book.for_book(tmp_path / "a.ipynb").cells
    assert first.source.endswith("where it says “shape of 0.2”: this run gives 0.31 for 0.2.")
    assert second.source == "The end."
