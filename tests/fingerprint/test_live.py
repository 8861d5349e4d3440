"""Functions in memory, as checkpoints and Dask workers know them."""

import itertools
import linecache

import pytest

from fatiguelife._fingerprint import live, reach, sources

STUDY = """
import dataclasses, functools, threading
import numpy as np
import fatiguelife as fl

TABLE = np.array([1.5])
NAMES = {"a", "b"}
DONE = threading.Event()
UNUSED = 1

@dataclasses.dataclass
class Design:
    units: int = 10

    @property
    def failures(self):
        return self.units - 3

@functools.cache
def cached(n):
    return 7 if n == 0 else cached(n - 1)

def make(shift):
    def replicate(rng, size, scale=2):
        lives = fl.BirnbaumSaunders(0.25).sample(size)
        return lives + shift + TABLE + design.failures + cached(2) + len(NAMES) + second(DONE)
    return replicate

first, second = lambda x: 11, lambda x: 13
design = Design(20)
replicate = functools.partial(make(5), size=100)
"""
_NUMBER = itertools.count()


def fingerprint(text, with_source=True, module="__main__"):
    """As IPython runs a cell."""
    name, space = f"<cell {next(_NUMBER)}>", {"__name__": module}
    if with_source:
        linecache.cache[name] = len(text), None, text.splitlines(True), name
    exec(compile(text, name, "exec"), space)
    return live.fingerprint(space["replicate"])


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("UNUSED = 1", "\n\nUNUSED = 2  # moved"),
        ("scale=2):", 'scale=2):\n        """A docstring."""'),
        ("(0.25)", "(\n0.25\n)"),
        ("class Design:", 'class Design:\n    """Another."""'),
    ],
)
def test_what_cannot_change_a_result_does_not_count(old, new):
    assert old in STUDY
    assert fingerprint(STUDY.replace(old, new)) == fingerprint(STUDY)


@pytest.mark.parametrize("with_source", [True, False])
@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("0.25", "0.5"),
        ("1.5", "2.5"),
        ('"b"', '"c"'),
        ("- 3", "- 4"),
        ("7 if", "8 if"),
        ("(20)", "(21)"),
        ("make(5)", "make(6)"),
        ("=100", "=101"),
        ("=2)", "=3)"),
        ("13", "14"),
        ("first, second", "second, first"),
    ],
)
def test_all_that_can_does(old, new, with_source):
    assert fingerprint(STUDY, with_source) == fingerprint(STUDY, with_source)
    assert fingerprint(STUDY.replace(old, new), with_source) != fingerprint(STUDY, with_source)


def test_a_users_module_may_have_a_standard_name():
    plain = "def replicate(rng, size):\n    return 1\n"
    assert fingerprint(plain, module="code") != fingerprint(plain.replace("1", "2"), module="code")


def test_the_library_counts_as_far_as_it_is_reached():
    modules = fingerprint(STUDY)[1]
    assert "fatiguelife._model.distribution" in modules
    assert "fatiguelife._reading.trials" not in modules


def test_a_new_numpy_counts(monkeypatch):
    before, versions = fingerprint(STUDY), reach.installed()
    monkeypatch.setattr(live, "installed", lambda: versions | {"numpy": "99"})
    assert fingerprint(STUDY) != before


def test_in_doubt_it_equals_no_other(monkeypatch):
    unpicklable = STUDY.replace("threading.Event()", "(k for k in [1])")
    assert fingerprint(unpicklable) != fingerprint(unpicklable)
    monkeypatch.setitem(sources.LOADED, "fatiguelife._model.distribution", b"EARLIER = 1")
    assert fingerprint(STUDY) != fingerprint(STUDY)
