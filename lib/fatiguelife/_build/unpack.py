"""Write out the workbook that came with the package, and rebuild it from its stored simulations."""

import shutil
import subprocess
import sys
from pathlib import Path

from fatiguelife import _shipped
from fatiguelife._build import pipeline
from fatiguelife._build.reproduce import differences
from fatiguelife._errors import DataError

FOLDERS = ["benchmarks", "data", "docs", "notebooks", "reports", "tests"]
FILES = [
    ".ci/run",
    ".dvc/.gitignore",
    ".dvc/config",
    ".dvcignore",
    ".gitattributes",
    ".gitignore",
    "CITATION.cff",
    "LICENSE",
    "Makefile",
    "README.md",
    "conftest.py",
    "dvc.lock",
    "dvc.yaml",
    "environment.yml",
    "params.yaml",
    "pyproject.toml",
    "requirements.lock",
    "stage.py",
]
_LEDGER = "reports/audit.csv"
# One of these files is in the folder for as long as that part of the work is unfinished.
_COPYING, _BUILDING = ".copying.partial", ".building.partial"


def copy(folder: Path) -> None:
    """All that a clone has, as far as the package holds it."""
    package, top = Path(__file__).parents[1], _shipped.ROOT
    left = [top / "reports/book", package / "_workbook_files"]
    for source, target in [
        (package, folder / "lib/fatiguelife"),
        *((top / name, folder / name) for name in FOLDERS + FILES),
    ]:
        for path in pipeline.files(top, source):
            if not any(path.is_relative_to(one) and one.is_relative_to(source) for one in left):
                place = target / path.relative_to(source)
                place.parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(path, place)
    (folder / ".ci/run").chmod(0o755)
    pipeline.allow_for_git(folder)


def _run_in(root: Path) -> int:
    with subprocess.Popen([sys.executable, "stage.py", "run"], cwd=root) as process:
        try:
            return process.wait()
        except KeyboardInterrupt:  # the stages have had it too, and have said so
            process.wait()
            raise


def rebuild(folder: Path) -> list[str]:
    """How the new ledger differs from the package's; empty if it does not."""
    root = folder.resolve()
    unfinished = any((root / name).exists() for name in (_COPYING, _BUILDING))
    if not unfinished and root.exists() and (not root.is_dir() or any(root.iterdir())):
        raise DataError(f"{root} is in use: give the name of a new or empty folder")
    if not (root / _BUILDING).exists():
        root.mkdir(parents=True, exist_ok=True)
        (root / _COPYING).touch()
        copy(root)
        (root / _LEDGER).unlink()
        for source in pipeline.sources(root, *pipeline.JUDGING, *pipeline.TEACHING):
            source.with_suffix(".ipynb").unlink(missing_ok=True)
        (root / _COPYING).rename(root / _BUILDING)
    # The new folder's own copy of the library is the one to compile and run.
    if _run_in(root):
        raise DataError("the build stopped with the error above. The same command will resume it")
    (root / _BUILDING).unlink()
    return differences(
        _LEDGER, *((top / _LEDGER).read_text("utf-8") for top in (_shipped.ROOT, root))
    )
