import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.yield_curves import MATURITIES, TRUTH, batch, population, regressors, simulate

from agecurve.yields.analysis.decomposition import decompose
from agecurve.yields.analysis.generations import labels, membership
from agecurve.yields.analysis.premia import correlations, in_recession
from agecurve.yields.analysis.projection import looking_ahead, projected_shares
from agecurve.yields.analysis.trend import (
    impact_function,
    nearest_in,
    summarise_trend,
)
from agecurve.yields.findings.trend import trend_numbers
from agecurve.yields.model.panel import make_panel

Z = regressors(40, MATURITIES)


def parts_of(p):
    y = 400 * simulate(p, Z, MATURITIES)
    return y, decompose(batch(p, p), y, Z, MATURITIES, 400, np.random.default_rng(0))


def test_trend_and_cycle_add_up_to_the_yields_and_the_short_rate_has_no_premium():
    y, parts = parts_of(TRUTH)
    np.testing.assert_allclose(parts.trend[0], 400 * Z @ TRUTH.impact)
    assert np.std(y - parts.trend - parts.cycle) == pytest.approx(400 * TRUTH.noise, rel=0.15)
    np.testing.assert_allclose(parts.premium[..., 0], 0, atol=1e-12)


def test_risk_neutral_investors_ask_no_premium():
    e = np.exp(-TRUTH.decay)
    neutral = TRUTH._replace(
        intercept=np.array([TRUTH.level_drift, 0, 0]),
        transition=np.array([[1, 0, 0], [0, e, TRUTH.decay * e], [0, 0, e]]),
        covariance=TRUTH.covariance * 1e-6,  # convexity vanishes
    )
    np.testing.assert_allclose(parts_of(neutral)[1].premium, 0, atol=1e-6)
    assert abs(parts_of(TRUTH)[1].premium).max() > 0.5


@given(st.lists(st.integers(1900, 2030), min_size=1, max_size=5, unique=True).map(sorted))
def test_generations_partition_every_age(starts):
    shares = membership(pd.period_range("1999Q1", "2001Q4", freq="Q"), 86, starts)
    assert shares.min() >= 0
    np.testing.assert_allclose(shares.sum(axis=1), 1)
    assert len(labels(starts)) == shares.shape[1]


def test_on_1_january_2005_the_boomers_are_40_to_59():
    boomers = membership(pd.PeriodIndex(["2005Q1"], freq="Q"), 86, [1945, 1965])[0, 1]
    np.testing.assert_array_equal(boomers, np.isin(np.arange(86), range(40, 60)))


def test_a_flat_impact_gives_each_generation_its_share():
    sample = pd.period_range("1990Q1", "2005Q1", freq="Q")
    panel = make_panel(pd.DataFrame(1.0, sample, MATURITIES), population(), 5)
    shares = projected_shares(looking_ahead(panel, 8))
    impact = np.tile([[0.01], [0]], 40)  # 4% at every age
    snapshot = nearest_in(sample, sample[-1] + 9)
    trend = summarise_trend(impact, shares, sample[-1], [1945, 1965], 1945, snapshot)
    numbers = trend_numbers(
        impact_function(impact, shares.shape[1]), shares, [1945, 1965], snapshot
    )
    np.testing.assert_allclose(trend["trend"], 4)
    assert int(trend["projected"].sum()) == 8
    assert numbers["generation_2_2005q1"] == pytest.approx(4 * shares.loc["2005Q1", 40:59].sum())


def test_correlations_skip_missing_quarters():
    rng = np.random.default_rng(0)
    premium, growth = rng.normal(size=(2, 30, 3)), np.append(np.nan, rng.normal(size=29))
    expected = np.corrcoef(premium[1, 1:, 2], growth[1:])[0, 1]
    assert correlations(premium, growth)[1, 2] == pytest.approx(expected)


def test_the_great_recession_runs_from_2008q1_to_2009q2():
    from agecurve.common.paths import ROOT

    quarters = pd.period_range("2003Q1", "2015Q1", freq="Q")
    shaded = quarters[in_recession(pd.read_csv(ROOT / "config/recessions.csv"), quarters)]
    assert list(shaded) == list(pd.period_range("2008Q1", "2009Q2", freq="Q"))
