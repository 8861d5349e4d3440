"""`fatiguelife audit ID --recompute`: the fresh row, and how it compares with the ledger's."""

from fatiguelife import _shipped
from fatiguelife._cli.extras import require_whole_project
from fatiguelife.audit._text import PLACES
from fatiguelife.audit._verdicts import last_digit

Row = dict[str, str]
_VALUES = {"computed": "the recomputed value", "variant_value": "the changed method's value"}
_OUTCOME = {"printed": "the printed value", "verdict": "the verdict"}
_COMPUTED = (
    *(*_VALUES, *_OUTCOME, *PLACES),
    *("mcse", "own_mcse", "tolerance", "variant", "variant_tolerance"),
)


def fresh(stored: Row) -> Row:
    """Notes and the verdict on the whole column are the ledger's, if the outcome is the same."""
    require_whole_project("--recompute")
    from fatiguelife._build import recompute  # slow to import

    root = _shipped.nearest("params.yaml").parent
    row = recompute.row(root, stored["paper"], stored["id"])
    if any(row[name] != stored[name] for name in (*_OUTCOME, "variant")):
        return row
    return row | stored | {name: row[name] for name in _COMPUTED}


def _same_number(one: str, other: str) -> bool:
    """An older ledger may round differently, so the less precise of the two sets the standard."""
    if one == other or not (one and other):
        return one == other
    try:
        units = last_digit(one), last_digit(other)
        return units[0] != units[1] and abs(float(one) - float(other)) <= sum(units) / 2
    except (ArithmeticError, ValueError):
        return False


def differences(row: Row, stored: Row) -> list[str]:
    changed = [name for name in _VALUES if not _same_number(row[name], stored[name])]
    changed += [name for name in _OUTCOME if row[name] != stored[name]]
    return [
        f"{(_VALUES | _OUTCOME)[name]} is {row[name] or 'blank'}, and the ledger has "
        f"{stored[name] or 'none'}"
        for name in changed
    ]
