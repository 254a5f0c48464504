"""The standard parallel keys."""

from itertools import pairwise

import pytest

from catalogs.keyways import keyway, keyways


@pytest.mark.parametrize(
    ("shaft", "key"),
    [(6, (2, 2, 1)), (22, (6, 6, 2.8)), (22.1, (8, 7, 3.3)), (65, (18, 11, 4.4)), (500, (100, 50, 19.5))],
)
def test_a_range_includes_its_upper_end(shaft, key):
    found = keyway(shaft)
    assert (found.width, found.height, found.hub_depth) == key


@pytest.mark.parametrize("shaft", [0, 5.9, 500.1, float("nan")])
def test_there_is_no_key_outside_the_standard(shaft):
    assert keyway(shaft) is None


def test_ranges_join_and_keys_grow():
    for small, large in pairwise(keyways()):
        assert small.shaft_up_to == large.shaft_over
        assert small.width < large.width and small.height <= large.height


def test_both_keyways_together_clear_the_key():
    assert all(0.19 < key.shaft_depth + key.hub_depth - key.height < 0.51 for key in keyways())
