"""Write out the workbook that came with the package, and rebuild it from its stored simulations."""

import shutil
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


def copy(folder: Path) -> None:
    """All that a clone has, as far as the package holds it."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise DataError(f"{folder} is in use: give the name of a new or empty folder")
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


def rebuild(folder: Path) -> list[str]:
    """How the new ledger differs from the package's; empty if it does not."""
    root = folder.resolve()
    copy(root)
    (root / _LEDGER).unlink()
    for source in pipeline.sources(root, *pipeline.JUDGING, "chapter", "solutions"):
        source.with_suffix(".ipynb").unlink(missing_ok=True)
    if pipeline.repro(root):
        raise DataError(
            f"the build stopped with the error above. To resume it, run make in {folder}"
        )
    return differences(
        _LEDGER, *((top / _LEDGER).read_text("utf-8") for top in (_shipped.ROOT, root))
    )
