"""From a formula and a table to a model matrix whose coefficients can all be estimated."""

import re
import warnings
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import linalg, optimize

from fatiguelife._arrays import Bools, Floats
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._model import checks

if TYPE_CHECKING:
    import pandas as pd

_CONTEXT = {"sqrt": np.sqrt}


def _evaluate(specification: Any, frame: "pd.DataFrame") -> Any:
    import formulaic  # slow to import
    from formulaic.errors import DataMismatchWarning, FormulaicError

    try:
        with warnings.catch_warnings(), np.errstate(all="ignore"):
            warnings.simplefilter("error", DataMismatchWarning)
            options = {"na_action": "ignore"} if isinstance(specification, str) else {}
            return formulaic.model_matrix(specification, frame, context=_CONTEXT, **options)
    except (FormulaicError, DataMismatchWarning, SyntaxError, TypeError, ValueError) as error:
        cause, columns = str(error).splitlines()[0], ", ".join(map(str, frame.columns))
        raise DataError(f"the formula does not fit the columns ({columns}): {cause}") from error


def _finite(matrix: "pd.DataFrame") -> Floats:
    values = matrix.to_numpy(dtype=float)
    for name, column in zip(matrix.columns, values.T, strict=True):
        checks.require(np.isfinite(column), column, str(name), "a covariate must be finite")
    return values


def _require_present(frame: "pd.DataFrame", variables: list[str]) -> None:
    for name in variables:
        if (missing := frame[name].isna().to_numpy()).any():
            raise DataError(f"{name}[{missing.argmax()}] is missing: drop or fill in that row")


@dataclass(frozen=True, eq=False)
class Terms:
    """The right side of a formula, as applied to a table."""

    specification: Any
    variables: list[str]

    @property
    def names(self) -> list[str]:
        return list(self.specification.column_names)

    def columns_of(self, name: str) -> list[int]:
        """The columns of a coefficient or, for a factor or a spline, of a whole term."""
        known = {
            str(term): list(columns) for term, columns in self.specification.term_indices.items()
        }
        known |= {column: [index] for index, column in enumerate(self.names)}
        return known[checks.choice(name, "the coefficient or term", known)]

    def at(self, values: "Mapping[str, Any] | pd.DataFrame") -> Floats:
        """The model matrix at new values of the covariates."""
        import pandas as pd

        if not isinstance(values, Mapping | pd.DataFrame):
            raise DataError(f"give the covariates as a mapping or a DataFrame, not {values!r:.60}")
        if absent := [name for name in self.variables if name not in values]:
            raise DataError(f"give a value for {', '.join(absent)}")
        single = all(np.ndim(values[name]) == 0 for name in values)
        frame = pd.DataFrame(values, index=[0] if single else None).reset_index(drop=True)
        _require_present(frame, self.variables)
        return _finite(_evaluate(self.specification, frame))


def parse(formula: str, frame: "pd.DataFrame") -> tuple[Floats, Floats, Terms]:
    """The times, the model matrix and its terms. No row is dropped."""
    if not isinstance(formula, str) or formula.count("~") != 1 or formula.strip()[0] == "~":
        raise DataError("a formula has the form 'time ~ covariates', such as 'hours ~ stress'")
    if re.search(r"\blog\w*\s*\(", formula.partition("~")[0]):
        raise DataError("put the time itself on the left of the formula: the model takes its log")
    left, right = _evaluate(formula, frame)
    if left.shape[1] != 1 or left.model_spec.factor_contrasts:
        raise DataError("the left of the formula must be one column of numbers, the times")
    if not hasattr(right, "columns") or right.shape[1] == 0:
        raise DataError("the right of the formula must have one set of terms, such as '1 + stress'")
    used = right.model_spec.variables_by_source.get("data", ())
    terms = Terms(right.model_spec, sorted(str(name) for name in used if name in frame))
    _require_present(frame, terms.variables)
    if "alpha" in terms.names:
        raise DataError("a covariate named alpha would be confused with the shape: rename it")
    return checks.as_times(left.iloc[:, 0].to_numpy(), str(left.columns[0])), _finite(right), terms


def _involved(names: list[str], weights: Floats) -> str:
    chosen = np.abs(weights) > 1e-7 * np.abs(weights).max()
    return ", ".join(name for name, used in zip(names, chosen, strict=True) if used)


def require_independent(matrix: Floats, names: list[str]) -> None:
    if len(matrix) < len(names):
        raise DataError(f"{len(matrix)} rows cannot estimate {len(names)} coefficients")
    largest = np.abs(matrix).max(axis=0)
    triangle = np.asarray(np.linalg.qr(matrix / np.where(largest > 0, largest, 1), mode="r"))
    for j in range(len(names)):
        if abs(triangle[j, j]) <= 1e-12 * np.sqrt(len(matrix)):
            weights = np.append(linalg.solve_triangular(triangle[:j, :j], triangle[:j, j]), 1)
            raise DataError(
                f"these columns are collinear or empty: {_involved(names[: j + 1], weights)}. "
                "Drop one from the formula"
            )


def require_failures(
    basis: Floats, scales: Floats, failed: Bools, terms: Terms, frame: "pd.DataFrame"
) -> None:
    """Refuse a direction that leaves the failures alone and moves suspensions only outwards."""
    if not failed.any():
        raise NoEstimateError("there is no failure, so the likelihood keeps rising with the median")
    unseen = linalg.null_space(np.linalg.qr(basis[failed], mode="r"), rcond=1e-10)
    if not unseen.size:
        return
    moves = np.unique(np.round(basis[~failed] @ unseen, 9), axis=0)
    found = optimize.linprog(-moves.sum(axis=0), -moves, np.zeros(len(moves)), bounds=(-1, 1))
    if not found.success or found.fun > -1e-6:
        return
    direction = unseen @ found.x
    moved = frame.loc[basis @ direction > 1e-7, terms.variables].drop_duplicates()
    levels = "; ".join(
        ", ".join(f"{name} = {value}" for name, value in row.items())
        for row in moved.head(5).to_dict("records")
    )
    weights = linalg.solve_triangular(scales, direction) * np.linalg.norm(scales, axis=0)
    raise NoEstimateError(
        f"there is no failure at {levels}{' and elsewhere' if len(moved) > 5 else ''}, so the "
        f"likelihood keeps rising along {_involved(terms.names, weights)}: merge or drop those "
        "levels, or model the covariate as a number"
    )
