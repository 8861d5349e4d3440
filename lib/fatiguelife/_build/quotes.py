"""Check the figures that a notebook's prose quotes, from a file that is kept apart from it.

The file calls `quoted`, `holds` and `given`, each with a phrase of the prose. It runs in the
notebook's kernel after the last cell, and so sees the notebook's variables.
"""

import ast
from pathlib import Path
from typing import Any, SupportsFloat

from fatiguelife.notebook._quotes import discrepancy

# What is wrong, by the phrase that it concerns.
Findings = dict[str, str]


def file_for(root: Path, source: Path) -> Path:
    return root / "notebooks/checks" / source.relative_to(root / "notebooks")


def run(path: str | Path, names: dict[str, Any]) -> Findings:
    """Run a file of checks among `names`. One that raises is a finding, and the rest run."""
    path, findings = Path(path), Findings()

    def quoted(phrase: str, *values: SupportsFloat) -> None:
        if found := discrepancy(phrase, *values):
            findings[phrase] = found

    def holds(phrase: str, condition: object) -> None:
        if not condition:
            findings[phrase] = "that is not so in this run"

    names |= {"quoted": quoted, "holds": holds, "given": lambda *phrases: None}
    for statement in ast.parse(path.read_text(encoding="utf-8"), path.name).body:
        try:
            exec(compile(ast.Module([statement], []), path.name, "exec"), names)
        except Exception as error:  # a lecturer who changes the data must still get a book
            place = f"line {statement.lineno} of {path.name}"
            phrase = next(iter(phrases(statement)), place)
            findings[phrase] = f"its check raised {error!r} at {place}"
    return findings


def phrases(code: ast.AST) -> list[str]:
    """The phrases that these checks name."""
    calls = [(ast.unparse(n.func), n.args) for n in ast.walk(code) if isinstance(n, ast.Call)]
    return [
        " ".join(str(argument.value).split())
        for name, arguments in calls
        if name in ("quoted", "holds", "given")
        for argument in (arguments if name == "given" else arguments[:1])
        if isinstance(argument, ast.Constant)
    ]
