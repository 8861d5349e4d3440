"""Which notebooks nbval checks, and how. The tests' own settings are in `tests/conftest.py`."""

from pathlib import Path

import pytest

from fatiguelife._build import compiling, pipeline
from fatiguelife._files import write_atomically

ROOT = Path(__file__).parent
CHAPTERS, SLOW = (
    [path.with_suffix(".ipynb") for path in pipeline.sources(ROOT, *stages)]
    for stages in (["chapter"], [*pipeline.JUDGING, "solutions", "assignment"])
)


def pytest_ignore_collect(collection_path):
    """To collect a study, or a `.py` as a module, would run it."""
    if collection_path == ROOT / "tests/workbook/quoted":
        return True
    if collection_path.is_relative_to(ROOT / "notebooks") and collection_path.is_file():
        return collection_path not in CHAPTERS + SLOW or None
    return None


def pytest_collectstart(collector):
    # The pipeline judges warnings itself, and stores them without their paths. Only it draws the
    # vector copy of a figure.
    if collector.path.suffix == ".ipynb":
        collector.skip_compare += ("stderr", "image/svg+xml")


def pytest_itemcollected(item):
    if item.path in SLOW:
        item.add_marker(pytest.mark.slow)


def pytest_configure(config):
    """The user's IPython profile must not change what a cell shows."""
    patch, folder = pytest.MonkeyPatch(), config.cache.mkdir("ipython")
    # Frequent collections would add a quarter to the time of a chapter's imports.
    settings = "import gc\ngc.set_threshold(50_000)\n"
    write_atomically(folder / "profile_default/ipython_config.py", settings)
    patch.setenv("IPYTHONDIR", str(folder))
    patch.delenv("PYTHONSTARTUP", raising=False)
    config.add_cleanup(patch.undo)


@pytest.hookimpl(wrapper=True)
def pytest_runtestloop(session):
    """After `compile_all`, no test or notebook may compile a kernel, in any process."""
    if hasattr(session.config, "workerinput") or not compiling.is_compiled():
        return (yield)
    cache = ROOT / "lib/fatiguelife/_kernels"
    before = set(cache.rglob("*.nbc"))
    finished = yield
    if new := sorted(path.name for path in set(cache.rglob("*.nbc")) - before):
        pytest.exit(f"_build/kernel_calls.py lacks the signatures in {', '.join(new)}", 1)
    return finished
