from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def root():
    return Path(__file__).parents[1]


def pytest_collection_modifyitems(items):
    # The longest tests start first, so that the two workers finish together.
    items.sort(key=lambda item: item.path.name not in ("test_package.py", "test_pipeline.py"))
