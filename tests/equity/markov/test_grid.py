import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from agecurve.equity.markov.grid import Grid

GRID = Grid(np.array([[0.0, 1], [-2, 3]]), np.array([[1.0, 2], [2, 3.5]]), np.arange(3.0), (5, 4))


def cubic(box, state):
    x, y = state.T
    return (1 + box) * x**3 * y - y**3, 3 * (1 + box) * x**2 * y, (1 + box) * x**3 - 3 * y**2


@settings(max_examples=20, deadline=None)
@given(st.integers(0, 1000), st.integers(2, 5))
def test_polynomials_and_their_slopes_are_exact_however_cells_are_cut(seed, parts):
    rng = np.random.default_rng(seed)
    grid = GRID.split(np.array([True, False]), parts)
    grid = grid.split(rng.random(parts + 1) < 0.5, 2)
    box = rng.integers(2, size=50)
    state = rng.uniform(grid.low[box], grid.high[box])
    at_nodes = cubic(*grid.nodes)[0]
    found = grid.stencil(box, state, slopes=True).apply(at_nodes).T
    np.testing.assert_allclose(found, cubic(box, state), atol=1e-9)


def test_a_stencil_is_the_same_map_as_its_matrices():
    grid = GRID.split(np.array([True, False]), 3)
    stencil, at_nodes = grid.stencil(*grid.between_nodes(0)), cubic(*grid.nodes)[0]
    for matrix in (stencil.sparse(), stencil.dense()):
        np.testing.assert_allclose(matrix @ at_nodes, cubic(*grid.between_nodes(0))[0], atol=1e-9)


def test_outside_its_box_a_function_goes_on_as_its_tangent():
    box, edge = np.array([0]), np.array([[1.0, 1.5]])
    value, slope, _ = cubic(box, edge)
    beyond = GRID.interpolate(cubic(*GRID.nodes)[0], box, edge + np.array([0.5, 0]))
    np.testing.assert_allclose(beyond, value + 0.5 * slope)


def test_a_state_that_is_no_number_gives_no_number():
    found = GRID.interpolate(cubic(*GRID.nodes)[0], np.array([1]), np.array([[np.nan, 3.2]]))
    assert np.isnan(found).all()


def test_test_points_are_no_nodes():
    nodes = set(map(tuple, GRID.nodes[1]))
    for side in (0, 1):
        assert nodes.isdisjoint(map(tuple, GRID.between_nodes(side)[1]))
