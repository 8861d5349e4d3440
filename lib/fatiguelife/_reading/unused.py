"""Account for each column that was not used: say what it holds, and what it could be."""

from collections.abc import Sequence
from itertools import chain, zip_longest

from fatiguelife._data.status_words import FAILURE, RUNNING
from fatiguelife._reading import (
    contents,
    headers,
    possible_roles,
    relations,
    replicates,
    status,
    unsupported,
)
from fatiguelife._reading.column import Column, listed, some
from fatiguelife._reading.concerns import Choice, Concern, Log, Unclear
from fatiguelife._reading.numbers import rough
from fatiguelife._reading.possible_roles import Case, Role
from fatiguelife._reading.status_readings import as_written
from fatiguelife._reading.vocabulary import GAP, REMARK, SUSPENDED_UNITS

_MOST_MODES_OFFERED, _MOST_COLUMNS_NOTED, _MOST_COLUMNS_JUDGED = 3, 8, 200


def _concern(doubts: dict[Column, list[Role]]) -> Concern:
    """Each role's likeliest reading comes before any role's second, in case the list is cut."""
    order = sorted(doubts, key=lambda column: not any(role.likely for role in doubts[column]))
    roles = sorted(chain(*doubts.values()), key=lambda role: not role.likely)
    said = [
        f"{column} was not used, but it could be {', or '.join(r.what for r in doubts[column])}"
        for column in order
    ]
    remarks = dict.fromkeys(role.remark for role in roles if role.remark)
    choices = list(filter(None, chain(*zip_longest(*(role.choices for role in roles)))))
    if denial := {name: value for role in roles for name, value in role.denial.items()}:
        when = {"status": "there is no status column", "counts": "each row is one unit"}
        denied = [when.get(name, "there is no truncation or interval") for name in denial]
        choices.append(Choice(f"If {' and '.join(denied)}", denial))
    return Concern(". ".join(["; ".join(said[:4]), *[*remarks][:2]]), choices, exhaustive=True)


def _is_outcome(column: Column, case: Case) -> bool:
    """Whether it tells what became of a unit, as a failure mode or a second status does."""
    if status.is_named(column) or status.speaks_for_itself(column) or headers.is_mode(column):
        return True
    failing, running = case.codes_by_fate(column)
    apart = len(running) == 1 and not running.keys() & failing.keys()
    # All the survivors may have been at the lowest stress, or in one batch.
    setting = headers.is_known(column) or contents.is_quantity(column)
    return apart and (not setting or running.keys() <= GAP | {"0"})


def _question_modes(column: Column, case: Case, log: Log) -> None:
    failing, running = case.codes_by_fate(column)
    modes = [mode for mode, _ in failing.most_common() if mode]
    recur = headers.is_mode(column) or 2 * len(modes) <= failing.total()
    if len(modes) < 2 or not recur or status.speaks_for_itself(column):
        return
    apart = not (case.lives.inspected or running.keys() & set(modes) or "failures" in case.used)
    choices = []
    for mode in modes[: _MOST_MODES_OFFERED * apart]:
        options = {"status": column.handle, "failure": as_written(column, [mode]), "censored": None}
        choices.append(Choice(f"To analyse {some([mode])} alone", options))
    log.warn(
        f"{column} seems to give {len(modes)} failure modes ({some(modes)}), and this fit "
        "describes the time to failure from any of them. Different modes often have different "
        "lifetime distributions",
        *choices,
    )


def _question_replicates(columns: Sequence[Column], case: Case, log: Log) -> list[Column]:
    """A status belongs to one unit, so a table that has one has no replicates."""
    time, stated = case.used.get("time"), (case.options.time, case.options.replicates)
    if not time or len(case.used) > 1 or stated != (None, None):
        return []
    block = replicates.block(sorted([time, *columns], key=lambda column: column.position))
    # Two columns are often of one size by chance, unless one is shorter or is headed as censored.
    if time not in block or (len(block) == 2 and not any("" in c.distinct for c in block)):
        partners = SUSPENDED_UNITS | RUNNING if time.plain_name in FAILURE else SUSPENDED_UNITS
        lists = [c for c in columns if headers.mentions(c, partners)]
        block = [time, *(c for c in lists if contents.is_quantity(c) and (rough(c) > 2).any())]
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
    if {"failures", "failure times"} & set(case.used) or case.options.replicates is not None:
        return None
    lives, groups = case.lives, [case.part(one) for one in case.groups if one is not column]
    if lives.counts[~lives.failed].max(initial=1) > 1:  # one unit cannot be several survivors
        return None
    return unsupported.repeated_units(case.part(column), lives.times, lives.failed, groups)


def account(columns: Sequence[Column], case: Case, log: Log) -> list[Column]:
    """Return the possible covariates. Raise `Unclear` if any column is likely to have a role."""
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
        elif varies:
            covariates.append(column)
    if doubts:
        concern = _concern(doubts)
        if any(role.likely for roles in doubts.values() for role in roles):
            raise Unclear(concern.text, *concern.choices)
        log.warnings.append(concern)
    if columns:
        log.notes.append(f"These columns were not used: {listed(columns)}.")
    groups = [c for c in covariates if not headers.mentions(c, REMARK)]
    for column in list(filter(contents.has_levels, groups))[:_MOST_COLUMNS_NOTED]:
        log.notes.append(
            f"Units were pooled over {column}, which could be a group or a setting. It contains "
            f"{contents.described(column)}."
        )
    return covariates
