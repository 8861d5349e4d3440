import math

import pandas as pd
import pytest

from fatiguelife.audit import Formulas

FIX = {"printed": "2x", "corrected": "x", "corrected_value": [1, 2]}


@pytest.mark.parametrize(
    ("value", "more", "verdict"),
    [
        ([1, 2 + 1e-9], {}, "correct"),
        ([1, 2.01], {"tolerance": 0.01}, "correct"),
        ([1, 4], FIX, "possibly an error of conversion"),
        ([1, math.nan], FIX, "possibly an error of conversion"),
        ([1, 4], FIX | {"shown_by": "It recurs."}, "misprint"),
    ],
)
def test_the_verdict_follows_from_the_numbers(tmp_path, value, more, verdict):
    formulas = Formulas("paper")
    said = formulas.check("Section 1", "The mean", "We integrated.", value, [1, 2], **more)
    formulas.save(tmp_path / "formulas.csv")
    (row,) = pd.read_csv(tmp_path / "formulas.csv").itertuples()
    assert (row.verdict, f"): {verdict}." in said) == (verdict, True)
    assert verdict == "correct" or row.reference == 2


@pytest.mark.parametrize(
    ("value", "reference", "more", "message"),
    [
        ([1, 4], [1, 2], {}, "gives 4 for 2"),
        ([1, 2], [1, 2], FIX, "needs no correction"),
        ([1, 4], [1, 3], FIX, "corrected formula does not agree"),
        ([1, 2], [1, math.nan], {}, "must be finite"),
        ([], [], {}, "must be finite"),
    ],
)
def test_words_cannot_contradict_the_numbers(value, reference, more, message):
    with pytest.raises(ValueError, match=message):
        Formulas("paper").check("Section 1", "The mean", "We integrated.", value, reference, **more)
