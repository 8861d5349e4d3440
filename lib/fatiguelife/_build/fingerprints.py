"""The files of fingerprints on which the pipeline's stages depend."""

import ast
import re
from pathlib import Path

from fatiguelife._build import pairs, pipeline
from fatiguelife._errors import DataError
from fatiguelife._fingerprint import syntax
from fatiguelife._fingerprint.reach import LIBRARY, NUMERICAL, Reach, installed

LOCK = "requirements.lock"


def pins(root: Path) -> dict[str, list[str]]:
    """Each package's versions for every Python, so that the fingerprint is the same under all."""
    lock = (root / LOCK).read_text(encoding="utf-8")
    return {name: re.findall(rf"^{name}==([^\s;]+)", lock, re.MULTILINE) for name in NUMERICAL}


def require_pinned(root: Path) -> None:
    for name, found in installed().items():
        if found not in (allowed := pins(root)[name]):
            raise DataError(
                f"{name} is {found} here, and {LOCK} has {' or '.join(allowed)}: run make, which "
                "installs what is locked"
            )


def _text(root: Path, parts: dict[str, str]) -> str:
    """A line for each part, so that `git diff` shows why a stage ran."""
    versions = {name: " ".join(found) for name, found in pins(root).items()}
    return "".join(f"{name} {value}\n" for name, value in sorted((parts | versions).items()))


def of_library(root: Path) -> str:
    reach = Reach()
    reach.add([LIBRARY])
    return _text(root, {LIBRARY: reach.digest})


def _code(source: Path) -> ast.Module:
    """The code cells as one program. A magic is a comment in the file, but code here."""
    body = []
    for cell in (cell for cell in pairs.read(source).cells if cell.cell_type == "code"):
        try:
            body += ast.parse(cell.source, source.name).body
        except SyntaxError:
            from IPython.core.inputtransformer2 import TransformerManager  # slow to import

            body += ast.parse(TransformerManager().transform_cell(cell.source), source.name).body
        if "parameters" in cell.metadata.get("tags", []):
            body += ast.parse("injected_parameters").body
    return ast.Module(body, [])


def _stored_results(code: ast.Module) -> list[str]:
    found = []
    for node in ast.walk(code):
        if isinstance(node, ast.Call) and ast.unparse(node.func).split(".")[-1] == "results":
            names = [one.value for one in node.args if isinstance(one, ast.Constant)]
            if not names:
                raise DataError(
                    'a study must name the results that it reads, as in results("name")'
                )
            found.append(f"reports/simulations/{names[0]!s}.csv")
    return found


def of_study(root: Path, name: str) -> str:
    source = root / pipeline.FOLDERS["page"] / f"{name}.py"
    code, reach = _code(source), Reach([source.parent])
    own = reach.add_code(code)
    helpers = [path for module, path in reach.files.items() if module.split(".")[0] != LIBRARY]
    reads = [*_stored_results(code), *(path.relative_to(root).as_posix() for path in helpers)]
    # The whole package passes the data sets on, but only a study that names them reads them.
    reads += ["data/lifetimes"] if "datasets" in ast.unparse(code) else []
    listed = pipeline.members(root, "fingerprint")[name]
    if unlisted := [path for path in reads if not Path(path).is_relative_to(listed)]:
        raise DataError(
            f"the study {name} reads {unlisted[0]}: put that beside its name in dvc.yaml"
        )
    files = {} if listed == LOCK else pipeline.contents(root, [listed])
    data = {path: digest for path, digest in files.items() if root / path not in helpers}
    modules = {module: reach.parts[module] for module in reach.files}
    routes = syntax.digest(sorted(reach.parts.items() - modules.items()))
    return _text(root, {"code": own, "imports": routes, **modules, **data})
