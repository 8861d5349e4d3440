import pytest

from fatiguelife._general import compiled


@pytest.fixture
def without_kernels(monkeypatch):
    """Call it to send all later work on a general model through the likelihood in NumPy."""
    return lambda: monkeypatch.setattr(compiled, "knows", lambda model: False)
