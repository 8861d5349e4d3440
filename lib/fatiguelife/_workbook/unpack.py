"""Write out the workbook that came with the package, and rebuild it from its stored simulations."""

import shutil
from collections.abc import Callable
from pathlib import Path

from fatiguelife import _shipped
from fatiguelife._errors import DataError
from fatiguelife._workbook import audit, book, findings, runner
from fatiguelife._workbook.reproduce import differences

_INPUTS = ["params.yaml", "data/**/*", "docs/**/*", "notebooks/*.py", "notebooks/simulations/*"]
_RESULTS = "reports/simulations/*.csv"


def _copy(folder: Path) -> None:
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise DataError(f"{folder} is in use: name a new or empty folder")
    for pattern in [*_INPUTS, _RESULTS]:
        for path in _shipped.ROOT.glob(pattern):
            if path.is_file() and "__pycache__" not in path.parts:
                target = folder / path.relative_to(_shipped.ROOT)
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, target)


def rebuild(folder: Path, tell: Callable[[str], None]) -> list[str]:
    """How the new ledger differs from the package's; empty if it does not."""
    root = folder.absolute()
    _copy(root)
    sources = sorted(root.glob("notebooks/*.py"))
    needs_ledger = [path for path in sources if "project.ledger()" in path.read_text("utf-8")]

    def execute(paths: list[Path]) -> None:
        for path in paths:
            tell(f"Running {path.name}")
            runner.save(runner.execute(path), path.with_suffix(".ipynb"))

    execute([path for path in sources if path not in needs_ledger])
    audit.write(root)
    execute(needs_ledger)
    findings.write(root)
    tell("Building the book")
    book.build(root)
    ledgers = ((top / "reports/audit.csv").read_text("utf-8") for top in (_shipped.ROOT, root))
    return differences("reports/audit.csv", *ledgers)
