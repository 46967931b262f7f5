"""The scorecard's numbers against plain computations, and statements that hold and fail."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from scipy.signal import lfilter
from support.yield_curves import MATURITIES, TRUTH

from agecurve.common.yield_models import RACE
from agecurve.yields.analysis.decomposition import Parts
from agecurve.yields.analysis.fit import Medians, moment_table, residual_table
from agecurve.yields.findings.fit import fit_statements
from agecurve.yields.findings.forecasts import race_readings
from agecurve.yields.findings.parameters import DIAGONAL, inefficiency_error, two_step_estimates
from agecurve.yields.findings.premia import correlation_numbers, premium_statements
from agecurve.yields.findings.trend import trend_statements
from agecurve.yields.model.nelson_siegel import loadings
from agecurve.yields.model.units import BOUNDS
from agecurve.yields.sampling.diagnostics import inefficiency

QUARTERS = pd.date_range("1990", periods=40, freq="QS")


def panel_of(yields):
    return xr.Dataset({"yields": (("quarter", "maturity"), yields)}, {"maturity": MATURITIES})


def banded(centre, reach):
    return centre + reach * xr.DataArray([-1, 0, 1], {"bound": BOUNDS})


@pytest.mark.parametrize("draws", [6, 7])
def test_tables_3_and_4_are_those_of_pandas_with_a_yield_missing(draws):
    rng = np.random.default_rng(draws)
    yields, parts = rng.normal(size=(30, 6)), Parts(*rng.normal(size=(3, draws, 30, 6)))
    yields[4, 5] = np.nan
    medians = Medians.of(parts, panel_of(yields))
    bp = 100 * pd.DataFrame(yields - np.median(parts.trend + parts.cycle, axis=0))
    expected = bp.agg(["mean", "median", "max", "min", "std"]).T
    expected = expected.assign(rmse=(bp**2).mean() ** 0.5, mae=bp.abs().mean())
    np.testing.assert_allclose(residual_table(medians), [*expected.to_numpy(), expected.mean()])
    spread = pd.Series(yields[:, 5] - yields[:, 0])
    moments = moment_table(medians)
    assert moments.loc["spread", "yields_sd"] == pytest.approx(spread.std())
    assert moments.loc["8q", "cycle_mean"] == pytest.approx(
        np.median(parts.cycle[..., 2], 0).mean()
    )


@pytest.mark.parametrize(("strict_p", "passes"), [(0.01, True), (0.3, False), (np.nan, None)])
def test_the_stricter_unit_root_test_is_reported_beside_the_papers(strict_p, passes):
    trend = xr.DataArray(np.ones((40, 2)), {"quarter": QUARTERS, "maturity": [1, 20]})
    tests = {
        "adf_p": ("maturity", [0.001, 0.01]),
        "engle_granger_p": ("maturity", [0.01, strict_p]),
    }
    residuals = pd.DataFrame(1.0, ["1q", "average"], ["sd", "rmse", "mae"])
    found = fit_statements(xr.Dataset({"trend": banded(trend, 0.1), **tests}), residuals)
    assert found["cycles_stationary"]
    assert found.get("cycles_pass_engle_granger") is passes


def test_the_error_of_the_inefficiency_factor_is_its_spread_over_chains():
    rng = np.random.default_rng(0)
    chains = lfilter([1], [1, -0.995], rng.normal(size=(100, 40_000)))
    chains += rng.normal(0, 30, chains.shape)  # a slow part under noise, as in the draws of Φ
    spread = inefficiency(chains[:, None]).std(ddof=1)
    assert np.mean([inefficiency_error(x) for x in chains]) == pytest.approx(spread, rel=0.2)


def test_two_steps_recover_the_persistence_of_the_factors():
    rng, factors = np.random.default_rng(0), [np.ones(3)]
    for shock in rng.normal(1, 1, (5000, 3)):
        factors.append(TRUTH.transition @ factors[-1] + shock)
    yields = np.array(factors) @ loadings(0.2, MATURITIES).T
    yields[10, 2] = np.nan
    found = two_step_estimates(panel_of(yields), 0.2)
    np.testing.assert_allclose(
        [found[id] for id in DIAGONAL], TRUTH.transition.diagonal(), atol=0.03
    )


@pytest.mark.parametrize(
    ("single_reach", "joint_reach", "holds"), [(2, 0.5, True), (0.7, 0.5, False), (2, 1.5, False)]
)
def test_an_impact_becomes_significant_only_if_it_was_not_before(single_reach, joint_reach, holds):
    def results(reach):
        impact = xr.DataArray(np.sign(np.arange(86) - 40), {"age": np.arange(86)})
        trend = xr.DataArray(np.ones(40), {"quarter": QUARTERS})
        return xr.Dataset({"impact": banded(impact, reach), "trend": banded(trend, reach)})

    joint = results(joint_reach).assign(projected=("quarter", QUARTERS.year > 1997))
    found = trend_statements(joint, results(single_reach).expand_dims(series=["rate"]))
    assert found["joint_impact_negative_before_school"] is holds
    assert found["joint_impact_positive_over_78"] is holds
    assert found["joint_band_narrower"]


@pytest.mark.parametrize(("swing", "holds"), [(2.0, True), (0.1, False)])
def test_a_high_level_alone_does_not_make_the_expectation_dominate(swing, holds):
    wave = xr.DataArray(np.sin(np.arange(40)), {"quarter": QUARTERS})
    correlation = xr.DataArray([-0.2, -0.05], {"model": ["F-AFNS", "AFNS"]})
    both = xr.ones_like(correlation)
    premia = xr.Dataset(
        {
            "expectation": banded(both * (5 + swing * wave), 0.1),
            "premium": banded(both * wave, 0.1),
            "correlation": banded(correlation, 0.1 if holds else 0.01),
        }
    ).expand_dims(maturity=[20])
    found = premium_statements(premia.assign(recession=wave > 2))
    assert found["expectation_dominates"] == found["afns_premium_not_countercyclical"] == holds
    assert found["premium_fluctuates_more"] != holds
    assert "expectation_falls_in_recessions" not in found


def test_each_correlation_gets_the_id_of_its_cell():
    labels = {"model": ["F-AFNS", "AFNS"], "activity": ["gdp", "production"], "maturity": [4, 8]}
    cells = xr.DataArray(np.arange(8.0).reshape(2, 2, 2), labels)
    found = correlation_numbers(cells + xr.DataArray(np.linspace(-1, 1, 41), dims="draw"))
    assert found["correlation_gdp_afns_8q"] == pytest.approx(5)
    assert found["correlation_production_fafns_4q_high"] == pytest.approx(2.95)


def test_the_readings_of_the_race_each_change_one_thing():
    """F-AFNS is best but at one maturity, and the rivals miss by most at 12 quarters."""
    labels = {"model": RACE, "origin": QUARTERS[:4], "horizon": [4, 12, 20], "maturity": [1, 20]}
    error = xr.DataArray(np.ones((5, 4, 3, 2)), labels) * xr.DataArray([1, 3, 2], dims="horizon")
    error.loc["F-AFNS"] = [1.3, 0.1]
    after = xr.zeros_like(error.sel(model="DNS", maturity=1, drop=True), bool)
    after.loc[QUARTERS[3], 20] = True
    error.loc["DNS", QUARTERS[3], 4] = 50  # at an origin whose longest horizon is not scored
    actual = xr.zeros_like(error.sel(model="DNS", drop=True))
    race = xr.Dataset({"batches": error.expand_dims("batch"), "actual": actual, "after": after})
    rows = (100 * error.sel(origin=QUARTERS[0])).to_series().rename("rmsfe").reset_index()
    assert race_readings(rows, race) == {
        "fafns_best_from_4q__on_average": True,
        "fafns_within_120bp_at_20q__on_average": True,
        "alternative_errors_grow__overall": True,
        "fafns_best_from_4q__same_origins": False,
        "fafns_within_120bp_at_20q__same_origins": False,
        "alternative_errors_grow__same_origins": False,
    }
    race["batches"].loc[{"horizon": 12}] = 1.5
    assert race_readings(rows, race)["alternative_errors_grow__same_origins"]
