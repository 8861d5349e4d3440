"""A paper's formulas, each evaluated as printed and compared with an independent calculation."""

import csv
import io
import os
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from fatiguelife._files import write_atomically
from fatiguelife.audit._code import place

CORRECT, MISPRINT, UNCHECKED = "correct", "misprint", "not checked"
CONVERSION = "possibly an error of conversion"
_COLUMNS = (
    *("paper", "location", "subject", "verdict", "method", "value", "reference"),
    *("printed", "corrected", "remark", "shown_by", "code"),
)


def _worst(value: ArrayLike, reference: ArrayLike) -> tuple[float, float, float]:
    """The largest relative difference, and the pair of numbers that has it."""
    ours, right = (one.ravel() for one in np.broadcast_arrays(value, np.asarray(reference, float)))
    if not (right.size and np.isfinite(right).all()):
        raise ValueError("the reference values must be finite numbers")
    gaps = np.nan_to_num(np.abs(ours - right) / np.where(right == 0, 1, np.abs(right)), nan=np.inf)
    k = gaps.argmax()
    return float(gaps[k]), float(ours[k]), float(right[k])


class Formulas:
    """A record of the checks made on a paper's formulas.

    Examples
    --------
    >>> formulas = Formulas("paper")
    >>> formulas.check("Equation (1)", "The mean", "Compared with an integral.", 1.125, 1.125)
    '**The mean** (Equation (1)): correct. Compared with an integral.'
    """

    def __init__(self, paper: str) -> None:
        self.paper = paper
        self._rows: dict[tuple[str, str], dict[str, str]] = {}

    def check(
        self,
        location: str,
        subject: str,
        method: str,
        value: ArrayLike,
        reference: ArrayLike,
        *,
        tolerance: float = 1e-6,
        printed: str = "",
        corrected: str = "",
        corrected_value: ArrayLike | None = None,
        remark: str = "",
        shown_by: str = "",
    ) -> str:
        """Compare a formula with an independent calculation, and return the outcome as Markdown.

        Parameters
        ----------
        location, subject
            Where the paper gives the formula, and what it is a formula for.
        method
            A sentence that says what was compared with what.
        value, reference
            One or more numbers from the formula as printed, and from the independent calculation.
        tolerance
            The largest relative difference that counts as agreement. Where the reference is zero,
            it applies to the absolute difference.
        printed, corrected, corrected_value
            Required if the formula fails, and not allowed otherwise: its printed and its right
            form in TeX, and the numbers from the right form, which must agree with `reference`.
        remark
            What is wrong, in words, and whether the paper's results are affected.
        shown_by
            The paper's own numbers or other equations that show the error to be in the paper, and
            not only in a converted copy of it. With this the verdict is ``misprint``, and without
            it ``possibly an error of conversion``.
        """
        gap, ours, right = _worst(value, reference)
        texts = {"method": method, "remark": remark}
        if gap <= tolerance:
            if printed or corrected or shown_by or corrected_value is not None:
                raise ValueError(f"{subject}: the formula agrees, so it needs no correction")
            return self._record(location, subject, CORRECT, texts)
        if not (printed and corrected) or corrected_value is None:
            raise ValueError(
                f"{subject}: the formula gives {ours:.6g} for {right:.6g}, so it needs `printed`, "
                "`corrected` and `corrected_value`"
            )
        if _worst(corrected_value, reference)[0] > tolerance:
            raise ValueError(f"{subject}: the corrected formula does not agree with the reference")
        texts |= {"value": f"{ours:.5g}", "reference": f"{right:.5g}", "shown_by": shown_by}
        texts |= {"printed": printed, "corrected": corrected}
        return self._record(location, subject, MISPRINT if shown_by else CONVERSION, texts)

    def unchecked(self, location: str, subject: str, reason: str) -> str:
        """Record why a formula, such as a definition, has no check, and return it as Markdown."""
        return self._record(location, subject, UNCHECKED, {"remark": reason})

    def _record(self, location: str, subject: str, verdict: str, texts: dict[str, str]) -> str:
        row = dict.fromkeys(_COLUMNS, "") | {k: " ".join(v.split()) for k, v in texts.items()}
        row |= {"paper": self.paper, "location": location, "subject": subject, "verdict": verdict}
        row["code"] = place(f"notebooks/formulas/{self.paper}.py")
        self._rows[location, subject] = row
        return described(row)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a row for each formula to a CSV file."""
        text = io.StringIO()
        writer = csv.DictWriter(text, _COLUMNS, lineterminator="\n")
        writer.writeheader()
        writer.writerows(self._rows.values())
        write_atomically(Path(path), text.getvalue())


def correction(row: dict[str, str]) -> str:
    """The two forms of a formula that fails, and the evidence, as Markdown."""
    value = row["value"] if np.isfinite(float(row["value"])) else "no finite value"
    outcome = f"The first form gives {value} where the right value is {row['reference']}."
    paragraphs = [
        "Our copy has",
        f"$$\n{row['printed']}\n$$",
        "and the right form is",
        f"$$\n{row['corrected']}\n$$",
        " ".join(filter(None, [row["remark"], row["shown_by"], row["method"], outcome])),
    ]
    return "\n\n".join(paragraphs)


def described(row: dict[str, str]) -> str:
    """One formula's outcome, as Markdown."""
    details = [correction(row)] if row["printed"] else filter(None, [row["method"], row["remark"]])
    return " ".join([f"**{row['subject']}** ({row['location']}): {row['verdict']}.", *details])
