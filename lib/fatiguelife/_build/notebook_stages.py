"""The stages that run a notebook. Each runs under a guard, and only then replaces its outputs."""

import json
import shutil
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from fatiguelife import _variables
from fatiguelife._build import fingerprints, guard, pairs, runner, study_cells, tracing
from fatiguelife._build.pipeline import Stage
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife._fingerprint.syntax import digest
from fatiguelife.notebook._project import settings

_NO_FIGURE = """\
<svg xmlns="http://www.w3.org/2000/svg" width="320" height="40">\
<text x="8" y="24">This study's notebook has no figure.</text></svg>
"""


def _traced(root: Path, log: Path) -> dict[str, str]:
    return {tracing.ROOT: str(root), tracing.LOG: str(log)}


def _warn(text: str) -> None:
    print(f"warning: {text}", file=sys.stderr)


def study(root: Path, stage: Stage) -> None:
    fingerprints.require_pinned(root)
    source, under_way = root / stage.source, root / "scratch/pipeline" / stage.key
    with guard.guarded(root, stage) as log:
        notebook, given = pairs.read(source), settings(stage.key)
        for name in study_cells.overridden(notebook, given):
            _warn(f"{source.name} sets {name}, but the pipeline takes it from params.yaml")
        notebook.cells = study_cells.simulating(notebook.cells)
        # The checkpoints lie beside the output, so only a run with the same inputs finds them.
        output = under_way / digest(guard.contents(root, list(stage.deps))) / f"{stage.key}.csv"
        given |= {"output": str(output)}

        def check(**_: object) -> None:  # now, and not after a long simulation
            guard.require_declared(root, stage, tracing.entries(log))

        runner.run(notebook, given, source.parent, _traced(root, log), sys.stderr, after_cell=check)
    if not output.exists():
        raise DataError(f"{source.name} wrote no results: pass its `output` to Study.run")
    metrics = output.with_suffix(".metrics.json")
    text = metrics.read_text(encoding="utf-8") if metrics.exists() else "{}\n"
    write_atomically(root / f"reports/metrics/{stage.key}.json", text)
    write_atomically(root / f"reports/simulations/{stage.key}.csv", output.read_text("utf-8"))
    shutil.rmtree(under_way)


def _last_cell(root: Path, stage: Stage, output: Path) -> NotebookNode:
    arguments = ", ".join(map(repr, [str(root), stage.name, str(output)]))
    return nbformat.v4.new_code_cell(
        f"from fatiguelife._build.last_cell import run as _run\n_run(globals(), {arguments})"
    )


def _execute(
    root: Path, stage: Stage, parameters: Mapping[str, Any], environment: Mapping[str, str]
) -> NotebookNode:
    """Run a notebook with its checks, and store it."""
    source = root / stage.source
    pairs.take_in(source)
    with guard.guarded(root, stage) as log:
        output = log.with_name("found.json")
        environment = {_variables.WITH_VECTORS: "1", **_traced(root, log), **environment}
        last = _last_cell(root, stage, output)
        executed = runner.execute(
            source, parameters, environment=environment, strict=True, last=last
        )
        findings, numbers, answers = json.loads(output.read_bytes())
    for phrase, finding in findings.items():
        _warn(f"{source.name} says “{phrase}”, but {finding}")
    if stage.kind == "page":
        study_cells.show_settings(executed, parameters)
    pairs.store(executed, source, findings, numbers)
    if answers:
        write_atomically(root / f"reports/answers/{stage.key}.json", answers)
    return executed


def _main_figure(executed: NotebookNode) -> str:
    cells = sorted(executed.cells, key=lambda cell: "front" not in cell.metadata.get("tags", []))
    shown = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    return next((data["image/svg+xml"] for data in shown if "image/svg+xml" in data), _NO_FIGURE)


def page(root: Path, stage: Stage) -> None:
    """A study's notebook on its stored results, with its plot for DVC and the files it saves."""
    exports = root / "reports/exports" / stage.key
    with tempfile.TemporaryDirectory() as folder:
        environment = {_variables.SHOW_STORED: "1", _variables.EXPORTS: folder}
        executed = _execute(root, stage, settings(stage.key), environment)
        if not any(Path(folder).iterdir()):
            Path(folder, ".gitkeep").touch()  # git would lose an empty folder
        shutil.rmtree(exports, ignore_errors=True)
        exports.mkdir(parents=True)
        for path in Path(folder).iterdir():
            shutil.copyfile(path, exports / path.name)
    write_atomically(root / f"reports/plots/{stage.key}.svg", _main_figure(executed))


def judging(root: Path, stage: Stage) -> None:
    """A notebook that writes one file of results, to its parameter `output`."""
    target = next(root / path for path in stage.outs if not path.endswith(".ipynb"))
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / target.name
        _execute(root, stage, {"output": str(output)}, {})
        if not output.exists():
            raise DataError(f"{stage.source} must save its results to its `output`, and did not")
        write_atomically(target, output.read_text(encoding="utf-8"))


def teaching(root: Path, stage: Stage) -> None:
    _execute(root, stage, {}, {})
