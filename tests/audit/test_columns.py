import numpy as np
import pytest

from fatiguelife.audit import Value, column_verdict, verdict


def judged(gaps, groups, variants=None):
    """For numbers that lie `gaps` standard errors from ours."""
    readings = {name: [Value(10 + x, 1) for x in one] for name, one in (variants or {}).items()}
    printed = [f"{10 + gap:.3f}" for gap in gaps]
    return column_verdict(printed, [Value(10, 1)] * len(gaps), readings, groups)


def test_a_column_tells_two_methods_apart_when_no_cell_can():
    other = np.tile([1.2, -1.2], 6)
    assert {verdict(f"{10 + gap:.3f}", Value(10, 1), {}, 12)[0] for gap in other} == {"reproduced"}
    assert judged(other, range(12)).verdict == "reproduced"
    assert judged(other, range(12), {"other": other})[:2] == ("explained", "other")
    assert judged(0 * other, range(12), {"other": other}).verdict == "reproduced"


def test_cells_that_share_their_random_numbers_count_once():
    assert judged([2] * 9, range(9)).verdict == "differs"
    assert judged([2] * 9, [0] * 9).verdict == "reproduced"


def test_scatter_with_no_shift_is_seen():
    assert judged(np.tile([2, -2], 10), range(20)).verdict == "differs"


@pytest.mark.parametrize("correlation", [0, 0.5, 1])
def test_false_alarms_are_held_to_one_per_cent_of_columns(correlation):
    rng, groups = np.random.default_rng(0), np.repeat(range(4), 3)
    gaps = correlation**0.5 * rng.standard_normal((1500, 4))[:, groups]
    gaps += (1 - correlation) ** 0.5 * rng.standard_normal(gaps.shape)
    alarms = [judged(one, groups, {"other": groups}).verdict != "reproduced" for one in gaps]
    assert np.mean(alarms) < 0.01 + 2 * np.sqrt(0.01 / 1500)


def test_a_deterministic_column_needs_every_cell():
    right, slipped = [Value(1.0), Value(2.0)], [Value(1.0), Value(2.5)]
    assert column_verdict(["1.0", "2.0"], right, {}, [0, 0]).verdict == "reproduced"
    assert column_verdict(["1.0", "2.5"], right, {}, [0, 0]).verdict == "differs"
    assert column_verdict(["1.0", "2.5"], right, {"slip": slipped}, [0, 0]).variant == "slip"
