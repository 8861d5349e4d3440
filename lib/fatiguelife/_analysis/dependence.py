"""Which columns the lifetimes depend on, by rank tests that assume no distribution."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np
from scipy import linalg, special

from fatiguelife._analysis.covariates import is_temperature
from fatiguelife._arrays import Floats, Integers
from fatiguelife._data.turnbull import survival_steps
from fatiguelife._reading import dates, headers, vocabulary
from fatiguelife._reading.column import Column
from fatiguelife._reading.lives import Lives
from fatiguelife._reading.numbers import is_gap, is_number, rough

MOST_ROWS, MOST_LEVELS, MOST_TERMS = 50_000, 50, 5
_MOST_INTERVALS = 1000
_LEAST_DEGREES, _LEAST_SHARE = 10, 0.1
# Few failures cannot reach the stricter level, however strong the effect.
_LEVEL, _LEVEL_IF_FEW, _FEW_FAILURES = 0.01, 0.05, 20
# In a large sample, a trifling effect is significant too.
_LEAST_CHI_SQUARE_PER_FAILURE = 0.005


@dataclass(frozen=True, eq=False)
class Factor:
    """A column at the rows of some lives. `values` is None for text, and NaN in a gap."""

    column: Column
    levels: Integers
    values: Floats | None
    replicated: bool

    @classmethod
    def of(cls, column: Column, lives: Lives) -> Self:
        part = column.take(lives.rows.tolist())
        levels = part.labels
        numeric = all(is_number(cell) or is_gap(cell) for cell in part.distinct)
        numeric = numeric and not dates.holds_dates(column)
        records = lives.counts.sum() if lives.inspected else levels.size
        replicated = 2 * (levels.max() + 1) <= records and levels.max() < MOST_LEVELS
        return cls(column, levels, rough(part) if numeric else None, bool(replicated))

    @property
    def size(self) -> int:
        return int(self.levels.max()) + 1

    @property
    def is_group(self) -> bool:
        """Text, or numbers that are only labels."""
        if self.values is None:
            return True
        numbered = set(self.values) <= set(range(self.size + 1))
        labelled = numbered or headers.mentions(self.column, vocabulary.GROUP)
        return labelled and self.replicated and not headers.is_stress(self.column)

    @property
    def is_set_stress(self) -> bool:
        """A stress that was varied on purpose, as the warmth of the room was not."""
        if not headers.is_stress(self.column):
            return False
        if self.values is None or np.isnan(self.values).all():
            return self.replicated
        low, high = np.nanmin(self.values), np.nanmax(self.values)
        if is_temperature(self.column):
            return bool(high - low >= _LEAST_DEGREES)
        return bool(high - low > _LEAST_SHARE * abs(high) or (self.replicated and self.size <= 12))

    def terms(self) -> list[Floats]:
        """A trend and a mean for each level, as far as each applies."""
        found = [np.eye(self.size)[self.levels]] if self.replicated else []
        if self.values is not None and not (self.is_group or (found and self.size == 2)):
            places, sizes = np.unique(self.values, return_inverse=True, return_counts=True)[1:]
            ranks = (np.cumsum(sizes) - sizes / 2)[places] / places.size
            found.append(np.where(np.isnan(self.values), 0.5, ranks)[:, None])
        return found


def _scores(lives: Lives) -> Floats:
    """Peto's: the share of lives known to be longer, less the share known to be shorter."""
    steps = survival_steps((lives.thinned(_MOST_INTERVALS) if lives.inspected else lives).sample())
    levels = np.r_[1.0, steps.survival]

    def surviving(ages: Floats | float) -> Floats:
        return np.asarray(levels[np.searchsorted(steps.times, ages, side="right")])

    before = np.where(lives.lower == lives.upper, np.nextafter(lives.lower, 0), lives.lower)
    entered = surviving(0.0 if lives.entry is None else lives.entry)
    return surviving(before) + np.where(lives.failed, surviving(lives.upper), 0) - entered


class _Regression:
    """The scores, by weighted least squares on the terms taken so far."""

    def __init__(self, lives: Lives) -> None:
        self.roots, self.units = np.sqrt(lives.counts)[:, None], lives.counts.sum()
        self.failures = lives.counts[lives.failed].sum()
        # Failures that share a row and an exact time count as one piece of evidence.
        self.evidence = self.units * (1 if lives.inspected else lives.failed.sum() / self.failures)
        self.basis = self.roots / np.sqrt(self.units)
        self.scores = self.roots[:, 0] * _scores(lives)

    def added(self, term: Floats) -> Floats:
        """An orthonormal basis for what is new in the term."""
        weighted = self.roots * term
        rest = weighted - self.basis @ (self.basis.T @ weighted)
        sizes, directions = linalg.eigh(rest.T @ rest)
        new = sizes > 1e-9 * self.units
        return np.asarray(rest @ directions[:, new] / np.sqrt(sizes[new]))

    def take(self, factor: Factor) -> None:
        for term in factor.terms():
            self.basis = np.hstack([self.basis, self.added(term)])

    def pvalue(self, factor: Factor) -> float:
        """The F test's. NaN if the factor only repeats those taken."""
        rest = self.scores - self.basis @ (self.basis.T @ self.scores)
        found, terms = [], factor.terms()
        for new in map(self.added, terms):
            spent, left = new.shape[1], self.evidence - self.basis.shape[1] - new.shape[1]
            if not spent or left < 1:
                continue
            share = min(np.sum((new.T @ rest) ** 2) / max(rest @ rest, 1e-12), 1 - 1e-12)
            matters = share * self.units > _LEAST_CHI_SQUARE_PER_FAILURE * self.failures
            found.append(special.betainc(left / 2, spent / 2, 1 - share) if matters else 1.0)
        # No ranking of so few units is rarer than a perfect order, rising or falling.
        least = 2 / special.gamma(min(self.evidence, 20) + 1)
        return float(np.clip(min(found) * len(terms), least, 1.0)) if found else np.nan


class Influence(NamedTuple):
    """The lifetimes depend on the `shown`, and as well on any of their `stand_ins` alone.

    The `designed` are stresses that were varied on purpose, but showed no effect.
    """

    shown: list[Factor]
    stand_ins: list[Factor]
    designed: list[Factor]


def influential(candidates: Sequence[Factor], known: Sequence[Factor], lives: Lives) -> Influence:
    """Given the factors that are `known` to be in the model."""
    model = _Regression(lives)
    for factor in known:
        model.take(factor)
    level = (_LEVEL_IF_FEW if model.failures <= _FEW_FAILURES else _LEVEL) / len(candidates)
    alone = [factor for factor in candidates if model.pvalue(factor) <= level]
    shown: list[Factor] = []
    # A stress comes first, since many a column merely follows it.
    for stresses_only in (True, False):
        rest = [f for f in candidates if headers.is_stress(f.column) or not stresses_only]
        while rest and len(shown) < MOST_TERMS:
            pvalues = np.nan_to_num([model.pvalue(factor) for factor in rest], nan=1.0)
            if pvalues.min() > level:
                break
            shown.append(rest.pop(int(pvalues.argmin())))
            model.take(shown[-1])
    designed: list[Factor] = []
    for factor in candidates:
        is_new = any(model.added(term).size for term in factor.terms())
        if factor.is_set_stress and is_new and factor not in alone + shown:
            designed.append(factor)
            model.take(factor)
    # A stress that was varied in step with one of these could be the true cause.
    twins = [f for f in candidates if f in alone or (f.is_set_stress and shown + designed)]
    return Influence(shown, [f for f in twins if f not in shown + designed], designed[:MOST_TERMS])
