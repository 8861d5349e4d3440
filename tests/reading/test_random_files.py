"""A generated file is read rightly or questioned, and every offered reading gives what it says."""

import warnings
from contextlib import suppress

import pytest

import fatiguelife as fl
import random_files
from fatiguelife._reading import trials
from fatiguelife._reading.concerns import Unclear
from fatiguelife._reading.options import Model, Options
from fatiguelife._reading.source import Source
from units import tally

# The later seeds once gave a wrong sample in silence.
SEEDS = [*range(200), 244, 385, 410, 787, 1455]


@pytest.fixture(params=SEEDS)
def file(request, tmp_path):
    made = random_files.make(request.param)
    (path := tmp_path / f"lives{made.suffix}").write_bytes(made.data)
    return path, made


def test_a_wrong_sample_never_comes_in_silence(file):
    path, made = file
    with warnings.catch_warnings(action="error", category=fl.DataWarning):
        try:
            sample = fl.read(path)
        except (fl.DataError, fl.DataWarning):
            return
    assert tally(sample) == made.truth, made.kind


def test_each_offered_reading_has_the_outcome_that_it_states(file):
    source = Source(file[0])
    try:
        concerns = trials.read(source, Options(), Model()).warnings
    except Unclear as question:
        concerns = [question.concern]
    except fl.DataError:
        return
    for choice in [choice for concern in concerns for choice in concern.choices]:
        try:
            sample = trials.read(source, Options(**choice.options), Model()).sample
        except Unclear:
            assert choice.outcome == "another question follows"
        else:
            assert choice.outcome.startswith(f"{sample.failures:,} of {sample.n:,} units failed")


def test_most_files_need_no_options(tmp_path):
    """A reader that questioned everything would pass the tests above."""
    right = 0
    for made in map(random_files.make, range(100)):
        (path := tmp_path / "lives").write_bytes(made.data)
        with warnings.catch_warnings(action="ignore"), suppress(fl.DataError):
            right += tally(fl.read(path)) == made.truth
    assert right >= 60
