"""A wheel for students: the library and the results that the chapters read, with no solutions."""

import re
import tomllib
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

# Listed one by one, so that nothing new in the workbook reaches the students by accident.
_FILES = [
    "data/examples",
    "data/lifetimes",
    "data/published",
    "reports/answers",
    "reports/audit.csv",
    "reports/audits",
    "reports/claims.csv",
    "reports/findings.csv",
    "reports/simulations",
]
_FOR_NOTEBOOKS = {"ipykernel", "matplotlib", "pyyaml"}


def name(root: Path) -> str:
    return f"{WheelBuilder(str(root)).artifact_project_id}-py3-none-any.whl"


def build(root: Path, folder: Path) -> Path:
    """Unlike the full wheel, it requires what the chapters need without any extra being named."""
    config = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))
    project, targets = config["project"], config["tool"]["hatch"]["build"]["targets"]
    extra = project["optional-dependencies"]["workbook"]
    project["dependencies"] += [one for one in extra if re.split("[<>=]", one)[0] in _FOR_NOTEBOOKS]
    targets["wheel"] = {
        "only-include": ["lib/fatiguelife", *_FILES],
        "sources": targets["wheel"]["sources"],
    }
    builder = WheelBuilder(str(root), config=config)
    (wheel,) = builder.build(directory=str(folder), versions=["standard"])
    return Path(wheel)
