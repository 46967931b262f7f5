import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from support.countries import DESIGN, GROUP, shares, walks

from agecurve.abroad import record
from agecurve.abroad.forecasters import Ages
from agecurve.exhibits.outlook import benchmark as exhibits
from agecurve.outlook import benchmark
from agecurve.outlook.findings.benchmark import numbers
from agecurve.outlook.record import table

RNG, SERIES = np.random.default_rng(0), ["short", "real_short"]
SHARES, OWN = shares(RNG), shares(RNG, 1, np.arange(1990, 2061))
AGES = Ages.of(SHARES, DESIGN, GROUP)

PANEL = (1 + 50 * SHARES.sel(age=slice(*GROUP)).sum("age")).expand_dims(series=SERIES)
US = walks(RNG, OWN)[0].sel(year=slice(2025)).expand_dims(series=SERIES).copy()
US.loc["real_short", 2021:] = np.nan
ERRORS = record.errors(PANEL, AGES, 10)
OUTLOOK = benchmark.project(
    US.drop_vars("country"),
    Ages.of(OWN, DESIGN, GROUP),
    PANEL,
    AGES,
    ERRORS,
    {"short": {"fafns": pd.Series(9.0, range(2026, 2061))}, "real_short": {}},
    benchmarks={"short": "walk", "real_short": "halfway"},
    last_year=2060,
    half_life=10,
    level=0.9,
)
VALUES = numbers(OUTLOOK, {"yield_1q_2040_mcse": 0.05}, 1)


def test_each_rate_starts_from_its_own_last_year():
    short, real = US.to_pandas().to_numpy()
    assert VALUES["benchmark_short_2040"] == VALUES["benchmark_short_2060"] == short[-1]
    mean, last = np.nanmean(real), real[30]  # of 2020, two half-lives before
    assert VALUES["benchmark_real_short_2040"] == pytest.approx(mean + (last - mean) / 4)


def test_the_band_is_from_the_panels_errors_and_ends_where_they_are_too_few():
    rates = PANEL.sel(series="short").data
    reach = 1.6448536 * np.sqrt(np.mean((rates[:, 15:] - rates[:, :-15]) ** 2))
    band = [VALUES[f"benchmark_short_2040{ending}"] for ending in ("_low", "_high")]
    assert_allclose(band, VALUES["benchmark_short_2040"] + np.array([-reach, reach]))
    assert OUTLOOK["high"].sel(series="short").to_series().last_valid_index() == 2025 + 30
    assert "benchmark_short_2060_low" not in VALUES


def test_a_model_adds_its_distance_from_the_benchmark():
    share = OWN[0].sel(age=slice(*GROUP)).sum("age").to_series()
    assert VALUES["adds_short_share_2040"] == pytest.approx(50 * (share[2040] - share[2025]))
    assert VALUES["adds_short_fafns_2040"] == pytest.approx(9 - VALUES["benchmark_short_2040"])
    assert VALUES["adds_short_fafns_2040_mcse"] == 0.05
    assert "adds_real_short_fafns_2040" not in VALUES


def test_the_table_admits_a_missing_record_and_a_missing_band():
    rules = {"first_origin": 1975, "late_origin": 1995, "horizon": 5, "level": 0.9}
    scores = record.scores(ERRORS, **rules, share_ages=GROUP)
    made = exhibits.table.draw(OUTLOOK, scores, table([]), table([]))
    shown = made.shown.set_index(["Rate", "Model"])
    assert shown.loc["Real"].index[0] == "Back to the mean"
    assert shown.loc[("Nominal", "F-AFNS"), "Scored"] == "Too few data"
    assert shown.loc[("Nominal", "Walk + share aged 10–19"), "RMSE"].startswith("0.0 (")
    assert set(shown["From 1995"]) == {""}
    assert "A band ends where past errors are too few." in made.note
