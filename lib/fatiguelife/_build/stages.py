"""The commands of `dvc.yaml`. Each computes under a guard, and only then replaces its outputs."""

import json
import logging
import re
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from fatiguelife import _shipped
from fatiguelife._build import fingerprints, numbering, pairs, pipeline
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically
from fatiguelife._fingerprint.syntax import digest

# The runner and the book are imported by the stages that use them: the others must be quick.

_LIBRARY = "reports/fingerprints/library.txt"


def _study_fingerprint(name: str) -> str:
    return f"reports/fingerprints/studies/{name}.txt"


def _require_current(root: Path, path: str, now: str) -> None:
    if not (root / path).exists() or (root / path).read_text(encoding="utf-8") != now:
        raise DataError(f"the code has changed since {path} was written: run make again")


@contextmanager
def _guarded(root: Path, stage: str, name: str | None = None) -> Iterator[None]:
    listed = pipeline.dependencies(root, stage, name)

    def inputs() -> dict[str, str]:
        if _LIBRARY in listed:
            _require_current(root, _LIBRARY, fingerprints.of_library(root))
        return pipeline.contents(root, listed)

    with pipeline.unchanged(inputs):
        yield


def _move(source: Path, target: Path) -> None:
    write_atomically(target, source.read_text(encoding="utf-8"))


def prepare(root: Path) -> None:
    """What `make` does before DVC looks at anything."""
    pipeline.allow_for_git(root)
    for source in pipeline.sources(root):
        if pairs.take_in(source):
            print(f"Took the edits of {source.stem}.ipynb into {source.relative_to(root)}")


def renumber(root: Path) -> None:
    prepare(root)
    numbering.renumber(root)


def slides(root: Path) -> None:
    """Typeset the slides without the rest of the book."""
    from fatiguelife._build.slides import write_all

    write_all(root, root / "reports/book/slides")


def library(root: Path) -> None:
    with _guarded(root, "library"):
        text = fingerprints.of_library(root)
    write_atomically(root / _LIBRARY, text)


def fingerprint(root: Path, name: str) -> None:
    with _guarded(root, "fingerprint", name):
        text = fingerprints.of_study(root, name)
    write_atomically(root / _study_fingerprint(name), text)


def study(root: Path, name: str) -> None:
    from fatiguelife._build import runner
    from fatiguelife.notebook._project import settings

    fingerprints.require_pinned(root)
    source, recorded = root / pipeline.FOLDERS["page"] / f"{name}.py", _study_fingerprint(name)

    def inputs() -> dict[str, object]:
        _require_current(root, recorded, fingerprints.of_study(root, name))
        return {recorded: (root / recorded).read_bytes(), "params.yaml": settings(name)}

    under_way = root / "scratch/pipeline" / name
    with pipeline.unchanged(inputs):
        # The checkpoints lie beside the output, so only this fingerprint will find them.
        output = under_way / digest((root / recorded).read_bytes()) / f"{name}.csv"
        runner.execute(source, settings(name) | {"output": str(output)})
    if not output.exists():
        raise DataError(f"{source.name} wrote no results: pass its `output` to Study.run")
    metrics = output.with_suffix(".metrics.json")
    text = metrics.read_text(encoding="utf-8") if metrics.exists() else "{}\n"
    write_atomically(root / f"reports/metrics/{name}.json", text)
    _move(output, root / f"reports/simulations/{name}.csv")
    shutil.rmtree(under_way)


def _notebook(
    root: Path,
    stage: str,
    name: str,
    parameters: dict[str, str] | None = None,
    environment: dict[str, str] | None = None,
) -> None:
    from fatiguelife._build import last_cell, runner
    from fatiguelife.notebook.figures import WITH_VECTORS

    source = root / pipeline.FOLDERS[stage] / f"{name}.py"
    environment = {WITH_VECTORS: "1", **(environment or {})}
    pairs.take_in(source)
    if stage == "page":
        _require_current(root, _study_fingerprint(name), fingerprints.of_study(root, name))
    with _guarded(root, stage, name), tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "found.json"
        last = last_cell.cell(root, source, output)
        executed = runner.execute(
            source, parameters, environment=environment, strict=True, last=last
        )
        findings, numbers, answers = json.loads(output.read_bytes()) if last else ({}, {}, "")
    for phrase, finding in findings.items():
        print(f"warning: {source.name} says “{phrase}”, but {finding}", file=sys.stderr)
    pairs.store(executed, source, findings, numbers)
    if answers:
        write_atomically(root / f"reports/answers/{name}.json", answers)


def page(root: Path, name: str) -> None:
    from fatiguelife.notebook._study import SHOW_STORED

    _notebook(root, "page", name, environment={SHOW_STORED: "1"})


def _recording(root: Path, stage: str, name: str, target: str) -> None:
    """Run a notebook that writes one file, to its parameter `output`."""
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / Path(target).name
        _notebook(root, stage, name, {"output": str(output)})
        if not output.exists():
            raise DataError(f"{name}.py wrote nothing: it must save its results to its `output`")
        _move(output, root / target)


def audit(root: Path, name: str) -> None:
    _recording(root, "audit", name, f"reports/audits/{name}.csv")


def claims(root: Path, name: str) -> None:
    _recording(root, "claims", name, f"reports/claims/{name}.json")


def formulas(root: Path, name: str) -> None:
    _recording(root, "formulas", name, f"reports/formulas/{name}.csv")


def control(root: Path, name: str) -> None:
    _recording(root, "control", name, f"reports/controls/{name}.csv")


def chapter(root: Path, name: str) -> None:
    _notebook(root, "chapter", name)


def solutions(root: Path, name: str) -> None:
    _notebook(root, "solutions", name)


def assignment(root: Path, name: str) -> None:
    _notebook(root, "assignment", name)


def ledger(root: Path) -> None:
    from fatiguelife._build.ledger import gather, gather_claims

    with _guarded(root, "ledger"):
        texts = *gather(root), *gather_claims(root)
    names = "audit.csv", "metrics/verdicts.json", "claims.csv", "findings.csv"
    for name, text in zip(names, texts, strict=True):
        write_atomically(root / "reports" / name, text)


def tables(root: Path) -> None:
    from fatiguelife._build.tables import files, write

    with _guarded(root, "tables"):
        texts = files(root)
    write(root, texts)


def findings(root: Path) -> None:
    from fatiguelife._build.findings import write

    with _guarded(root, "findings"):
        write(root)


def book(root: Path) -> None:
    from fatiguelife._build.book import build

    with _guarded(root, "book"):
        build(root)


def reproduce(root: Path) -> int:
    from fatiguelife._build.reproduce import everything

    return everything(root)


_SINGLE = prepare, renumber, slides, library, ledger, tables, findings, book, reproduce
_FOREACH = (
    *(fingerprint, study, page, audit, claims, formulas, control),
    *(chapter, solutions, assignment),
)


def _run(root: Path, arguments: Sequence[str]) -> int | None:
    commands: Sequence[Callable[..., int | None]] = _FOREACH if len(arguments) == 2 else _SINGLE
    found = [command for command in commands if [command.__name__] == arguments[:1]]
    if not found or len(arguments) > 2:
        raise DataError("give a command as dvc.yaml does, such as `study bartlett`")
    if arguments[1:] and arguments[1] not in pipeline.members(root, arguments[0]):
        raise DataError(f"dvc.yaml has no stage {'@'.join(arguments)}")
    return found[0](root, *arguments[1:])


def main(arguments: Sequence[str]) -> int:
    logging.getLogger("papermill").setLevel(logging.ERROR)
    try:
        return _run(_shipped.root(), list(arguments)) or 0
    except (DataError, SyntaxError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except Exception as error:
        from papermill import PapermillExecutionError

        if not isinstance(error, PapermillExecutionError):
            raise
        # The notebook's traceback says all, and ours would bury it.
        text = str(error) if sys.stderr.isatty() else re.sub(r"\x1b\[[\d;]*m", "", str(error))
        print(text, file=sys.stderr)
        return 1
