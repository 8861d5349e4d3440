"""Refuse a model matrix whose coefficients the data cannot all estimate."""

from typing import TYPE_CHECKING

import numpy as np
from scipy import linalg, optimize

from fatiguelife._arrays import Bools, Floats
from fatiguelife._errors import DataError, NoEstimateError
from fatiguelife._formulas.terms import Terms
from fatiguelife._model.predictors.linear import Linear

if TYPE_CHECKING:
    import pandas as pd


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


def require_failures(predictor: Linear, failed: Bools, terms: Terms, frame: "pd.DataFrame") -> None:
    """Refuse a direction that leaves the failures alone and moves suspensions only outwards."""
    basis, scales = predictor.basis, predictor.scales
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
    weights = linalg.solve_triangular(scales, direction) * np.linalg.norm(scales, axis=0)
    failing = frame.loc[failed, terms.variables].select_dtypes("number")
    single = [name for name in failing if failing[name].nunique() == 1]
    if any(name.endswith("]") for name in terms.names):  # the levels of a factor
        advice = "merge or drop those levels, or treat the covariate as numeric if it is a number"
    elif single:
        advice = f"a slope needs failures at a second value of {single[0]}"
    else:
        advice = "the failures must be spread over more settings, or the formula needs fewer terms"
    raise NoEstimateError(
        f"there is no failure at {_listed(frame, basis @ direction > 1e-7, terms)}, so the "
        f"likelihood has no maximum in the coefficients of {_involved(terms.names, weights)}: "
        f"{advice}"
    )


def require_scatter(predictor: Linear, failed: Bools, terms: Terms, frame: "pd.DataFrame") -> None:
    """Refuse a formula for the shape that has a coefficient on which no failure bears."""
    unseen = linalg.null_space(np.linalg.qr(predictor.basis[failed], mode="r"), rcond=1e-10)
    if unseen.size:
        moved = np.abs(predictor.basis @ unseen[:, 0]) > 1e-7
        raise NoEstimateError(
            f"there is no failure at {_listed(frame, moved, terms)}, so the shape there cannot be "
            "estimated: use fewer terms in the formula for the shape, or merge those levels"
        )


def _listed(frame: "pd.DataFrame", rows: Bools, terms: Terms) -> str:
    settings = frame.loc[rows, terms.variables].drop_duplicates()
    levels = "; ".join(
        ", ".join(
            f"{name} = {value!r}" if isinstance(value, str) else f"{name} = {value}"
            for name, value in row.items()
        )
        for row in settings.head(5).to_dict("records")
    )
    return levels + " and elsewhere" * (len(settings) > 5)
