"""Say what must be installed, before any work is done."""

from importlib.util import find_spec

from fatiguelife import _shipped
from fatiguelife._errors import DataError, MissingExtraError

_WORKBOOK = "papermill jupytext ipykernel matplotlib myst_nb furo pypandoc typst yaml"


def require_workbook(feature: str) -> None:
    if not all(map(find_spec, _WORKBOOK.split())):
        raise MissingExtraError(feature, "workbook")


def require_whole_project(feature: str) -> None:
    """The students' wheel has the library, but none of the project's notebooks."""
    if not (_shipped.ROOT / "dvc.yaml").exists():
        raise DataError(
            f"{feature} needs the whole project, and this is the students' copy of the package. "
            "Install the project from its repository, in a new environment"
        )
    require_workbook(feature)
