"""Every public question, on every kind of data, under each distribution."""

from collections import Counter
from dataclasses import replace

import pytest

import fatiguelife as fl
import random_data
from cross_examination import examine

SEEDS = range(96)
# Each of these once showed a fault of a different kind.
HARD_SEEDS = [142, 254, 415, 445, 502, 719, 1031, 1246, 1365, 1616, 1759, 2053, 2495, 2605, 2982]
HARD_SEEDS += [
    3228,
    3598,
    3884,
    5520,
    7623,
    7737,
    8629,
    10175,
    10342,
    534,
    614,
    767,
    181,
    1266,
    1972,
]


@pytest.mark.parametrize("seed", [*SEEDS, *HARD_SEEDS])
def test_the_answers_are_consistent(seed):
    assert examine(seed)[0] == []


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 1, 4, 5, 6, *range(8, 15)])  # those that are quick
def test_the_command_and_the_plots(seed):
    assert examine(seed, command=True)[0] == []


def test_the_quick_seeds_cover_every_kind_of_data():
    kinds = Counter(part for seed in SEEDS for part in str(random_data.make(seed)).split(", "))
    wanted = {*random_data.SCHEMES, *random_data.STRUCTURES, "left-truncated", "rounded"}
    assert min(kinds[kind] for kind in wanted) >= 5
    samples = [random_data.make(seed).sample() for seed in SEEDS]
    assert {0, 1, 2, 3} < {sample.failures for sample in samples}
    assert max(sample.failures for sample in samples) > 50
    assert any(sample.counts.max() > 1 for sample in samples)


@pytest.mark.parametrize(
    ("spoil", "seen"),
    [
        (lambda found: 1 / 0, "ZeroDivisionError"),
        (lambda found: replace(found, low=found.low**3, high=found.high**0.3), "agrees"),
        (lambda found: replace(found, low=found.estimate, high=found.estimate), "test rejects"),
        (lambda found: replace(found, low=found.level / 1e3), "widens"),
        (lambda found: replace(found, estimate=-1.0), "contains estimate"),
        (lambda found: replace(found, note=lambda: None), "ickle"),
    ],
)
def test_a_wrong_answer_is_caught(monkeypatch, spoil, seen):
    right = fl.Fit.survival
    monkeypatch.setattr(fl.Fit, "survival", lambda *a, **k: spoil(right(*a, **k)))
    assert any(seen in fault for seed in range(16, 96, 24) for fault in examine(seed)[0])
