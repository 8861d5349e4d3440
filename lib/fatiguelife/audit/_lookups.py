"""Watch, or replace, the rows of a stored study that a calculation looks up."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

# The key of `DataFrame.attrs` under which a table of results carries its study's name.
STUDY = "study"

Hook = Callable[[str, "pd.DataFrame"], "pd.DataFrame"]
_HOOKS: ContextVar[tuple[Hook, ...]] = ContextVar("hooks", default=())


@contextmanager
def intercepted(hook: Hook) -> Iterator[None]:
    """`hook` is given the study's name and the rows found, and returns the rows to use."""
    token = _HOOKS.set((*_HOOKS.get(), hook))
    try:
        yield
    finally:
        _HOOKS.reset(token)


def passed_on(rows: "pd.DataFrame") -> "pd.DataFrame":
    if study := rows.attrs.get(STUDY):
        for hook in _HOOKS.get():
            rows = hook(study, rows)
    return rows
