import numpy as np
import pandas as pd
import pytest
import xarray as xr

from agecurve.yields.findings.countries import race_by_period


def test_a_race_is_split_at_the_date_of_the_outcome_whatever_its_own_sample():
    origins = pd.period_range("2012Q3", "2020Q4", freq="Q")
    late = np.transpose([origins + ahead > "2018Q1" for ahead in (4, 20)])
    misses = np.array([np.where(late, 3.0, 1.0), np.full(late.shape, 2.0)])
    forecasts = ("model", "origin", "batch", "horizon", "maturity")
    batches = np.repeat(misses[:, :, None, :, None], 2, axis=2)
    race = xr.Dataset(
        {
            "batches": (forecasts, batches),
            **dict.fromkeys(["low", "high"], (("origin",), np.zeros(len(origins)))),
            "actual": (("origin", "horizon", "maturity"), np.zeros((*late.shape, 1))),
            "after": (("origin", "horizon"), np.zeros_like(late)),
        },
        {
            "model": ["F-AFNS", "Random walk"],
            "role": ("model", ["paper", "paper"]),
            "origin": origins.to_timestamp(),
            "horizon": [4, 20],
            "maturity": [4],
        },
    )
    found = race_by_period(race, 1).sel(model="F-AFNS")
    assert found["rmsfe"].sel(horizon=4).data == pytest.approx([100, 300])
    assert found["forecasts"].sel(horizon=4).data.tolist() == [19, 15]
    assert np.isnan(found["rmsfe"].sel(period="sample", horizon=20))  # three forecasts
