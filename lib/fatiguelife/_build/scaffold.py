"""The files of a new study or paper, and their entries in `dvc.yaml` and `params.yaml`."""

import re
from importlib.util import find_spec
from pathlib import Path
from string import Template
from typing import NamedTuple

from fatiguelife._build import pipeline
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically

_TEMPLATES = Path(__file__).with_name("templates")
_PAPER_FILES = {
    "data/published/{}.csv": "published",
    "data/published/{}.toml": "paper",
    "notebooks/audits/{}.py": "audit",
    "notebooks/claims/{}.py": "claims",
    "notebooks/formulas/{}.py": "formulas",
}


class Addition(NamedTuple):
    """The text of each new file and of each edited one, and the page that the book will gain."""

    files: dict[str, str]
    edits: dict[str, str]
    page: str


def _filled(template: str, name: str) -> str:
    return Template((_TEMPLATES / f"{template}.txt").read_text("utf-8")).substitute(name=name)


def _require_free(root: Path, name: str, files: list[str], kinds: list[str]) -> None:
    # YAML would take a name such as `no` or `null` for a value.
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,59}", name) or pipeline.read_yaml(name, name) != name:
        raise DataError(
            f"{name!r} cannot be used as a name. Give up to 60 lower-case letters, digits and "
            "underscores, starting with a letter, and avoid yes, no, on, off, true, false and null"
        )
    if find_spec(name):
        raise DataError(
            f"a notebook named {name} would hide that Python module: choose another name"
        )
    paired = [f"{file.removesuffix('.py')}.ipynb" for file in files if file.endswith(".py")]
    if taken := [file for file in files + paired if (root / file).exists()]:
        raise DataError(f"{taken[0]} exists already: choose another name")
    if any(name in pipeline.members(root, kind) for kind in kinds):
        raise DataError(f"dvc.yaml has a stage for {name} already: choose another name")


def _extended(text: str, opening: str, lines: list[str]) -> str:
    """Add lines to the end of the list in `dvc.yaml` that follows the line `opening`."""
    if not (
        found := re.search(rf"^ +{re.escape(opening)}.*\n(?:( +)\S.*\n)(?:\1.*\n)*", text, re.M)
    ):
        raise DataError(f"dvc.yaml has lost its line `{opening}`, which marks where to add to it")
    return text[: found.end()] + "".join(f"{found[1]}{x}\n" for x in lines) + text[found.end() :]


def _pipeline(root: Path, files: dict[str, str]) -> str:
    """`dvc.yaml`, with the new notebooks among those whose code is fingerprinted."""
    new = [name for name in files if name.startswith("notebooks/") and "/checks/" not in name]
    text = (root / "dvc.yaml").read_text(encoding="utf-8")
    return _extended(text, "deps: &code", [f"- {name}" for name in new])


def study(root: Path, name: str) -> Addition:
    names = [f"notebooks/simulations/{name}.py", f"notebooks/checks/simulations/{name}.py"]
    _require_free(root, name, names, ["study"])
    files = dict(zip(names, [_filled("study", name), _filled("checks", name)], strict=True))
    stages = _extended(_pipeline(root, files), "foreach: &studies", [f"{name}: *nothing"])
    old = (root / "params.yaml").read_text(encoding="utf-8")
    if name in pipeline.read_yaml(old, "params.yaml")["studies"]:
        raise DataError(f"params.yaml has a study named {name} already: choose another name")
    params = f"{old.rstrip()}\n\n{_filled('params', name)}"
    if name not in pipeline.read_yaml(params, "params.yaml, with the new study,")["studies"]:
        raise DataError(
            "`studies` must be the last entry of params.yaml, so that it can be added to"
        )
    page = f"reports/book/notebooks/simulations/{name}.html"
    return Addition(files, {"dvc.yaml": stages, "params.yaml": params}, page)


def paper(root: Path, key: str) -> Addition:
    names = {pattern.format(key): template for pattern, template in _PAPER_FILES.items()}
    _require_free(root, key, list(names), ["audit", "claims", "formulas"])
    files = {name: _filled(template, key) for name, template in names.items()}
    stages = f"{_pipeline(root, files).rstrip()}\n\n{_filled('paper_stages', key)}"
    if f"audit-{key}" not in pipeline.parse(stages):
        raise DataError("`stages` must be the last entry of dvc.yaml, so that it can be added to")
    return Addition(files, {"dvc.yaml": stages}, f"reports/book/notebooks/papers/{key}.html")


def write(root: Path, addition: Addition) -> None:
    for name, text in (addition.files | addition.edits).items():
        write_atomically(root / name, text)
