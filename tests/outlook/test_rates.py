import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose

from agecurve.exhibits.outlook.trust import sensitivity
from agecurve.outlook import curve, rates, regressions
from agecurve.outlook.findings import rates as findings
from agecurve.outlook.sensitivity import variant_trends
from agecurve.yields.analysis.decomposition import affine_terms
from agecurve.yields.model.afns import Maturities, Parameters
from agecurve.yields.model.units import ONE_PERCENT

MATURITIES, QUARTERS = [1, 4, 8, 20], pd.period_range("2015Q1", "2026Q2", freq="Q")
AGE = (np.arange(30) + 0.5) / 30
PERSISTENCE, SHOCK = 0.8, 0.5


def draws(count=1):
    """The trend is 2 + 6 × mean age, in percent; the factors are independent AR(1)s."""
    one = Parameters(
        impact=np.array([2.0, 6.0]) * ONE_PERCENT,
        decay=np.array(0.2),
        level_drift=np.array(0.0),
        noise=np.array(1e-4 * ONE_PERCENT),
        intercept=np.zeros(3),
        transition=PERSISTENCE * np.eye(3),
        covariance=(SHOCK * ONE_PERCENT) ** 2 * np.eye(3),
    )
    return Parameters(*(np.repeat(field[..., None], count, axis=-1) for field in one))


def terms():
    intercepts, loadings, _ = affine_terms(draws(), Maturities.of(MATURITIES))
    return np.asarray(intercepts)[:, 0] / ONE_PERCENT, np.asarray(loadings)[..., 0]


def panel(factors):
    """Even ages, so a trend of 5%, and yields with no error."""
    intercepts, loadings = terms()
    return xr.Dataset(
        {
            "yields": (("quarter", "maturity"), 5 + intercepts + factors @ loadings.T),
            "shares": (("quarter", "ahead", "age"), np.full((len(QUARTERS), 40, 30), 1 / 30)),
        },
        coords={"quarter": QUARTERS.to_timestamp(), "maturity": MATURITIES},
    )


DECAYING = np.outer(PERSISTENCE ** np.arange(len(QUARTERS)), [300.0, -200, 100])


def test_forecasts_are_exact_when_no_shock_comes():
    data = panel(DECAYING)
    forecasts = curve.forecast_draws(draws(), data, 4e4, pd.Period("2018Q1"))
    rows = pd.DataFrame(curve.record(forecasts, data))
    assert rows["rmse"].max() < 1e-5 < rows["rmse_random_walk"].min()
    assert list(rows["first"][:3]) == ["2019Q1", "2021Q1", "2023Q1"]


def test_a_forecast_sees_nothing_after_its_origin():
    later = np.where((QUARTERS > "2018Q1")[:, None], 7.0, DECAYING)
    made = [
        curve.forecast_draws(draws(), panel(factors), 4e4, pd.Period("2018Q1"))
        for factors in (DECAYING, later)
    ]
    assert_allclose(made[0][:, 0], made[1][:, 0])
    assert not np.allclose(made[0][:, 1], made[1][:, 1])


def test_projection_matches_the_closed_form():
    names, years = ["ssa", "census", "un", "baseline", "older"], np.arange(2025, 2048)
    people = np.ones((5, len(years), 30))
    people[-1] = AGE
    populations = xr.Dataset(
        {
            "people": (("projection", "year", "age"), people),
            "published": (("projection", "age"), people[:, 0]),
            "scenario": ("projection", [False] * 4 + [True]),
        },
        coords={"projection": names, "year": years},
        attrs={"start_year": 2025},
    )
    rng = np.random.default_rng(0)
    result, drawn = rates.project(draws(4000), 4e4, panel(DECAYING), populations, 2040, rng)
    numbers = findings.projection(drawn)
    assert numbers["trend_2040"] == pytest.approx(5)
    assert numbers["effect_older_2040"] == pytest.approx(6 * (AGE @ AGE / AGE.sum() - 0.5))
    assert result["groups_outside"].sel(projection="older").all()
    intercepts, loadings = terms()
    reach = 1.645 * SHOCK * np.linalg.norm(loadings[0]) / np.sqrt(1 - PERSISTENCE**2)
    found = [numbers[f"yield_1q_2040{ending}"] for ending in ("_low", "", "_high")]
    assert_allclose(found, 5 + intercepts[0] + reach * np.array([-1, 0, 1]), atol=0.12)


def test_the_real_rate_record_fits_only_the_sample():
    data = panel(DECAYING)
    tilt = 1 + np.linspace(0, 1, len(QUARTERS))[:, None, None] * AGE
    data["shares"] = data["shares"] * tilt / tilt.mean(axis=-1, keepdims=True)
    real_rate = pd.Series(1 + 40 * data["shares"].to_numpy()[:, 0] @ AGE, QUARTERS)
    scores = regressions.real_record(
        real_rate + 2 * (QUARTERS > "2020Q4"), data, pd.Period("2020Q4"), 2
    )
    assert (scores["first"], scores["bias"]) == ("2021Q4", pytest.approx(-2))


def test_the_trends_carry_a_known_line_ahead():
    data = panel(DECAYING)
    tilt = 1 + np.linspace(0, 1, len(QUARTERS))[:, None, None] * AGE
    data["shares"] = data["shares"] * tilt / tilt.mean(axis=-1, keepdims=True)
    mean_age = data["shares"].to_numpy()[:, 0] @ AGE
    people = xr.DataArray(
        np.tile(AGE, (1, 20, 1)),
        {"projection": ["ssa"], "year": np.arange(2025, 2045), "age": np.arange(30)},
    )
    real_rate = pd.Series(1 + 4 * mean_age + 1e-7 * (-1) ** np.arange(len(QUARTERS)), QUARTERS)
    numbers = findings.real_trends(regressions.trends(real_rate, data, people, 2040, [2], 4))
    older = AGE @ AGE / AGE.sum()
    assert_allclose(numbers["real_trend_2040_kappa2"], 1 + 4 * older, rtol=1e-5)
    impact = ("regressor", "draw"), np.tile([[2 / 400], [6 / 400]], 40)
    line = {"line": xr.Dataset({"impact": impact}, attrs={"label": "A line"})}
    ends = ("regressor", "draw"), np.tile([[2 / 400], [8 / 400]], 40)  # of the same line
    line["spline"] = xr.Dataset({"impact": ends}, attrs={"label": "Spline", "basis": "spline"})
    line["failed"] = xr.Dataset(attrs={"label": "κ = 3", "kappa": 3, "not_estimated": "No mode."})
    found = variant_trends(line, data, people, 2041)
    numbers = findings.variants(found.draws)
    for name in ("line", "spline"):
        assert_allclose(numbers[f"variant_trend_2040_{name}"], 2 + 6 * older)

    trends = regressions.trends(real_rate, data, people, 2041, [2, 3], 4)
    table = sensitivity.draw(found.bands, trends.assign(model_kappa=2, real_kappa=2))
    assert_allclose(table.numbers.query("kappa == 2")["real"], 1 + 4 * older, rtol=1e-5)
    assert list(table.shown["Variant"]) == ["A line", "Spline", "κ = 3"]
    assert "κ = 3 is not estimated. No mode." in table.note
