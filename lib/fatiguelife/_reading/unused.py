"""Account for each column that was not used: say what it holds, and what it could be."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import chain, zip_longest

import numpy as np

from fatiguelife._reading import (
    contents,
    headers,
    possible_roles,
    relations,
    replicates,
    status,
    status_readings,
    unsupported,
    vocabulary,
)
from fatiguelife._reading.column import Column, listed, some
from fatiguelife._reading.concerns import Choice, Concern, Log, Unclear
from fatiguelife._reading.possible_roles import Case, Role

_MOST_MODES_OFFERED, _MOST_COLUMNS_NOTED, _MOST_COLUMNS_JUDGED = 3, 8, 200


def _concern(doubts: dict[Column, list[Role]]) -> Concern:
    """Each role's likeliest reading comes before any role's second, in case the list is cut."""
    roles = [role for found in doubts.values() for role in found]
    alike = defaultdict(list)
    for column, found in doubts.items():
        alike[", or ".join(role.what for role in found)].append(str(column))
    said = [f"{' or '.join(columns[:8])} could be {what}" for what, columns in alike.items()]
    remarks = dict.fromkeys(role.remark for role in roles if role.remark)
    choices = list(filter(None, chain(*zip_longest(*(role.choices for role in roles)))))
    if denial := {name: value for role in roles for name, value in role.denial.items()}:
        when = {"status": "there is no status column", "counts": "each row is one unit"}
        denied = [when.get(name, "there is no truncation or interval") for name in denial]
        choices.append(Choice(f"If {' and '.join(denied)}", denial))
    return Concern(". ".join(["; ".join(said[:4]), *[*remarks][:2]]), choices, exhaustive=True)


def _codes_by_fate(column: Column, case: Case) -> tuple[Counter[str], Counter[str]]:
    """Among the failures, and among the rest."""
    found = np.array([contents.code(cell) for cell in case.part(column).cells], dtype=object)
    return Counter(found[case.lives.failed]), Counter(found[~case.lives.failed])


def _is_outcome(column: Column, case: Case) -> bool:
    """Whether it tells what became of a unit, as a failure mode or a second status does."""
    if status.is_named(column) or status.speaks_for_itself(column) or headers.is_mode(column):
        return True
    failing, running = _codes_by_fate(column, case)
    apart = len(running) == 1 and not running.keys() & failing.keys()
    # All the survivors may have been at the lowest stress, or in one batch.
    setting = headers.is_known(column) or contents.is_quantity(column)
    return apart and (not setting or running.keys() <= vocabulary.GAP | {"0"})


def _question_modes(column: Column, case: Case, log: Log) -> None:
    failing, running = _codes_by_fate(column, case)
    modes = [mode for mode, _ in failing.most_common() if mode]
    recur = headers.is_mode(column) or 2 * len(modes) <= failing.total()
    if len(modes) < 2 or not recur or status.speaks_for_itself(column):
        return
    apart = not (case.lives.inspected or running.keys() & set(modes) or "failures" in case.used)
    log.warn(
        f"{column} seems to give {len(modes)} failure modes ({some(modes)}), and this fit "
        "describes the time to failure from any of them. Different modes often have different "
        "lifetime distributions",
        *(
            Choice(
                f"To analyse {some([mode])} alone",
                {"status": column.handle, "failure": status_readings.as_written(column, [mode])}
                | {"censored": None},
            )
            for mode in modes[: _MOST_MODES_OFFERED * apart]
        ),
    )


def _question_replicates(columns: Sequence[Column], case: Case, log: Log) -> list[Column]:
    """A status belongs to one unit, so a table that has one has no replicates."""
    time = case.used.get("time")
    if (
        not time
        or len(case.used) > 1
        or (case.options.time, case.options.replicates) != (None, None)
    ):
        return []
    block = replicates.block(sorted([time, *columns], key=lambda column: column.position))
    # Two columns are often of one size by chance, unless one is shorter or is headed as censored.
    if time not in block or (len(block) == 2 and not any("" in c.distinct for c in block)):
        lists = [c for c in columns if headers.mentions(c, vocabulary.SUSPENDED_UNITS)]
        lists = [
            c for c in lists if contents.is_quantity(c) and np.nanmax(case.values(c), initial=0) > 2
        ]
        block = [time, *lists[:1]]
    if len(block) < 2:
        return []
    log.warn(
        f"columns {listed(block)} could all contain lifetimes, but only {time} was used",
        *replicates.choices(block),
        Choice(f"If only {time} contains lifetimes", {"time": time.handle}),
        exhaustive=True,
    )
    return block


def _repeated_units(column: Column, case: Case) -> str | None:
    if {"failures", "failure times"} & set(case.used):
        return None
    lives = case.lives
    groups = [case.part(one) for one in case.groups if one is not column]
    return unsupported.repeated_units(case.part(column), lives.times, lives.failed, groups)


def account(columns: Sequence[Column], case: Case, log: Log) -> list[Column]:
    """Return the columns that could be covariates. Raise `Unclear` if any is likely to matter."""
    used, times = case.used, case.lives.times
    if "status" in used and not case.options.lists_codes and status.names_modes(used["status"]):
        _question_modes(used["status"], case, log)
    block = _question_replicates(columns, case, log)
    doubts: dict[Column, list[Role]] = {}
    covariates = []
    for column in columns[:_MOST_COLUMNS_JUDGED]:
        values = case.values(column)
        if column in block or relations.restates(values, times):
            continue
        varies = len(column.distinct) > 1
        if varies and (said := unsupported.of_unused(column) or _repeated_units(column, case)):
            log.warn(said)
            continue
        if roles := [role for judge in possible_roles.ALL if (role := judge(column, case))]:
            doubts[column] = roles
        if varies and _is_outcome(column, case):
            _question_modes(column, case, log)
            if "failures" in used and status.is_named(column):
                log.warn(f"{column} looks like a status column, but it was not used")
        elif varies and not (_is_label(column) or _is_derived(column, case)):
            covariates.append(column)
    if any(role.likely for roles in doubts.values() for role in roles):
        first = sorted(doubts, key=lambda column: not any(r.likely for r in doubts[column]))
        concern = _concern({column: doubts[column] for column in first})
        raise Unclear(concern.text, *concern.choices)
    for column, roles in doubts.items():
        concern = _concern({column: roles})
        log.warn(
            f"{column} was not used, but it{concern.text.removeprefix(str(column))}",
            *concern.choices,
            exhaustive=True,
        )
    _note(columns, covariates, log)
    return covariates


def _is_label(column: Column) -> bool:
    """Whether it only names the rows or remarks on them."""
    naming = headers.is_identifier(column) or not contents.is_quantity(column)
    own = len(column.distinct) == len(column.cells) and not headers.mentions(
        column, vocabulary.GROUP
    )
    numbering = contents.counts_up(column) and not headers.is_stress(column)
    return numbering or (naming and own) or headers.mentions(column, vocabulary.REMARK)


def _is_derived(column: Column, case: Case) -> bool:
    """Whether it is a function of the lifetime, another measure of it, or a bound on it."""
    values, times = case.values(column), case.lives.times
    if headers.is_stress(column) or not contents.is_quantity(column):
        return False
    timed = headers.mentions(column, vocabulary.TIME - {"age"}) and not contents.has_levels(column)
    chance = min(relations.chance_of_order(values, times), relations.chance_of_order(times, values))
    ordered = relations.follows(values, times) or chance < relations.RARE
    return timed or ordered or bool(possible_roles.exit_age(column, case))


def _note(columns: Sequence[Column], covariates: Sequence[Column], log: Log) -> None:
    if columns:
        log.notes.append(
            f"The analysis does not use column{'s' * (len(columns) > 1)} {listed(columns)}."
        )
    for column in [c for c in covariates if contents.has_levels(c)][:_MOST_COLUMNS_NOTED]:
        log.notes.append(
            f"Units were pooled over {column}, which could be a group or a setting. It contains "
            f"{contents.described(column)}."
        )
