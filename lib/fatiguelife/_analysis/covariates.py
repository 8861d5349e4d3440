"""Which of a table's columns can be covariates."""

import re

import numpy as np

from fatiguelife._arrays import Floats
from fatiguelife._reading import contents, headers, possible_roles, relations, vocabulary
from fatiguelife._reading.column import Column
from fatiguelife._reading.concerns import Concern
from fatiguelife._reading.interpretation import Reading
from fatiguelife._reading.possible_roles import Case

# Fewer rows can fall in perfect order because of a stress with a strong effect.
_ROWS_TO_TRUST_AN_ORDER = 12


def outcomes_used(reading: Reading) -> list[Concern]:
    """What became of a unit cannot choose it, or explain its lifetime."""
    if not (origin := reading.origin):
        return []
    case, found = origin.case, []
    outcomes = [case.used.get(role) for role in ("time", "status", "lower", "upper")]
    for column in dict.fromkeys([*origin.selectors, *origin.modelled]):
        is_mode = column is case.used.get("status") or headers.is_mode(column)
        restated = relations.restates(case.values(column), case.lives.times)
        if is_mode or restated or column in outcomes:
            said = (
                f"{column} is an outcome of the test, so selecting, grouping or modelling units by "
                "it biases the estimates"
            )
            how = ". To analyse one mode, keep every row and give `status=` and `failure=`"
            found.append(Concern(said + how * is_mode))
    return found


def is_temperature(column: Column) -> bool:
    spelt = re.search(r"temp|\bdeg|celsius|kelvin|fahrenheit|^t ", " ".join(column.words))
    return bool(spelt) or "°" in column.name


def could_explain(column: Column, case: Case) -> bool:
    return not (_is_label(column) or _is_derived(column, case))


def _is_label(column: Column) -> bool:
    """Whether it only names the rows or remarks on them."""
    naming = headers.is_identifier(column) or not contents.is_quantity(column)
    unique = len(column.distinct) == len(column.cells)
    if naming and unique and not headers.mentions(column, vocabulary.GROUP):
        return True
    numbering = contents.counts_up(column) and not headers.is_stress(column)
    return numbering or headers.mentions(column, vocabulary.REMARK)


def _is_derived(column: Column, case: Case) -> bool:
    """Whether it is a function of the lifetime, another measure of it, or a bound on it."""
    values, times = case.values(column), case.lives.times
    if headers.is_stress(column) or not contents.is_quantity(column):
        return False
    timed = headers.mentions(column, vocabulary.TIME - {"age"}) and not contents.has_levels(column)
    chance = min(relations.chance_of_order(values, times), relations.chance_of_order(times, values))
    ordered = _follows(values, times) or chance < relations.RARE
    return timed or ordered or bool(possible_roles.exit_age(column, case))


def _follows(values: Floats, times: Floats) -> bool:
    """Whether the values are in the order of the times, as ranks and plotting positions are."""
    times, values = relations.distinct_pairs(values, times)
    if values.size < 2 or 4 * np.unique(values).size < 3 * np.unique(times).size:
        return False
    rising, falling = (
        np.mean(np.diff(one[np.lexsort([one, times])]) >= 0) for one in (values, -values)
    )
    return bool(rising >= 0.9 or (falling == 1 and values.size >= _ROWS_TO_TRUST_AN_ORDER))
