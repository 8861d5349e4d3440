"""What runs in a notebook's kernel after its own cells, and so can use its variables: the checks of
its prose, the numbers on a chapter's slides, and the answers that its solutions computed."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import nbformat
from nbformat import NotebookNode

from fatiguelife._build import pipeline, quotes, slide_numbers
from fatiguelife.course import Answer


def cell(root: Path, source: Path, output: Path) -> NotebookNode | None:
    """A cell that writes to `output` the checks' findings, the slides' numbers and the answers."""
    if not quotes.file_for(root, source).exists():
        return None
    paths = ", ".join(repr(str(path)) for path in (root, source, output))
    return nbformat.v4.new_code_cell(f"from {__name__} import _run\n_run(globals(), {paths})")


def _answers(path: Path, names: dict[str, Any]) -> str:
    found = {}

    def answers(exercise: str, /, **named: Answer) -> None:
        found[exercise.removeprefix("Exercise ")] = {name: asdict(a) for name, a in named.items()}

    code = compile(path.read_text(encoding="utf-8"), str(path), "exec")
    exec(code, names | {"answers": answers, "Answer": Answer})
    # The last digits of a computed number vary from one machine to another.
    rounded = json.loads(json.dumps(found), parse_float=lambda text: float(f"{float(text):.6g}"))
    return json.dumps(rounded, indent=1, ensure_ascii=False) + "\n"


def _run(variables: Mapping[str, Any], *paths: str) -> None:
    root, source, output = map(Path, paths)
    names = dict(variables)
    numbers: dict[str, str] = {}
    findings, answers = quotes.run(quotes.file_for(root, source), names), ""
    deck = slide_numbers.deck_for(root, source)
    if source in pipeline.lessons(root) and deck.exists():
        numbers, failures = slide_numbers.evaluated(deck.read_text(encoding="utf-8"), names)
        findings |= failures
    if source in pipeline.sources(root, "solutions"):
        answers = _answers(root / "notebooks/answers" / source.name, names)
    output.write_text(json.dumps([findings, numbers, answers]), encoding="utf-8")
