"""Papermill only warns of a parameter that the notebook does not have."""

import ast
import difflib
from collections.abc import Collection, Iterable

from fatiguelife._errors import DataError


def refuse_unknown(given: Iterable[str], known: Collection[str]) -> None:
    for name in given:
        if name not in known:
            close = difflib.get_close_matches(name, known, 1)
            others = f"it has {', '.join(known) or 'none'}"
            hint = f"did you mean {close[0]!r}?" if close else others
            raise DataError(f"the notebook has no parameter {name!r}: {hint}")


def _assigned(cell: str) -> list[str]:
    names = [node for node in ast.walk(ast.parse(cell)) if isinstance(node, ast.Name)]
    return [name.id for name in names if isinstance(name.ctx, ast.Store)]


def check_parameters() -> None:
    """Raise `DataError` if papermill was given a parameter that the notebook does not have.

    Call it in the first code cell after the one tagged ``parameters``. Only papermill's own cell
    may be headed ``# Parameters``.
    """
    from IPython.core.getipython import get_ipython  # slow to import outside a kernel

    shell = get_ipython()
    cells = shell.user_ns["In"] if shell else []
    # Papermill puts its cell, under this heading, between the two.
    if len(cells) > 3 and cells[-2].startswith("# Parameters\n"):
        refuse_unknown(_assigned(cells[-2]), _assigned(cells[-3]))
