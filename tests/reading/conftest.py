import pickle

import pytest

import fatiguelife as fl
from fatiguelife._reading.spreadsheets import process


@pytest.fixture
def read(tmp_path):
    def read(text, saved_as="utf-8", **options):
        path = tmp_path / "my lives=1.csv"
        path.write_bytes(text if isinstance(text, bytes) else text.encode(saved_as))
        return fl.read(path, **options)

    return read


@pytest.fixture
def in_this_process(monkeypatch):
    """Parse workbooks here, for a test of what is read and not of the second process's guards.

    To start that process takes far longer than to parse a small file.
    """

    def sheets(data, only=None):
        answer = pickle.loads(pickle.dumps(process._answer(data, only)))
        if isinstance(answer, str):
            raise fl.DataError(answer)
        return answer

    monkeypatch.setattr(process, "sheets", sheets)
