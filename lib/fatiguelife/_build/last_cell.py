"""What runs in a notebook's kernel after its own cells, and so can use its variables: the checks of
its prose, the numbers on a chapter's slides, and the answers that its solutions computed."""

import json
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from fatiguelife._build import pipeline, quotes, slide_numbers
from fatiguelife.course import Answer


def _answers(path: Path, names: dict[str, Any]) -> str:
    found = {}

    def answers(exercise: str, /, **named: Answer) -> None:
        found[exercise.removeprefix("Exercise ")] = {name: asdict(a) for name, a in named.items()}

    code = compile(path.read_text(encoding="utf-8"), str(path), "exec")
    exec(code, names | {"answers": answers, "Answer": Answer})
    # The last digits of a computed number vary from one machine to another.
    rounded = json.loads(json.dumps(found), parse_float=lambda text: float(f"{float(text):.6g}"))
    return json.dumps(rounded, indent=1, ensure_ascii=False) + "\n"


def run(variables: Mapping[str, Any], folder: str, name: str, output: str) -> None:
    """Write to `output` the checks' findings, the slides' numbers and the answers of a stage."""
    root, names = Path(folder), dict(variables)
    stage = pipeline.stages(root)[name]
    checks = quotes.file_for(root, root / stage.source)
    deck = slide_numbers.deck_for(root, root / stage.source)
    findings = quotes.run(checks, names) if checks.exists() else {}
    numbers, answers = dict[str, str](), ""
    if stage.kind == "chapter" and deck.exists():
        numbers, failures = slide_numbers.evaluated(deck.read_text(encoding="utf-8"), names)
        findings |= failures
    if stage.kind == "solutions":
        answers = _answers(root / f"notebooks/answers/{stage.key}.py", names)
    Path(output).write_text(json.dumps([findings, numbers, answers]), encoding="utf-8")
