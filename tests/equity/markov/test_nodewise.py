import runpy

import numpy as np

from agecurve.common.paths import ROOT
from agecurve.equity.markov.cohort import live
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.solver import solve


def test_the_papers_own_algorithm_finds_the_same_prices():
    nodewise, economy = runpy.run_path(ROOT / "benchmarks/nodewise.py"), Economy()
    visited, error = nodewise["history"](economy, nodewise["solve"](economy, 20, 1e-4), 60)
    pyramid, shock, income, price = visited[10:].T
    wealth = np.log(np.take(economy.middle_wages, shock.astype(int)) + income)
    ours = live(solve(economy), (4 * pyramid + shock).astype(int), np.column_stack([wealth] * 2))
    assert error < 3e-3
    np.testing.assert_allclose(ours.prices[:, 1], price, rtol=3e-3)
