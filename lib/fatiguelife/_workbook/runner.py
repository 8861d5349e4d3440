"""Execute a notebook from its `.py` source, so that the same inputs give the same bytes."""

import argparse
import difflib
import logging
import os
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jupytext
import nbformat
import papermill
from nbformat import NotebookNode

from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife._workbook import project

_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}


def execute(
    source: Path, parameters: Mapping[str, Any] | None = None, cwd: Path | None = None
) -> NotebookNode:
    """Run `source` through papermill, by default in its own folder."""
    notebook = jupytext.read(source)
    notebook.metadata = nbformat.from_dict({"kernelspec": _KERNEL})
    with tempfile.TemporaryDirectory() as folder:
        staged = Path(folder) / "staged.ipynb"
        nbformat.write(notebook, staged)
        if parameters:
            _refuse_unknown(parameters, list(papermill.inspect_notebook(str(staged))))
        executed = papermill.execute_notebook(
            str(staged),
            str(Path(folder) / "executed.ipynb"),
            parameters=dict(parameters or {}),
            cwd=str(cwd or source.parent),
            progress_bar=False,
            request_save_on_cell_execute=False,
            stderr_file=sys.stderr,
            # The kernel would log the interrupt that precedes its shutdown as an error.
            extra_arguments=["--IPKernelApp.log_level=CRITICAL"],
            # A private socket file, where there are such, keeps the kernel off the network.
            **({"config": _local_transport(folder)} if os.name == "posix" else {}),
        )
    return _normalised(executed)


def _local_transport(folder: str) -> Any:
    from traitlets.config import Config

    return Config({"KernelManager": {"transport": "ipc", "ip": str(Path(folder) / "kernel")}})


def _refuse_unknown(given: Mapping[str, Any], known: list[str]) -> None:
    for name in given:
        if name not in known:
            close = difflib.get_close_matches(name, known, 1)
            hint = (
                f"did you mean {close[0]!r}?" if close else f"it has {', '.join(known) or 'none'}"
            )
            raise DataError(f"the notebook has no parameter {name!r}: {hint}")


def _normalised(notebook: NotebookNode) -> NotebookNode:
    """Drop what changes from run to run: times, random ids, progress bars, split streams."""
    notebook.metadata = nbformat.from_dict(
        {"kernelspec": _KERNEL, "language_info": {"name": "python", "pygments_lexer": "ipython3"}}
    )
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        tags = cell.metadata.get("tags", [])
        cell.metadata = nbformat.from_dict({"tags": tags} if tags else {})
        if cell.cell_type == "code":
            cell.outputs = _steady_outputs(cell.outputs)
            if "solution" in tags:
                cell.metadata.jupyter = {"source_hidden": True, "outputs_hidden": True}
            elif {"prose", "figure"} & set(tags):
                cell.metadata.jupyter = {"source_hidden": True}
    return notebook


def _steady_outputs(outputs: list[NotebookNode]) -> list[NotebookNode]:
    kept: list[NotebookNode] = []
    for output in outputs:
        if output.get("name") == "stderr":
            continue
        if output.output_type == "stream" and kept and kept[-1].output_type == "stream":
            kept[-1].text += output.text
        else:
            kept.append(output)
    return kept


def save(notebook: NotebookNode, path: Path) -> None:
    write_atomically(path, nbformat.writes(notebook) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("source", type=Path, help="a chapter or a study, as a .py file")
    parser.add_argument(
        "-p",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="change a study's parameter; the results then go to scratch/, not reports/",
    )
    arguments = parser.parse_args()
    logging.getLogger("papermill").setLevel(logging.ERROR)
    source, overrides = arguments.source, {k: project.parsed(v) for k, v in arguments.p}
    target, parameters = source.with_suffix(".ipynb"), overrides
    try:
        if not source.is_file():
            raise DataError(f"there is no file {source}")
        if overrides:
            target = project.root() / "scratch" / target.name
        if source.parent.name == "simulations":
            folder = "scratch" if overrides else "reports/simulations"
            output = {"output": f"{folder}/{source.stem}.csv"}
            parameters = project.settings(source.stem) | output | overrides
        save(execute(source, parameters), target)
    except DataError as error:
        parser.exit(2, f"error: {error}\n")


if __name__ == "__main__":
    main()
