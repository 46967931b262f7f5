import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from agecurve.errors import InputError
from agecurve.pensions.scenarios import correlations as c


def sample_correlation(seed):
    return np.corrcoef(np.random.default_rng(seed).standard_normal((8, 20)))


@given(st.integers(0, 1000), st.floats(-0.95, 0.95))
def test_the_adjustment_keeps_one_block_and_imposes_the_other(seed, rho):
    empirical, theoretical = sample_correlation(seed), np.array([[1, rho], [rho, 1]])
    adjusted = c.impose_financial_block(empirical, theoretical)
    assert adjusted[:6, :6] == pytest.approx(empirical[:6, :6])
    assert adjusted[6:, 6:] == pytest.approx(theoretical)
    assert np.linalg.eigvalsh(adjusted)[0] > 0
    # It is a linear map of the financial shocks, which leaves canonical correlations alone.
    explained = [m[:6, 6:] @ np.linalg.solve(m[6:, 6:], m[6:, :6]) for m in (adjusted, empirical)]
    assert explained[0] == pytest.approx(explained[1])


def test_an_indefinite_matrix_is_repaired(caplog):
    empirical = np.eye(5)
    empirical[:3, :3] = [[1, 0.6, 0.6], [0.6, 1, -0.4], [0.6, -0.4, 1]]
    adjusted = c.impose_financial_block(empirical, np.eye(2))
    assert np.linalg.eigvalsh(empirical)[0] < 0 < np.linalg.eigvalsh(adjusted)[0]
    assert np.diag(adjusted) == pytest.approx(1)
    assert adjusted == pytest.approx(empirical, abs=0.06)
    assert "eigenvalue" in caplog.text


def test_each_pair_uses_its_common_years():
    shocks = pd.DataFrame(np.random.default_rng(0).normal(size=(30, 3)), columns=["a", "b", "c"])
    shocks.loc[:14, "c"] = np.nan
    found = c.pairwise_correlations(shocks)
    assert found.loc["a", "b"] == pytest.approx(np.corrcoef(shocks["a"], shocks["b"])[0, 1])
    assert found.loc["a", "c"] == pytest.approx(np.corrcoef(shocks[15:].T)[0, 2])
    shocks.loc[20:, "a"] = np.nan
    with pytest.raises(InputError, match="a and c have 5 years in common"):
        c.pairwise_correlations(shocks)
