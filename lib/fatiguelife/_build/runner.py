"""Execute a notebook from its `.py` source, so that the same inputs give the same bytes."""

import os
import re
import sys
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbformat import NotebookNode

from fatiguelife._build import autosave, interrupts, pairs, tracing
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife.notebook._parameters import refuse_unknown

_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
# A notebook's folder must not shadow the kernel's own imports. IPython puts it back afterwards.
_LAUNCH = f"""
import sys
sys.path = [folder for folder in sys.path if folder]
from {tracing.__name__} import start_kernel
start_kernel()
"""
_LONGEST_SOCKET_PATH = 100
_WARNING = re.compile(r"^.+:\d+: (\w+: .*)", re.MULTILINE)


def _kernel_manager(folder: Path, environment: Mapping[str, str]) -> type[AsyncKernelManager]:
    """This Python, whatever kernels the user has installed, and none of the user's settings."""
    (folder / "matplotlibrc").touch()
    clean = {name: str(folder) for name in ("IPYTHONDIR", "MATPLOTLIBRC")}
    clean |= {"PYTHONSTARTUP": "", "PYTHONWARNINGS": "", **environment}
    command = [sys.executable, "-c", _LAUNCH, "-f", "{connection_file}"]
    # The kernel would log the interrupt that precedes its shutdown as an error.
    spec = KernelSpec(argv=[*command, "--IPKernelApp.log_level=CRITICAL"], env=clean, **_KERNEL)
    # A private socket file keeps the kernel off the network. Failing that, it uses the loopback.
    socket = str(folder / "kernel")
    private = os.name == "posix" and len(os.fsencode(socket)) < _LONGEST_SOCKET_PATH

    class Manager(AsyncKernelManager):
        kernel_spec = spec

        def __init__(self, **options: Any) -> None:
            super().__init__(**options, **({"transport": "ipc", "ip": socket} if private else {}))

    return Manager


def execute(
    source: Path,
    parameters: Mapping[str, Any] | None = None,
    cwd: Path | None = None,
    *,
    environment: Mapping[str, str] | None = None,
    strict: bool = False,
    last: NotebookNode | None = None,
) -> NotebookNode:
    """Run `source` through papermill, by default in its own folder.

    If `strict`, a warning is an error, except in a cell tagged `warns`. The cell `last` runs
    after the others, and is left out of the result.
    """
    notebook, folder = pairs.read(source), cwd or source.parent
    notebook.cells += [last] if last else []
    errors = None if strict else sys.stderr
    executed = run(
        notebook, parameters or {}, folder, environment or {}, errors, source if strict else None
    )
    executed.cells = executed.cells[:-1] if last else executed.cells
    return executed


def run(
    notebook: NotebookNode,
    parameters: Mapping[str, Any],
    cwd: Path,
    environment: Mapping[str, str],
    stderr: Any,
    strict_source: Path | None = None,
    after_cell: Callable[..., None] | None = None,
) -> NotebookNode:
    """`execute` for a notebook in memory. `stderr` takes what its cells write there."""
    notebook.metadata = nbformat.from_dict({"kernelspec": _KERNEL})
    with interrupts.deferred() as on_cell_start, tempfile.TemporaryDirectory() as folder:
        staged = Path(folder) / "staged.ipynb"
        nbformat.write(notebook, staged)
        if parameters:
            refuse_unknown(parameters, list(papermill.inspect_notebook(str(staged))))
        executed = papermill.execute_notebook(
            str(staged),
            str(Path(folder) / "executed.ipynb"),
            parameters=dict(parameters),
            cwd=str(cwd),
            progress_bar=False,
            request_save_on_cell_execute=False,
            stderr_file=stderr,
            kernel_manager_class=_kernel_manager(Path(folder), environment),
            on_cell_start=on_cell_start,
            on_cell_executed=after_cell,
        )
    if strict_source:
        _refuse_warnings(executed, strict_source)
    return _normalised(executed)


def _refuse_warnings(notebook: NotebookNode, source: Path) -> None:
    for cell in notebook.cells:
        text = "".join(out.text for out in cell.get("outputs", []) if out.get("name") == "stderr")
        if (found := _WARNING.search(text)) and "warns" not in cell.metadata.get("tags", []):
            raise DataError(
                f"in {source.name}, the cell that starts `{cell.source.splitlines()[0]}` gave "
                f"{found[1].rstrip('.')}. Fix the cause, or tag the cell `warns` if it is meant to"
            )


def _normalised(notebook: NotebookNode) -> NotebookNode:
    """Drop what changes from run to run: times, random ids, progress bars, split streams."""
    notebook.metadata = nbformat.from_dict(
        {"kernelspec": _KERNEL, "language_info": autosave.LANGUAGE}
    )
    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"
        tags = cell.metadata.get("tags", [])
        cell.metadata = nbformat.from_dict({"tags": tags} if tags else {})
        if cell.cell_type == "code":
            cell.outputs = _steady_outputs(cell.outputs, "warns" in tags)
        if {"prose", "figure", "check"} & set(tags):
            cell.metadata.jupyter = {"source_hidden": True}
    return notebook


def _steady_outputs(outputs: list[NotebookNode], warns: bool) -> list[NotebookNode]:
    kept: list[NotebookNode] = []
    for output in outputs:
        if output.get("name") == "stderr":
            # An expected warning is shown, without the path of the kernel's temporary file.
            output.text = "".join(f"{line}\n" for line in _WARNING.findall(output.text) if warns)
            if not output.text:
                continue
        if kept and output.output_type == "stream" and kept[-1].get("name") == output.name:
            kept[-1].text += output.text
        else:
            kept.append(output)
    return kept


def save(notebook: NotebookNode, path: Path) -> None:
    write_atomically(path, nbformat.writes(notebook) + "\n")
