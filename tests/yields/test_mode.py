import numpy as np
from numpy.testing import assert_allclose

from agecurve.yields.sampling.mode import find_mode


def test_a_flat_start_does_not_throw_the_search_into_rounding_error():
    def density(points):
        """Nearly straight at 0, highest at (6, 6), and meaningless beyond 25."""
        true = -5 * np.sqrt(1 + (points - 6) ** 2).sum(axis=0)
        return np.where(abs(points).max(axis=0) < 25, true, 1e12 * np.cos(1e9 * points[0]) ** 2)

    assert_allclose(find_mode(density, np.zeros(2))[0], 6, atol=0.2)
