"""What Jupyter adds to a notebook merely by opening and saving it.

DVC compares bytes, so this is taken out again, and a save that changes no content disturbs nothing.
"""

import json
from pathlib import Path
from typing import Any

from fatiguelife._files import write_atomically

LANGUAGE = {"name": "python", "pygments_lexer": "ipython3"}
_OF_ONE_VIEW = ("collapsed", "execution", "scrolled", "trusted")
_DEFAULTS = {"editable": True, "slideshow": {"slide_type": ""}, "tags": []}


def _strip(notebook: dict[str, Any]) -> bool:
    """True if there was anything to take out. Only the pipeline's own notebooks are touched."""
    metadata = notebook.get("metadata", {})
    if "fatiguelife" not in metadata:
        return False
    found = metadata.get("language_info") != LANGUAGE
    metadata["language_info"] = dict(LANGUAGE)
    for own in (cell.get("metadata", {}) for cell in notebook.get("cells", [])):
        for key in list(own):
            if key in _OF_ONE_VIEW or (key in _DEFAULTS and own[key] == _DEFAULTS[key]):
                del own[key]
                found = True
    return found


def before_save(model: dict[str, Any], **_: Any) -> None:
    """Jupyter's hook, with which `make lab` never writes these additions at all."""
    if model.get("type") == "notebook" and isinstance(model.get("content"), dict):
        _strip(model["content"])


def undone(path: Path) -> str | None:
    """The text of an `.ipynb` without the additions, or None if it has none."""
    try:
        notebook = json.loads(path.read_bytes())
    except (FileNotFoundError, ValueError):  # whatever reads it next will say so
        return None
    if not isinstance(notebook, dict) or not _strip(notebook):
        return None
    return json.dumps(notebook, indent=1, sort_keys=True, ensure_ascii=False) + "\n"


def undo(path: Path) -> None:
    if text := undone(path):
        write_atomically(path, text)
