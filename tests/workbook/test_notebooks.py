import ast
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import nbformat
import pytest

import fatiguelife as fl
from fatiguelife._build import pairs, pipeline

ROOT = Path(__file__).parents[2]
PACKAGES = ["audit", "course", "notebook", "plots", "simulation"]
EVERY = pytest.mark.parametrize("source", pipeline.sources(ROOT), ids=lambda path: path.stem)


def private_names(text):
    names = []
    for node in ast.walk(ast.parse(text)):
        for field in ("module", "name", "attr"):
            if isinstance(node, ast.ImportFrom | ast.alias | ast.Attribute):
                names += (getattr(node, field, None) or "").split(".")
        if isinstance(node, ast.ImportFrom) and node.module.startswith("fatiguelife"):
            public = [*getattr(import_module(node.module), "__all__", ()), *PACKAGES]
            names += [f"_{alias.name}" for alias in node.names if alias.name not in public]
        elif isinstance(node, ast.Attribute) and getattr(node.value, "id", "") in (
            "show",
            "figures",
        ):
            public = getattr(fl.notebook, node.value.id).__all__
            names += [] if node.attr in public else [f"_{node.attr}"]
    return [name for name in names if name.startswith("_")]


@EVERY
def test_a_notebook_uses_no_private_name(source):
    assert private_names(source.read_text("utf-8")) == []


@pytest.mark.parametrize(
    "text",
    [
        "from fatiguelife._model import checks",
        "import fatiguelife._errors",
        "fit._table",
        "show.digits",
        "from fatiguelife.notebook.show import digits",
    ],
)
def test_a_private_name_is_seen(text):
    assert private_names(text)


@pytest.mark.parametrize("source", pipeline.sources(ROOT, "chapter"), ids=lambda path: path.stem)
def test_a_chapter_never_builds_the_ledger(source):
    assert not re.search(
        r"\bLedger\b|ledger\.(stated|variant|tried|note)\(", source.read_text("utf-8")
    )


@EVERY
def test_a_stored_notebook_is_its_source_fully_executed(source):
    stored = nbformat.read(source.with_suffix(".ipynb"), as_version=4).cells
    assert [c.source for c in stored] == [c.source for c in pairs.read(source).cells]
    code = [cell for cell in stored if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not any("nbval" in (cell.source + str(cell.metadata)).lower() for cell in code)
    assert not re.search(r"0x[0-9a-f]{8}|<function |/tmp/|/home/", text_of(code))


def text_of(cells):
    outputs = [output for cell in cells for output in cell.outputs]
    return " ".join(o.get("text") or o.get("data", {}).get("text/plain", "") for o in outputs)


@pytest.mark.slow
@pytest.mark.parametrize("mime", [None, "text", "text/html"])
def test_a_changed_digit_in_a_stored_output_fails_nbval(tmp_path, mime):
    for name in ("data", "reports/audits", "reports/simulations"):
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in ("params.yaml", "dvc.yaml", "conftest.py"):
        shutil.copy(ROOT / name, tmp_path)
    notebook = nbformat.read(ROOT / "notebooks/03_gradient_tests.ipynb", as_version=4)
    last = next(i for i, cell in enumerate(notebook.cells) if "show.table(" in cell.source)
    del notebook.cells[last + 1 :]
    if mime:
        outputs = [o.get("data", o) for cell in notebook.cells for o in cell.get("outputs", [])]
        data = next(data for data in outputs if mime in data)
        data[mime] = re.sub(
            r"(?<=\d\.)\d", lambda digit: str((int(digit[0]) + 1) % 10), data[mime], count=1
        )
    nbformat.write(notebook, tmp_path / "chapter.ipynb")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "chapter.ipynb"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == (1 if mime else 0), result.stdout
    assert ("1 failed" in result.stdout) == bool(mime)
