import re
import shutil
import subprocess
import sys
from pathlib import Path

import jupytext
import nbformat
import pytest

import fatiguelife as fl
from fatiguelife._workbook import runner

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize("source", sorted(ROOT.glob("notebooks/**/*.py")), ids=lambda p: p.stem)
def test_a_stored_notebook_is_its_source_fully_executed(source):
    stored = nbformat.read(source.with_suffix(".ipynb"), as_version=4).cells
    written = [c for c in stored if "injected-parameters" not in c.metadata.get("tags", [])]
    assert [c.source for c in written] == [c.source for c in jupytext.read(source).cells]
    code = [cell for cell in stored if cell.cell_type == "code"]
    assert [cell.execution_count for cell in code] == list(range(1, len(code) + 1))
    assert not any("nbval" in (cell.source + str(cell.metadata)).lower() for cell in code)
    assert not re.search(r"0x[0-9a-f]{8}|/tmp/|/home/", text_of(code))


def text_of(cells):
    outputs = [output for cell in cells for output in cell.outputs]
    return " ".join(o.get("text") or o.get("data", {}).get("text/plain", "") for o in outputs)


@pytest.mark.parametrize("mime", [None, "text/markdown", "text/html"])
def test_a_changed_digit_in_a_stored_output_fails_nbval(tmp_path, mime):
    for name in ("data", "reports/simulations"):
        shutil.copytree(ROOT / name, tmp_path / name)
    shutil.copy(ROOT / "params.yaml", tmp_path)
    notebook = nbformat.read(ROOT / "notebooks/03_gradient_tests.ipynb", as_version=4)
    last = next(i for i, cell in enumerate(notebook.cells) if "show.table(" in cell.source)
    del notebook.cells[last + 1 :]
    if mime:
        outputs = [o.data for cell in notebook.cells for o in cell.get("outputs", [])]
        data = next(data for data in outputs if mime in data)
        data[mime] = re.sub(
            r"(?<=\d\.)\d", lambda digit: str((int(digit[0]) + 1) % 10), data[mime], count=1
        )
    nbformat.write(notebook, tmp_path / "chapter.ipynb")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "chapter.ipynb"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == (1 if mime else 0), result.stdout
    assert ("1 failed" in result.stdout) == bool(mime)


@pytest.fixture
def small(tmp_path):
    source = tmp_path / "small.py"
    source.write_text('# %% tags=["parameters"]\nseed = 1\n\n# %%\nprint(seed * 2)\n')
    return source


def test_a_rerun_gives_the_same_bytes(small):
    first, second = (runner.execute(small, {"seed": 21}) for _ in range(2))
    assert first.cells[-1].outputs[0].text == "42\n"
    assert nbformat.writes(first) == nbformat.writes(second)


def test_a_misspelt_parameter_is_refused(small):
    with pytest.raises(fl.DataError, match="did you mean 'seed'"):
        runner.execute(small, {"sede": 2})
