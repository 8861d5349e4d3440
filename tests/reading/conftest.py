import pytest

import fatiguelife as fl


@pytest.fixture
def read(tmp_path):
    def read(text, saved_as="utf-8", **options):
        path = tmp_path / "my lives=1.csv"
        path.write_bytes(text if isinstance(text, bytes) else text.encode(saved_as))
        return fl.read(path, **options)

    return read
