"""The rows of a study's results that a table or a plot shows, and the words for their labels."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from fatiguelife._errors import DataError

Columns: TypeAlias = str | Sequence[str] | None
Key: TypeAlias = tuple[Any, ...]

_NUMBERS = ("estimate", "mcse", "replications", "failed")


def listed(columns: Columns) -> list[str]:
    return [columns] if isinstance(columns, str) else [] if columns is None else list(columns)


def _choices(wanted: Any) -> list[Any]:
    return list(wanted) if np.iterable(wanted) and not isinstance(wanted, str) else [wanted]


def require_results(results: object) -> None:
    if not (isinstance(results, pd.DataFrame) and {"estimate", "mcse"} <= set(results)):
        raise DataError(
            "this takes the result of simulation.run or Performance.summary, which has the columns "
            f"estimate and mcse, and was given a {type(results).__name__} without them"
        )


class Selection:
    """The rows that match `where`, of which no two may agree in all the columns `shown`."""

    def __init__(
        self,
        results: pd.DataFrame,
        shown: Sequence[str],
        where: Mapping[str, Any] | None,
        names: Mapping[Any, str] | None,
    ) -> None:
        require_results(results)
        self.where = {column: _choices(wanted) for column, wanted in (where or {}).items()}
        self._names = names or {}
        factors = [column for column in results if column not in _NUMBERS]
        for column in [*shown, *self.where]:
            if column not in results:
                raise DataError(
                    f"the results have no column {column!r}: they have {', '.join(factors)}"
                )
        if len(set(shown)) < len(shown):
            raise DataError(f"a column can have only one role, but these were named: {shown}")
        # None stands for a blank, because NaN does not equal itself.
        blanked = results.astype(object).where(results.notna(), None)
        self.rows: list[dict[str, Any]] = [
            row
            for row in blanked.to_dict("records")
            if all(row[column] in wanted for column, wanted in self.where.items())
        ]
        for row in self.rows:
            row |= {name: np.nan if row[name] is None else row[name] for name in _NUMBERS[:2]}
            row |= {name: int(row.get(name) or 0) for name in _NUMBERS[2:]}
        self._require_one_row_each(shown, factors)

    def _require_one_row_each(self, shown: Sequence[str], factors: Sequence[str]) -> None:
        groups = [rows for rows in self.grouped(shown).values() if len(rows) > 1]
        varying = [c for c in factors if any(len({row[c] for row in g}) > 1 for g in groups)]
        if varying:
            example = {varying[0]: groups[0][0][varying[0]]}
            raise DataError(
                f"several results fall in the same place, because they differ in "
                f"{', '.join(varying)}: show each such column, or select one of its values, as in "
                f"where={example}"
            )
        if groups:
            raise DataError("the results have repeated rows, which no column tells apart")

    def grouped(self, columns: Sequence[str]) -> dict[Key, list[dict[str, Any]]]:
        """The rows for each combination of these columns that occurs, in the order of `levels`."""
        groups: dict[Key, list[dict[str, Any]]] = {}
        for row in self.rows:
            groups.setdefault(tuple(row[column] for column in columns), []).append(row)
        places = [{value: k for k, value in enumerate(self.levels(c))} for c in columns]
        order = sorted(groups, key=lambda key: [p[v] for p, v in zip(places, key, strict=True)])
        return {key: groups[key] for key in order}

    def levels(self, column: str) -> list[Any]:
        """The values that `where` lists. Failing that, numbers in order and text as it comes."""
        if column in self.where:
            return list(dict.fromkeys(self.where[column]))
        found = list(dict.fromkeys(row[column] for row in self.rows))
        return sorted(found) if self.is_numeric(column) else found

    def is_numeric(self, column: str) -> bool:
        return all(type(row[column]) in (int, float) for row in self.rows)

    def absent(self) -> list[str]:
        """What `where` asks for that no selected row has."""
        return [
            self.described(column, value, always=True)
            for column, wanted in self.where.items()
            for value in wanted
            if not any(row[column] == value for row in self.rows)
        ]

    def name(self, value: Any) -> str:
        if value in self._names:
            return str(self._names[value]).replace("{}", "").strip()
        return "" if value is None else f"{value:.12g}" if isinstance(value, float) else str(value)

    def described(self, column: str, value: Any, always: bool = False) -> str:
        """Text speaks for itself, but a number needs the name of its column."""
        if not always and (isinstance(value, str) or value in self._names):
            return self.name(value)
        if "{}" in (words := str(self._names.get(column, ""))):
            return words.replace("{}", self.name(value) or "blank")
        return f"{self.name(column)} = {self.name(value) or 'blank'}"

    def heading(self, columns: Sequence[str], key: Key) -> str:
        return ", ".join(map(self.described, columns, key))
