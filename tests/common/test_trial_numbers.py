import numpy as np
import pytest

from agecurve.common.trials import other_seeds, point, spread


def test_a_point_keeps_its_monte_carlo_error():
    found = point("way", {"a": 1, "a_mcse": 0.1, "b": 2})
    assert found == {"a__way": 1, "a__way_mcse": 0.1, "b__way": 2}


def test_a_spread_covers_the_runs_that_have_the_number():
    found = spread("way", iter([{"a": 3}, {"a": -1, "b": 5}, {"a": 2, "b": 4}]))
    assert found == {"a__way_low": -1, "a__way_high": 3, "b__way_low": 4, "b__way_high": 5}


def test_another_seed_lands_in_the_spread_19_times_in_20():
    inside = []
    for ours, theirs in np.random.default_rng(0).normal(7, 0.3, (4000, 2)):
        found = other_seeds("seed", {"a": ours, "a_mcse": 0.3, "exact": 1})
        inside.append(found["a__seed_low"] <= theirs <= found["a__seed_high"])
    assert np.mean(inside) == pytest.approx(0.95, abs=0.01)
    assert not any(id.startswith("exact") for id in found)
