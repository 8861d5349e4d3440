"""The commands of `stage.py`: the stages of `dvc.yaml`, and those that run or describe them all.

Each imports only what it needs, because a stage's start-up is paid about eighty times.
"""

import argparse
import logging
import re
import sys
from collections.abc import Sequence
from pathlib import Path

from fatiguelife import _shipped
from fatiguelife._build import fingerprints, guard, pipeline, tracing
from fatiguelife._build.pipeline import Stage
from fatiguelife._errors import DataError
from fatiguelife._files import write_atomically


def _fingerprints(root: Path, stage: Stage) -> None:
    with guard.guarded(root, stage):
        texts = fingerprints.every(root)
    fingerprints.write(root, texts)


def _ledger(root: Path, stage: Stage) -> None:
    from fatiguelife._build.ledger import gather, gather_claims

    with guard.guarded(root, stage) as log, tracing.watching(root, log):
        texts = *gather(root), *gather_claims(root)
    names = "audit.csv", "metrics/verdicts.json", "claims.csv", "findings.csv"
    for name, text in zip(names, texts, strict=True):
        write_atomically(root / "reports" / name, text)


def _tables(root: Path, stage: Stage) -> None:
    from fatiguelife._build.tables import files, write

    with guard.guarded(root, stage) as log, tracing.watching(root, log):
        texts = files(root)
    write(root, texts)


def _findings(root: Path, stage: Stage) -> None:
    from fatiguelife._build.findings import write

    with guard.guarded(root, stage) as log, tracing.watching(root, log):
        write(root)


def _book(root: Path, stage: Stage) -> None:
    from fatiguelife._build.book import build

    with guard.guarded(root, stage) as log, tracing.watching(root, log):
        build(root)


def _notebook(root: Path, stage: Stage) -> None:
    from fatiguelife._build.notebook_stages import judging, page, study, teaching

    usual = judging if stage.kind in pipeline.JUDGING else teaching
    {"study": study, "page": page}.get(stage.kind, usual)(root, stage)


_STAGES = dict.fromkeys(["study", *pipeline.FOLDERS], _notebook) | {
    "fingerprints": _fingerprints,
    "ledger": _ledger,
    "tables": _tables,
    "findings": _findings,
    "book": _book,
}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("stage.py", description="Run the pipeline, or a part of it.")
    add = parser.add_subparsers(dest="command", required=True, metavar="COMMAND").add_parser
    run = add("run", help="run the stages that are out of date, side by side")
    run.add_argument("targets", nargs="*", metavar="STAGE", help="only these, and what they need")
    run.add_argument("--jobs", type=int, help="stages at once (default: one for each core)")
    run.add_argument("--keep-going", action="store_true", help="go on after a stage has failed")
    status = add("status", help="list the stages that would run, and write nothing")
    status.add_argument("--check", action="store_true", help="fail if a committed stage is stale")
    add("reproduce", help="run every stage, and compare the results with the committed ones")
    add("times", help="store the last times of the stages as the project's estimates")
    add("prepare", help="carry edits of .ipynb files into their .py files, and compile the library")
    add("renumber", help="renumber the chapters' equations, figures and tables")
    add("slides", help="typeset the slides alone")
    for kind in _STAGES:
        add(kind).add_argument("key", nargs="?", default="")
    return parser


def _run(root: Path, options: argparse.Namespace) -> int:
    if options.command in _STAGES:
        _STAGES[options.command](root, pipeline.find(root, options.command, options.key))
        return 0
    from fatiguelife._build import reproduce, scheduler, status, timings

    if options.command == "run":
        return scheduler.run(root, options.targets, options.jobs, keep_going=options.keep_going)
    if options.command == "status":
        return status.report(root, options.check)
    if options.command == "reproduce":
        return reproduce.everything(root)
    if options.command == "times":
        timings.publish(root)
    elif options.command == "slides":
        from fatiguelife._build.slides import write_all

        write_all(root, root / "reports/book/slides")
    else:
        scheduler.prepare(root)
    if options.command == "renumber":
        from fatiguelife._build.numbering import renumber

        renumber(root)
    return 0


def main(arguments: Sequence[str]) -> int:
    logging.getLogger("papermill").setLevel(logging.ERROR)
    options = _parser().parse_args(arguments)
    try:
        return _run(_shipped.root(), options)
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
