import re
import shutil
from pathlib import Path

import nbformat
import pytest

from fatiguelife import DataError
from fatiguelife._build import pairs, pipeline, slide_numbers, slides
from fatiguelife.notebook._quotes import NUMBER
from quoting import faults

ROOT = Path(__file__).parents[2]
CHAPTER = "notebooks/03_gradient_tests.py"


def typed_results(deck, code):
    """The figures on slides that are neither computed, conventional nor inputs of the code."""
    text = slide_numbers.PLACEHOLDER.sub("x", slide_numbers.COMMENT.sub("", deck))
    inputs = set(re.findall(r"\d[\d.]*\d", code.replace("_", "")))
    typed = [fault.split()[1].rstrip(":") for fault in faults(text, "")]
    return [one for one in typed if one.replace(",", "") not in inputs]


@pytest.mark.parametrize("chapter", pipeline.lessons(ROOT), ids=lambda path: path.stem)
def test_a_deck_is_a_lecture_long_and_takes_its_results_from_the_chapter(chapter):
    deck = slide_numbers.deck_for(ROOT, chapter).read_text("utf-8")
    executed = nbformat.read(chapter.with_suffix(".ipynb"), 4)
    code = "\n".join(cell.source for cell in executed.cells if cell.cell_type == "code")
    assert 20 <= len(slides.slides_of(deck)) <= 30
    assert "$$" not in deck and "![" not in deck
    assert typed_results(deck, code) == []
    numbers = pairs.on_slides(executed).values()
    assert any(map(NUMBER.search, numbers))
    assert [one for one in numbers if re.search(r"\?\?|nan|np\.|\d{9}", one)] == []


def test_a_typed_result_is_seen():
    deck = "At 5%, with 10,000 samples and α = 0.21, it is {{size:.1%}} or 8.9%, and p = 0.009."
    assert typed_results(deck, "test(0.21, 10_000)") == ["8.9%", "0.009"]


def test_numbers_follow_the_variables_and_a_failure_is_a_finding():
    deck = "{{size:.1%}} {{ rates['a']:.2f }} {{Figure 3.1}} {{gone}} <!-- {{unused}} -->"
    numbers, failures = slide_numbers.evaluated(deck, {"size": 0.0893, "rates": {"a": 2}})
    assert numbers == {"size:.1%": "8.9%", "rates['a']:.2f": "2.00", "gone": "??"}
    assert "NameError" in failures["{{gone}}"]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("{{Figure 3.1}}\n\n{{equation (3.10) lines 1, 4}}", None),
        ("{{code loglik}}\n\n```python\n# not a heading\n```", None),
        ("{{Figure 3.5 top 52%}}", None),
        ("{{Figure 3.5 top half}}", "top 52%"),
        ("{{Figure 3.99}}", "no Figure 3.99"),
        ("{{equation (3.99)}}", r"no equation \(3.99\)"),
        ("{{equation (3.10) line 9}}", "has 4 lines"),
        ("{{code absent}}", "no function absent"),
        ("{{new:.1f}}", "run make"),
        ("A line.\n\n" * 12, "“A title” is too full"),
        ("{{Figure 3.1}}\n\n" + "A line.\n\n" * 5, "too full"),
    ],
)
def test_a_slide_is_typeset_or_its_error_is_named(tmp_path, body, message):
    for name in ("docs/pdf/calls.lua", "docs/slides/theme.typ", CHAPTER.replace(".py", ".ipynb")):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, tmp_path / name)
    slide_numbers.deck_for(tmp_path, tmp_path / CHAPTER).write_text(f"## A title\n\n{body}\n")
    if message:
        with pytest.raises(DataError, match=f"03_gradient_tests.md.*{message}"):
            slides.write(tmp_path, tmp_path / CHAPTER, tmp_path)
    else:
        pdf = slides.write(tmp_path, tmp_path / CHAPTER, tmp_path).read_bytes()
        assert len(re.findall(rb"/Type\s*/Page\b", pdf)) == 1
