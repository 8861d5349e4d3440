"""The parts of a study's notebook: the simulation, its parameters, and the display of results."""

import ast
import re
from collections.abc import Mapping
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any

import nbformat
import yaml
from nbformat import NotebookNode

_SIMULATES = re.compile(r"^[^#\n]*\.(run|headline)\(", re.MULTILINE)


def count_simulating(cells: list[str]) -> int:
    """The cells up to the last that runs the study. Those after it only show the results."""
    ends = [place for place, code in enumerate(cells, 1) if _SIMULATES.search(code)]
    return max(ends, default=len(cells))


def simulating(cells: list[NotebookNode]) -> list[NotebookNode]:
    code = [cell for cell in cells if cell.cell_type == "code"]
    return code[: count_simulating([cell.source for cell in code])]


def _parameter_cells(notebook: NotebookNode) -> list[NotebookNode]:
    return [cell for cell in notebook.cells if "parameters" in cell.metadata.get("tags", [])]


def overridden(notebook: NotebookNode, settings: Mapping[str, Any]) -> list[str]:
    """The settings to which the notebook gives a value of its own, that the pipeline replaces."""
    statements = []
    for cell in _parameter_cells(notebook):
        with suppress(SyntaxError):  # the kernel will report it
            statements += ast.parse(cell.source).body
    values = {
        ast.unparse(node.targets[0]): ast.unparse(node.value)
        for node in statements
        if isinstance(node, ast.Assign)
    }
    usual = {name: f"study.settings[{name!r}]" for name in settings}
    return [name for name in settings if values.get(name, usual[name]) != usual[name]]


def show_settings(executed: NotebookNode, settings: Mapping[str, Any]) -> None:
    """Put the settings that were used under the cell of parameters, whatever that cell says."""
    text = yaml.safe_dump(dict(settings), default_flow_style=None, sort_keys=False, width=88)
    heading = "The pipeline ran this study with these settings from params.yaml:"
    for cell in _parameter_cells(executed):
        output = nbformat.v4.new_output("stream", name="stdout", text=f"{heading}\n\n{text}")
        cell.outputs.append(output)


def for_book(notebook: NotebookNode, exports: list[str]) -> NotebookNode:
    """With the main figure under the opening, only the settings used, and links to `exports`."""
    cells = notebook.cells
    if links := [f"[`{PurePosixPath(path).name}`](<../../{path}>)" for path in exports]:
        cells.append(nbformat.v4.new_markdown_cell(f"Files to download: {', '.join(links)}."))
    for cell in _parameter_cells(notebook):
        cell.metadata.tags = ["prose"]
    for place, cell in enumerate(cells):
        if place and "front" in cell.metadata.get("tags", []):
            captioned = any(one.cell_type == "markdown" for one in cells[place + 1 : place + 2])
            end = place + 1 + captioned
            notebook.cells = [cells[0], *cells[place:end], *cells[1:place], *cells[end:]]
            break
    return notebook
