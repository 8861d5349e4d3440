"""What an audit says of some printed numbers: which they are, and how to recompute them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from fatiguelife.audit._lookups import intercepted
from fatiguelife.audit._published import Printed
from fatiguelife.audit._simulated import Simulated
from fatiguelife.audit._verdicts import Value

if TYPE_CHECKING:
    import pandas as pd

Thresholds = Sequence[float] | Callable[..., Sequence[float]]


def against(ours: Simulated, replications: int) -> Value:
    """The paper's standard error is taken to be ours, rescaled to its number of replications."""
    both = math.sqrt(1 + ours.replications / replications)
    return Value(float(ours.value), float(ours.mcse) * both, float(ours.mcse))


@dataclass(frozen=True)
class Rule:
    where: dict[str, Any]
    text: str = ""
    function: Callable[..., Any] = float
    thresholds: Thresholds = ()
    origin: str = ""
    independent: tuple[str, ...] = ()
    code: str = ""
    _known: dict[str, Value] = field(default_factory=dict)
    _studies: dict[str, set[str]] = field(default_factory=dict)

    def value(self, row: Printed) -> Value:
        def note(study: str, found: "pd.DataFrame") -> "pd.DataFrame":
            self._studies.setdefault(row.id, set()).add(study)
            return found

        if row.id not in self._known:
            with intercepted(note):
                self._known[row.id] = self._compute(row)
        return self._known[row.id]

    def studies(self, row: Printed) -> set[str]:
        """The stored studies in which `value` has looked up something for this row."""
        return self._studies.get(row.id, set())

    def forget(self) -> None:
        self._known.clear()

    def _compute(self, row: Printed) -> Value:
        """The function sees the row's settings and never its printed value."""
        result = self.function(**row.settings)
        if isinstance(result, Simulated) != (row.replications is not None):
            raise TypeError(
                f"{row.id}: the function must return a Simulated if the row has replications, "
                "and a plain number if it has none"
            )
        return (
            Value(float(result)) if row.replications is None else against(result, row.replications)
        )
