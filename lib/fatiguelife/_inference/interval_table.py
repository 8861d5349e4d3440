"""The answer to one question that was asked at several values or settings."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._inference.results import Interval

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class IntervalTable(Sequence[Interval]):
    """A sequence of `Interval` results, for several fractions, times or settings at once.

    Each interval is the one that a separate call with the same seed gives. So the confidence level
    applies to each by itself (pointwise), and not to all of them together.

    Examples
    --------
    >>> from fatiguelife import datasets, fit
    >>> found = fit(datasets.load("mice")).quantile([0.1, 0.5], method="profile")
    >>> found.to_frame()[["p", "estimate", "low", "high"]].round(1)
         p  estimate   low  high
    0  0.1      43.7  34.2  49.5
    1  0.5      55.3  48.7  65.0
    """

    _intervals: Sequence[Interval]
    _asked: Sequence[tuple[str, Sequence[Any]]]  # the leading columns, by name

    def __len__(self) -> int:
        return len(self._intervals)

    def __getitem__(self, index: Any) -> Any:
        return self._intervals[index]

    @property
    def estimate(self) -> Floats:
        """An array of the estimates."""
        return np.array([one.estimate for one in self])

    @property
    def low(self) -> Floats:
        """An array of the lower bounds."""
        return np.array([one.low for one in self])

    @property
    def high(self) -> Floats:
        """An array of the upper bounds."""
        return np.array([one.high for one in self])

    def to_frame(self) -> "pd.DataFrame":
        """Return a DataFrame with a row for each interval.

        The first columns say what was asked: any covariates, and then ``p``, or ``time`` and any
        ``given``. The rest are ``estimate``, ``low``, ``high``, ``level``, ``side``, ``method``,
        the Monte Carlo standard errors ``mcse_low`` and ``mcse_high``, and ``note``. A covariate
        that has one of these names is renamed, so that ``level`` becomes ``at level``.
        """
        import pandas as pd  # slow to import

        frame = pd.concat([one.to_frame() for one in self], ignore_index=True)
        for name, values in reversed(self._asked):
            frame.insert(0, f"at {name}" if name in frame else name, list(values))
        return frame

    def _shown(self) -> tuple["pd.DataFrame", list[str]]:
        first, notes = self[0], dict.fromkeys(one.note for one in self if one.note)
        title = first._title().removesuffix(f" for {first.quantity}") + "s"
        return self.to_frame().iloc[:, : len(self._asked) + 3], [title, *notes]

    def __repr__(self) -> str:
        frame, (title, *notes) = self._shown()
        return "\n".join([title, frame.to_string(index=False), *(f"({note})" for note in notes)])

    def _repr_html_(self) -> str:
        frame, lines = self._shown()
        title, *notes = (f"<p>{escape(line)}</p>" for line in lines)
        return title + frame.to_html(border=0, index=False) + "".join(notes)
