"""Where the workbook's own files are. A wheel carries copies; a checkout has the originals."""

from pathlib import Path

_PACKAGED = Path(__file__).parent / "_workbook_files"
ROOT = _PACKAGED if _PACKAGED.is_dir() else Path(__file__).parents[2]
