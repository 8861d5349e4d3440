import gc
import os
import shutil
import sys
from pathlib import Path

import pytest
from hypothesis import settings

from fatiguelife._build import unpack

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


@pytest.fixture
def workbook(root, tmp_path, monkeypatch):
    """A copy of the workbook, with no git and no `.venv`, in which the test stands."""
    folder = tmp_path / "workbook"
    unpack.copy(folder)
    for cache in root.glob("lib/fatiguelife/_kernels/**/__pycache__"):  # to save compiling again
        shutil.copytree(cache, folder / cache.relative_to(root))
    monkeypatch.chdir(folder)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.delenv("FATIGUELIFE_SCHEDULER", raising=False)
    return folder


def pytest_collection_modifyitems(items):
    # The longest tests start first, so that the two workers finish together.
    longest = "test_package.py", "test_studies.py", "test_students.py"
    items.sort(key=lambda item: item.path.name not in longest)


def pytest_collection_finish():
    gc.freeze()  # or every collection would walk all that the tests import
