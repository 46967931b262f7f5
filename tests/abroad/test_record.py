import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
import statsmodels.formula.api as smf
from numpy.testing import assert_allclose
from support.countries import DESIGN, GROUP, shares, walks

from agecurve.abroad import record
from agecurve.abroad.findings import numbers
from agecurve.abroad.forecasters import Ages

SHARES = shares(np.random.default_rng(0))
AGES = Ages.of(SHARES, DESIGN, GROUP)
RATES = walks(np.random.default_rng(1), SHARES).expand_dims(series=["short"]).copy()
RATES.loc[:, "C1", :1964] = np.nan
ERRORS = record.errors(RATES, AGES, 10)
RULES = {"first_origin": 1975, "late_origin": 1985, "horizon": 5, "level": 0.9, "share_ages": GROUP}


def test_each_forecast_is_its_formula():
    frame = RATES[0].to_dataframe("rate").assign(share=AGES.share.ravel()).reset_index()
    slope = smf.ols("rate ~ share + C(country)", frame.query("year <= 1985")).fit().params["share"]
    own = frame.query("country == 'C1'").set_index("year")
    past, z = own.loc[:1985, "rate"], DESIGN(SHARES.sel(country="C1").data)
    made = {
        "walk": past[1985],
        "halfway": (past[1985] + past.mean()) / 2,
        "share": past[1985] + slope * (own["share"][1995] - own["share"][1985]),
        "regression": sm.OLS(past.values, z[:26], missing="drop").fit().predict(z[35])[0],
    }
    found = ERRORS.sel(series="short", country="C1", origin=1985, horizon=10, model=list(made))
    assert_allclose(found + own["rate"][1995], list(made.values()))


def test_no_forecast_sees_a_later_rate():
    moved = record.errors(RATES + 100 * (RATES["year"] > 1985), AGES, 10)
    change = (moved - ERRORS).sel(horizon=5)
    assert_allclose(change.sel(origin=slice(1981, 1985)), -100)  # the outcome alone moved
    assert (abs(change.sel(origin=1986) + 100) > 1).all()


def test_scores_are_on_the_cases_that_every_model_forecast():
    scores = record.scores(ERRORS, **RULES)
    rates = RATES[0].to_pandas().T
    misses = rates - rates.shift(-5)
    misses.loc[:1978, "C1"] = np.nan  # its regression has 15 years from 1979
    values = numbers.record(scores)
    for id, first in ("rmse_5y_short_walk", 1975), ("rmse_5y_short_walk_late", 1985):
        assert values[id] == pytest.approx(np.sqrt(np.nanmean(misses.loc[first:] ** 2)))
    assert scores["count"].sel(horizon=5, period="all").item() == 5 * 20 - 4


def test_a_band_uses_only_the_errors_known_at_its_origin():
    errors = ERRORS.sel(series="short", model="walk")
    misses, expected = errors.sel(horizon=5).to_pandas().T, {}
    for origin in range(1974, 1995):  # from 1974 on, ten origins have had their outcome
        reach = 1.6448536 * np.sqrt(np.nanmean(misses.loc[: origin - 5] ** 2))
        expected[origin] = misses.loc[origin].abs() <= reach
    found = record.held(errors, 5, 0.9).to_series().unstack("origin").dropna(axis=1, how="all")
    assert_allclose(found, pd.DataFrame(expected).astype(float))


def test_bands_of_true_walks_hold_as_often_as_they_say():
    rng = np.random.default_rng(2)
    ages = shares(rng, 60)
    rates = walks(rng, ages).expand_dims(series=["short"])
    scores = record.scores(record.errors(rates, Ages.of(ages, DESIGN, GROUP), 10), **RULES)
    walk = scores.sel(series="short", model="walk", period="all")
    assert float(walk["coverage"]) == pytest.approx(0.9, abs=0.04)
    assert_allclose(walk["rmse"][:6], np.sqrt(np.arange(6)), rtol=0.1)
