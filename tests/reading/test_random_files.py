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
from units import tally, timed

pytestmark = pytest.mark.usefixtures("in_this_process")

# The later seeds once gave a wrong sample in silence.
SEEDS = [*range(200), 244, 385, 410, 787, 1342, 1455, 2479, 3105, 3127, 4082, 4173, 5583]
SEEDS += [7432, 9200, 9872]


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


@pytest.mark.parametrize("seed", [3105, 4173, 7432])
def test_rows_beneath_titles_and_units_keep_their_columns(seed, tmp_path):
    made = random_files.make(seed)
    (path := tmp_path / "lives").write_bytes(made.data)
    with warnings.catch_warnings(action="ignore"):
        assert tally(fl.read(path)) == made.truth


@pytest.mark.parametrize("title, numbered", [("", True), ("Results\n\n", True), ("Rig 2\n", False)])
def test_aligned_columns_may_be_only_one_space_apart(title, numbered, tmp_path):
    """R prints tables in this way, with row numbers that have no header."""
    units = [(41200, "failed"), (950, "failed"), (52000, "censored")] * 3
    lines = [f"{k if numbered else ' '} {h:5} {s:>8}    200" for k, (h, s) in enumerate(units, 1)]
    (path := tmp_path / "lives").write_text("\n".join([f"{title}  hours   status   load", *lines]))
    assert tally(fl.read(path)) == timed([41200, 950] * 3, [52000] * 3)


def test_ranges_under_any_header_are_offered_and_can_be_named(tmp_path):
    (path := tmp_path / "lives").write_text("Fascia;Pezzi\n0-6;5\n6-12;8\n12-18;3\n>18;4\n")
    with pytest.warns(fl.DataWarning, match='(?s)contains ranges.*time="Fascia"'):
        fl.read(path)
    sample = fl.read(path, time="Fascia", counts="Pezzi")
    assert tally(sample) == {(0, 6): 5, (6, 12): 8, (12, 18): 3, (18, float("inf")): 4}


def test_most_files_need_no_options(tmp_path):
    """A reader that questioned everything would pass the tests above."""
    right = 0
    for made in map(random_files.make, range(100)):
        (path := tmp_path / "lives").write_bytes(made.data)
        with warnings.catch_warnings(action="ignore"), suppress(fl.DataError):
            right += tally(fl.read(path)) == made.truth
    assert right >= 60
