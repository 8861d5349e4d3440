"""A notebook is a `.py` and an `.ipynb`, and a person may edit either.

Times do not say which was edited, since git and the pipeline touch both. So each `.ipynb` carries
a hash of every cell as the pipeline wrote it, and the two files are compared with that.
"""

import json
import os
import sys
from collections import Counter
from pathlib import Path
from typing import Any

import jupytext
import nbformat
from jupytext.combine import map_outputs_to_inputs
from jupytext.config import JupytextConfiguration, load_jupytext_config
from nbformat import NotebookNode

from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife._fingerprint.syntax import digest

Cells = list[str]

_STAMP = "fatiguelife"
_FORMAT = "py:percent"
# Cell metadata of one run or one view, and what the `.py` decides. The rest is the author's.
_NOT_KEPT = {"collapsed", "execution", "jupyter", "papermill", "scrolled", "trusted"}
_NOT_KEPT |= {"cell_marker", "lines_to_end_of_cell_marker", "lines_to_next_cell", "tags", "title"}


def _config(source: Path) -> Any:
    """Outside the workbook too, a comment is not a magic, unless the file's own settings say so."""
    found = load_jupytext_config(str(source.absolute()))
    return found or JupytextConfiguration(comment_magics=False)


def parse(text: str, source: Path) -> NotebookNode:
    return jupytext.reads(text, fmt=_FORMAT, config=_config(source))


def read(source: Path) -> NotebookNode:
    return parse(source.read_text(encoding="utf-8"), source)


def read_either(path: Path) -> NotebookNode:
    """A notebook of the user's, which may be an `.ipynb` or in any of Jupytext's formats."""
    return jupytext.read(path, config=_config(path))


def _stored(source: Path) -> NotebookNode | None:
    path = source.with_suffix(".ipynb")
    if not path.exists():
        return None
    try:
        notebook = nbformat.read(path, as_version=4)
    except (ValueError, nbformat.ValidationError) as error:
        raise DataError(
            f"{path.name} is not a valid notebook: fix it, or delete it to rebuild it from the .py"
        ) from error
    notebook.cells = without_injected(notebook.cells)
    return notebook


def without_injected(cells: list[NotebookNode]) -> list[NotebookNode]:
    return [cell for cell in cells if "injected-parameters" not in cell.metadata.get("tags", [])]


def _text(notebook: NotebookNode, source: Path) -> str:
    return jupytext.writes(notebook, fmt=_FORMAT, config=_config(source))


def _cells(notebook: NotebookNode) -> Cells:
    return [
        digest(cell.cell_type, cell.source.rstrip(), cell.metadata.get("tags", []))[:8]
        for cell in notebook.cells
    ]


def _both(source: Path, stored: NotebookNode) -> tuple[Cells, Cells]:
    """The `.ipynb` goes through text, which cannot keep every nicety of a cell."""
    return _cells(read(source)), _cells(parse(_text(stored, source), source))


def _stamp(stored: NotebookNode) -> str:
    return stored.metadata.get(_STAMP, {}).get("cells", "")


def _note(source: Path) -> Path:
    """Where the last agreement of the two files is noted, if it came after the stamp."""
    return source.parent / ".ipynb_checkpoints" / f"{source.stem}.agreed"


def _note_agreement(source: Path, stored: NotebookNode, cells: Cells) -> None:
    if cells == _stamp(stored).split():
        _note(source).unlink(missing_ok=True)
    else:
        write_atomically(_note(source), json.dumps({_stamp(stored): cells}))


def _ancestors(source: Path, stored: NotebookNode) -> list[Cells]:
    noted = json.loads(_note(source).read_bytes()) if _note(source).exists() else {}
    return [cells for cells in (noted.get(_stamp(stored)), _stamp(stored).split()) if cells]


def _has_the_edits(later: Cells, earlier: Cells, ancestor: Cells) -> bool:
    """Whether `later` has all that `earlier` added to their ancestor, removed from it or moved."""
    new, old, base = map(Counter, (later, earlier, ancestor))
    order = [[cell for cell in cells if cell in new & old] for cells in (later, earlier)]
    return old - base <= new and not (base - old) & (new - old) and order[0] == order[1]


def _edited(source: Path, stored: NotebookNode) -> str | None:
    """The suffix of the file that has all the edits, or None if the two agree."""
    script, notebook = _both(source, stored)
    if script == notebook:
        return None
    ancestors = _ancestors(source, stored)
    for suffix, other in [(".py", notebook), (".ipynb", script)]:
        if other in ancestors:
            return suffix
    for suffix, pair in [(".py", (script, notebook)), (".ipynb", (notebook, script))]:
        if ancestors and _has_the_edits(*pair, ancestors[0]):
            return suffix
    py, ipynb = (os.path.relpath(source.with_suffix(suffix)) for suffix in (".py", ".ipynb"))
    program = os.path.relpath(Path(sys.executable).with_name("jupytext"))
    raise DataError(
        f"{py} and {ipynb} have each been edited, so both are left as they are. Compare them with "
        f"`{program} --diff {py} {ipynb}`, put all that you want into one, delete the other, and "
        "run make again"
    )


def _newer(source: Path, stored: NotebookNode | None) -> str | None:
    """`_edited`, where either file may be missing."""
    if stored is None and not source.exists():
        raise DataError(f"dvc.yaml lists {source.stem}, but {source.parent} has no such notebook")
    return ".py" if stored is None else _edited(source, stored) if source.exists() else ".ipynb"


def with_edits(source: Path) -> str | None:
    """The text that `take_in` would give the `.py`, or None if it would leave it alone."""
    stored = _stored(source)
    return _text(stored, source) if _newer(source, stored) == ".ipynb" and stored else None


def take_in(source: Path) -> bool:
    """Carry an edit that only the `.ipynb` has into the `.py`. True if there was one."""
    stored = _stored(source)
    if (newer := _newer(source, stored)) == ".py" or stored is None:
        return False
    if newer:
        write_atomically(source, _text(stored, source))
    _note_agreement(source, stored, _cells(read(source)))
    return bool(newer)


def after_save(os_path: str, **_: Any) -> None:
    """Jupyter's hook. After a paired save, a later edit of either file is not a conflict."""
    source = Path(os_path)
    if source.suffix == ".py" and (stored := _stored(source)) and _stamp(stored):
        script, notebook = _both(source, stored)
        if script == notebook:
            _note_agreement(source, stored, script)


def _only_stored(notebook: NotebookNode, stored: NotebookNode) -> None:
    """Give each cell what the `.py` cannot hold, such as images, from its match in the `.ipynb`."""
    matches = map_outputs_to_inputs(notebook.cells, stored.cells)
    for cell, match in zip(notebook.cells, matches, strict=True):
        if match is not None:
            old = stored.cells[match]
            kept = {key: value for key, value in old.metadata.items() if key not in _NOT_KEPT}
            cell.metadata = nbformat.from_dict(kept | cell.metadata)
            cell.update({"attachments": old.attachments} if "attachments" in old else {})


def out_of_date(notebook: NotebookNode) -> dict[str, str]:
    """The phrases whose checks failed when the notebook was stored, with what was found."""
    return notebook.metadata.get(_STAMP, {}).get("out_of_date", {})


def on_slides(notebook: NotebookNode) -> dict[str, str]:
    """The numbers that a chapter computed for its slides, by their expressions."""
    return notebook.metadata.get(_STAMP, {}).get("on_slides", {})


def store(
    executed: NotebookNode,
    source: Path,
    findings: dict[str, str] | None = None,
    numbers: dict[str, str] | None = None,
) -> None:
    """Write the `.ipynb`. Jupyter opens it only if it matches the `.py` in header and spacing."""
    notebook, stored = read(source), _stored(source)
    if stored is not None:
        if _edited(source, stored) == ".ipynb":
            raise DataError(f"{source.stem}.ipynb was edited while it ran: run make again")
        _only_stored(notebook, stored)
    count = 0  # without papermill's cell
    for cell, ran in zip(notebook.cells, without_injected(executed.cells), strict=True):
        cell.id = ran.id
        cell.metadata.update({"jupyter": ran.metadata.jupyter} if "jupyter" in ran.metadata else {})
        if cell.cell_type == "code":
            count += ran.execution_count is not None
            cell.update(outputs=ran.outputs, execution_count=ran.execution_count and count)
            for output in (one for one in cell.outputs if "execution_count" in one):
                output.execution_count = count
    pairing = notebook.metadata.setdefault("jupytext", {})
    pairing.pop("text_representation", None)
    pairing["formats"] = _config(source).default_formats(str(source))
    kernel = {key: executed.metadata[key] for key in ("kernelspec", "language_info")}
    parts = {"cells": " ".join(_cells(notebook)), "out_of_date": findings, "on_slides": numbers}
    stamp = {_STAMP: {name: part for name, part in parts.items() if part}}
    earlier = dict(stored.metadata) if stored else {}
    notebook.metadata = nbformat.from_dict(earlier | kernel | notebook.metadata | stamp)
    write_atomically(source.with_suffix(".ipynb"), nbformat.writes(notebook) + "\n")
    _note(source).unlink(missing_ok=True)
