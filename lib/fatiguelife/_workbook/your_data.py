"""What the `your_data` notebook needs to show a user's text safely, and to survive a failure."""

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Any

from IPython.display import display

from fatiguelife._errors import DataError, NoEstimateError


def parameters(namespace: dict[str, Any]) -> dict[str, Any]:
    """The notebook's variables. Papermill only warns of a misspelt one, so we refuse it here."""
    known = namespace.pop("_declared", namespace.keys())
    for name in sorted(name for name in namespace.keys() - known if not name.startswith("_")):
        close = difflib.get_close_matches(name, known, 1)
        hint = f": did you mean {close[0]!r}?" if close else ""
        raise DataError(f"the notebook has no parameter {name!r}{hint}")
    return namespace


def sentences(lines: Iterable[str]) -> None:
    """A list in which nothing is taken for markup or mathematics."""
    lines = [line.encode(errors="replace").decode() for line in lines]
    items = "".join(f"<li>{escape(line)}</li>" for line in lines)
    html = f'<ul class="tex2jax_ignore mathjax_ignore">{items}</ul>'
    display({"text/html": html, "text/plain": "\n".join(lines)}, raw=True)


@contextmanager
def section() -> Iterator[None]:
    """If the block fails, say why and carry on."""
    try:
        yield
    except Exception as error:
        expected = isinstance(error, DataError | NoEstimateError)
        sentences([f"Not available: {error if expected else repr(error)}."])
