"""Say which extra to install, before any work is done."""

from importlib.util import find_spec

from fatiguelife._errors import MissingExtraError

_WORKBOOK = "papermill jupytext ipykernel matplotlib myst_nb furo pypandoc typst yaml"


def require_workbook(feature: str) -> None:
    if not all(map(find_spec, _WORKBOOK.split())):
        raise MissingExtraError(feature, "workbook")
