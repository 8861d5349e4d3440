import json
import subprocess
import sys
import tempfile

import nbformat
import pytest

import fatiguelife as fl
from fatiguelife._build import runner


@pytest.fixture
def small(tmp_path):
    source = tmp_path / "small.py"
    source.write_text('# %% tags=["parameters"]\nseed = 1\n\n# %%\nprint(seed * 2)\n')
    return source


@pytest.mark.slow
def test_a_rerun_gives_the_same_bytes(small):
    first, second = (runner.execute(small, {"seed": 21}) for _ in range(2))
    assert first.cells[-1].outputs[0].text == "42\n"
    assert nbformat.writes(first) == nbformat.writes(second)


def test_a_misspelt_parameter_is_refused(small):
    with pytest.raises(fl.DataError, match="did you mean 'seed'"):
        runner.execute(small, {"sede": 2})


@pytest.mark.slow
def test_the_users_settings_and_a_long_tmpdir_change_nothing(tmp_path, monkeypatch):
    source, long = tmp_path / "shown.py", tmp_path / ("x" * 92)
    source.write_text(
        "# %%\nimport matplotlib\n1\nmatplotlib.rcParams['font.size'], 'y' in dir()\n"
    )
    settings = {
        "profile_default/ipython_config.py": "c.InteractiveShell.ast_node_interactivity = 'all'",
        "kernels/python3/kernel.json": json.dumps({"argv": ["false"], "display_name": "Other"}),
        "matplotlibrc": "font.size: 30",
        "startup.py": "y = 1",
    }
    for name, text in settings.items():
        (long / name).parent.mkdir(parents=True, exist_ok=True)
        (long / name).write_text(text)
    for name in ("IPYTHONDIR", "JUPYTER_PATH", "MATPLOTLIBRC", "TMPDIR"):
        monkeypatch.setenv(name, str(long))
    monkeypatch.setenv("PYTHONSTARTUP", str(long / "startup.py"))
    monkeypatch.setattr(tempfile, "tempdir", None)
    outputs = runner.execute(source).cells[0].outputs
    assert [output.data["text/plain"] for output in outputs] == ["(10.0, False)"]


@pytest.mark.slow
def test_a_warning_is_an_error_unless_it_is_expected(tmp_path):
    source, code = tmp_path / "warns.py", "import numpy as np\nx = np.log(0)\n"
    source.write_text(f"# %%\n{code}")
    with pytest.raises(fl.DataError, match=r"gave RuntimeWarning: divide by zero.*`warns`"):
        runner.execute(source, strict=True)
    source.write_text(f'# %% tags=["warns"]\n{code}')
    (output,) = runner.execute(source, strict=True).cells[0].outputs
    assert output.text == "RuntimeWarning: divide by zero encountered in log\n"


@pytest.mark.slow
def test_the_library_loads_with_nowhere_to_cache(monkeypatch):
    # Permissions do not bind root, so numba is left only a place that does not apply.
    monkeypatch.setenv("NUMBA_CACHE_LOCATOR_CLASSES", "IPythonCacheLocator")
    script = "import fatiguelife; fatiguelife.fit"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
