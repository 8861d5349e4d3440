"""Where the workbook's own files are. A wheel carries copies; a checkout has the originals."""

from pathlib import Path

from fatiguelife._errors import DataError

_PACKAGED = Path(__file__).parent / "_workbook_files"
ROOT = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2]


def _around() -> list[Path]:
    """The folders that hold `params.yaml`, from the working one upward."""
    try:
        return [up for up in (Path.cwd(), *Path.cwd().parents) if (up / "params.yaml").is_file()]
    except OSError:  # the working folder is gone, or lies below one that is closed to us
        return []


def root() -> Path:
    """The workbook's folder: the nearest, from the working one upward, with `params.yaml`."""
    if found := _around():
        return found[0]
    raise DataError(
        "there is no params.yaml in this folder or its parents: run this inside the workbook's "
        "folder"
    )


def nearest(name: str) -> Path:
    """A file of the workbook that the caller is working in or, outside one, the package's own."""
    return next((up / name for up in _around()[:1] if (up / name).is_file()), ROOT / name)
