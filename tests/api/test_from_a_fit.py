"""Own trends, and what a fit gives, on yields simulated from a known model."""

import warnings

import arviz
import numpy as np
import pandas as pd
import pytest
from support.yield_curves import MATURITIES, TRUTH, population, recursion, simulate

from agecurve import api
from agecurve.errors import InputError

QUARTERS = pd.period_range("1960Q1", "2009Q4", freq="Q", name="date")
AGES = population().rename_axis(index="year", columns="age").stack().reset_index(name="population")
DEBT = pd.Series(3 * np.sin(np.arange(len(QUARTERS)) / 5), QUARTERS, name="Debt/GDP")
SLOPE = 0.8  # points of yield for a unit of it
QUICK = {"sampler": {"draws": 500, "min_ess": 200, "max_rhat": 1.05}, "summary_draws": 200}
Z = np.stack(np.broadcast_arrays(np.ones(len(MATURITIES)), DEBT.to_numpy()[:, None]), axis=-1)
CURVES = 400 * simulate(TRUTH._replace(impact=np.array([0.012, SLOPE / 400])), Z, MATURITIES)
YIELDS = (
    pd.DataFrame(CURVES, QUARTERS.to_timestamp(), pd.Index(MATURITIES, name="maturity") * 3)
    .stack()
    .reset_index(name="yield")
)


@pytest.fixture(scope="module")
def alone():
    return api.fit_yields(YIELDS, AGES, model="AFNS", trend=DEBT, **QUICK)


@pytest.fixture(scope="module")
def beside():
    with pytest.warns(UserWarning, match="Cross-validation chose κ = [23], the .*est on offer"):
        return api.fit_yields(YIELDS, AGES, trend=DEBT, kappa_candidates=[2, 3], **QUICK)


def test_the_effect_of_an_own_regressor_is_recovered_with_and_without_the_ages(alone, beside):
    for fit in alone, beside:
        assert api.trend_coefficients(fit).loc["debt_gdp", "centre"] == pytest.approx(
            SLOPE, abs=0.1
        )
    rest = beside.constant_data["shares"][:, 0].to_numpy() @ api.impact_curve(beside)["centre"]
    slope = api.trend_coefficients(beside)["centre"].item()
    np.testing.assert_allclose(api.yield_trend(beside)["centre"], rest + slope * DEBT, atol=0.05)


def test_yields_and_a_regressor_that_are_both_dated_at_quarter_ends_are_paired(alone):
    yields = YIELDS.assign(date=YIELDS["date"] + pd.offsets.QuarterEnd())
    debt = DEBT.set_axis(QUARTERS.to_timestamp() + pd.offsets.QuarterEnd())
    fit = api.fit_yields(yields, AGES, model="AFNS", trend=debt, **QUICK)
    np.testing.assert_array_equal(fit.constant_data["slow"][:, 0, 0], DEBT)
    pd.testing.assert_frame_equal(api.trend_coefficients(fit), api.trend_coefficients(alone))


def test_trend_factors_and_premia_add_up_to_the_yields(alone):
    """By the pricing recursions written out plainly, at the posterior mean."""
    mean = alone.posterior.mean()
    ours = TRUTH._replace(decay=float(mean["decay"]), level_drift=float(mean["level_drift"]))
    a, b = recursion(ours, MATURITIES)
    factors = api.yield_factors(alone)["centre"].unstack()[["level", "slope", "curvature"]]
    trend = api.yield_trend(alone)[["centre"]].to_numpy()
    assert np.abs(trend + 400 * a + factors.to_numpy() @ b.T - CURVES).mean() < 0.08

    premia = api.term_premia(alone)
    assert premia.index.names == ["quarter", "maturity"]
    np.testing.assert_allclose(premia["centre"].xs(1, level="maturity"), 0, atol=1e-9)
    fitted = (premia["centre"] + premia["expectation"]).unstack()
    assert np.abs(fitted.to_numpy() - CURVES).mean() < 0.08


def test_the_kappa_used_has_the_least_loss(beside):
    criteria = api.kappa_criteria(beside)
    assert criteria["used"].idxmax() == criteria["mhcv"].idxmin() == beside.posterior.kappa


def test_a_projection_follows_the_stated_expectation(alone):
    with warnings.catch_warnings(action="error"):  # a constant regressor extrapolates nothing
        flat = api.yield_trend(alone, ahead=8)["centre"]
    np.testing.assert_allclose(flat[-8:], flat["2009Q4"])
    stated = {"regressors": {"debt_gdp": "2y"}}
    fit = api.fit_yields(YIELDS, AGES, model="AFNS", trend=DEBT, **stated, **QUICK)
    back = api.yield_trend(fit, ahead=8)["centre"]
    gaps = back[["2009Q4", "2011Q4"]] - back[:"2009Q4"].mean()
    assert gaps.iloc[1] == pytest.approx(gaps.iloc[0] / 2, abs=0.01)


def test_a_projection_shows_what_another_kappa_gives(beside):
    other = 5 - beside.posterior.kappa
    refit = api.fit_yields(YIELDS, AGES, trend=DEBT, kappa=other, kappa_candidates=[other], **QUICK)
    for call, ahead in (api.yield_trend, 40), (api.forecast_yields, [4, 20]):
        ours, theirs = (call(fit, ahead, full=True) for fit in (beside, refit))
        np.testing.assert_allclose(ours[f"kappa_{other}"], theirs["centre"], atol=0.15)
        np.testing.assert_allclose(ours["kappa_high"], ours[["kappa_2", "kappa_3"]].max(axis=1))
        with pytest.warns(UserWarning, match="on offer"):
            pd.testing.assert_frame_equal(call(beside, ahead), ours[["low", "centre", "high"]])


def test_ageing_is_flagged_past_the_sample_and_never_in_it():
    ageing = AGES.assign(population=AGES["population"] * (AGES["year"] / 1950) ** AGES["age"])
    fit = api.fit_yields(YIELDS, ageing, kappa=3, kappa_candidates=[2], **QUICK)
    trend = api.yield_trend(fit, 60, full=True)
    assert not trend["groups_outside"][:"2009Q4"].any()
    assert trend["distance"][:"2009Q4"].max() == pytest.approx(1)
    assert trend["groups_outside"].iloc[-1] > 0
    with pytest.warns(UserWarning, match="extrapolates: from 201") as caught:
        api.yield_trend(fit, 60)
    assert caught[0].filename == __file__


def test_a_saved_fit_keeps_its_trend(alone, tmp_path):
    again = arviz.from_netcdf(alone.to_netcdf(str(tmp_path / "fit.nc")))
    pd.testing.assert_frame_equal(api.yield_trend(again, 8), api.yield_trend(alone, 8))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"trend": "debt"}, "takes 'inflation', a dated Series"),
        ({"trend": DEBT.reset_index(drop=True)}, "numbers that are not years"),
        ({"trend": [DEBT, DEBT]}, "a name of its own"),
        ({"trend": [DEBT, 2 * DEBT.rename("twice")]}, "twice is constant, or a combination"),
        ({"trend": DEBT["1970":]}, "not known in 40 quarters"),
        ({"trend": DEBT, "regressors": {"debt": "5y"}}, "names debt, but trend holds debt_gdp"),
        ({"regressors": {"debt": "5y"}}, "Pass its series as trend="),
        ({"trend": "inflation", "country": "CAN"}, "needs its prices"),
    ],
)
def test_a_bad_trend_is_explained(arguments, message):
    with pytest.raises(InputError, match=message):
        api.fit_yields(YIELDS, AGES, **arguments)


def test_a_fit_is_not_asked_for_what_it_lacks(alone):
    for call in api.impact_curve, api.kappa_criteria:
        with pytest.raises(InputError, match="Only F-AFNS"):
            call(alone)
    with pytest.raises(InputError, match="Get one from fit_yields"):
        api.term_premia(YIELDS)
