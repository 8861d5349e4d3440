"""Functions in memory, as checkpoints and Dask workers know them."""

import os
import sys
import time

import pytest

from fatiguelife import _errors, _lazy
from fatiguelife._fingerprint import library, live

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


def fingerprint(text, module="__main__"):
    exec(text, space := {"__name__": module})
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
def test_all_that_can_does(old, new):
    assert fingerprint(STUDY) == fingerprint(STUDY)
    assert fingerprint(STUDY.replace(old, new)) != fingerprint(STUDY)


def test_a_users_module_may_have_a_standard_name():
    plain = "def replicate(rng, size):\n    return 1\n"
    assert fingerprint(plain, module="code") != fingerprint(plain.replace("1", "2"), module="code")


def test_a_module_that_a_function_imports_counts(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    found = []
    for text in ("X = 1", "X = 1  # the same", "X = 22"):
        (tmp_path / "my_helpers.py").write_text(text)
        found.append(fingerprint("def replicate():\n    import my_helpers\n"))
        del sys.modules["my_helpers"]
    assert found[0] == found[1] != found[2]


def test_the_librarys_code_counts_and_its_comments_do_not(tmp_path, monkeypatch):
    monkeypatch.setattr(library, "PACKAGE", tmp_path)
    found = []
    for text in ("X = 1", "X = 1  # the same", "X = 2"):
        (tmp_path / "part.py").write_text(text)
        found.append(fingerprint(STUDY))
    assert found[0] == found[1] != found[2]


def test_a_new_numpy_counts(monkeypatch):
    before, versions = fingerprint(STUDY), library.installed()
    monkeypatch.setattr(library, "installed", lambda: versions | {"numpy": "99"})
    assert fingerprint(STUDY) != before


def test_an_object_that_cannot_be_described_equals_no_other():
    unpicklable = STUDY.replace("threading.Event()", "(k for k in [1])")
    assert fingerprint(unpicklable) != fingerprint(unpicklable)


def test_nor_does_anything_once_a_loaded_module_has_been_edited(tmp_path, monkeypatch):
    (edited := tmp_path / "_errors.py").touch()
    os.utime(edited, ((_lazy.STARTED + time.time()) / 2,) * 2)
    monkeypatch.setattr(_errors, "__file__", str(edited))
    assert fingerprint(STUDY) != fingerprint(STUDY)
