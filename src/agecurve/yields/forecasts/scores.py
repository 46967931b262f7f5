"""How good the forecasts were: RMSFE, Diebold-Mariano tests and the coverage of intervals."""

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
import pandas as pd
import xarray as xr
from scipy.linalg import toeplitz

from agecurve.common.yield_models import ALL_MATURITIES, VARIANT, model_id
from agecurve.errors import InputError

BENCHMARKS = ("Random walk", "F-AFNS")  # against which every model is tested
NULL_DRAWS = 40_000  # which give a p-value of 0.05 to within 0.002
NULL_BLOCK = 500  # draws worked on at once, few enough for the processor's cache
WALK_STEP = 80  # lengths are rounded up to a multiple of this, so that laws share their normals


def diebold_mariano(differences: np.ndarray, overlap: int) -> float:
    """The two-sided p-value for a zero mean of differences in squared errors.

    The errors span `overlap` origins. With 20-quarter overlaps in some 50 forecasts, normal or t
    critical values reject far too often, so the statistic is set against its own simulated law.
    NaN if the differences are all alike, or span less than twice the overlap.
    """
    differences = differences[~np.isnan(differences)]
    size = len(differences)
    if size < max(2 * overlap, 4) or np.ptp(differences) <= 1e-9 * abs(differences).max():
        return np.nan
    return float(np.mean(_null_law(size, overlap) >= _statistic(differences, overlap)))


def _statistic(differences: np.ndarray, overlap: int) -> np.ndarray:
    """The squared sum over its Bartlett variance, along the last axis."""
    weights = _bartlett(differences.shape[-1], overlap)
    return differences.sum(axis=-1) ** 2 / np.vecdot(differences @ weights, differences)


@cache
def _bartlett(size: int, overlap: int) -> np.ndarray:
    """The matrix of the quadratic form that centres a series and gives its Bartlett variance."""
    centring = np.eye(size) - 1 / size
    return centring @ toeplitz(np.maximum(1 - np.arange(size) / overlap, 0)) @ centring


@cache
def _null_law(size: int, overlap: int) -> np.ndarray:
    """The statistic for two equally good forecasts whose errors are overlapping sums of normals.

    e₁² - e₂² is (e₁ - e₂)(e₁ + e₂), a product of two independent such sums. This is a table of
    critical values, the same for all data, so its seed is not the run's.
    """
    length = size + overlap
    walk = _random_walk(-(-length // WALK_STEP) * WALK_STEP)[: 2 * NULL_DRAWS * length]
    blocks = walk.reshape(2, -1, NULL_BLOCK, length).swapaxes(0, 1)
    sums = (totals[..., overlap:] - totals[..., :size] for totals in blocks)
    return np.concatenate([_statistic(first * second, overlap) for first, second in sums])


@lru_cache(maxsize=1)
def _random_walk(length: int) -> np.ndarray:
    """Running sums of enough normals for any law of up to `length` shocks a draw."""
    shocks = np.random.default_rng(0).standard_normal(2 * NULL_DRAWS * length)
    return np.cumsum(shocks, out=shocks)


def rmsfe_of(errors: xr.DataArray) -> xr.DataArray:
    """The root mean squared forecast error, 100 √(mean over origins of e²), in basis points.

    `errors` are in percentage points. The result is by maturity, after the mean of those RMSFEs as
    `ALL_MATURITIES`.
    """
    return _pooled(100 * (errors**2).mean("origin") ** 0.5)


def _pooled(values: xr.DataArray) -> xr.DataArray:
    """The values by maturity, after their mean as `ALL_MATURITIES`."""
    return xr.concat(
        [values.mean("maturity").expand_dims(maturity=[ALL_MATURITIES]), values], "maturity"
    )


def _spaced_test(differences: np.ndarray, horizon: int, step: int) -> float:
    """`diebold_mariano` for origins `step` quarters apart, of which a model may skip some."""
    gaps = np.diff(np.flatnonzero(~np.isnan(differences)))
    spacing = step * int(np.median(gaps)) if len(gaps) else step
    return diebold_mariano(differences, -(-horizon // spacing))


def p_values(error: xr.DataArray, rival: xr.DataArray, step: int) -> xr.DataArray:
    """Of the test that two forecasts are equally good, from the errors that both have.

    The Diebold-Mariano test asks whether d = error² - rival² has mean zero over the origins, which
    lie `step` quarters apart. There is a p-value for each horizon and maturity, and one for the
    mean of d over maturities.
    """
    return xr.apply_ufunc(
        _spaced_test,
        _pooled(error**2 - rival**2),
        error["horizon"],
        kwargs={"step": step},
        input_core_dims=[["origin"], []],
        vectorize=True,
    )


def score(
    race: xr.Dataset, step: int, periods: Sequence[str] = ("sample", "after")
) -> pd.DataFrame:
    """One row for each period, model, horizon and maturity (0 for all) that has outcomes.

    `rmsfe_<benchmark>` is the benchmark's RMSFE on this model's forecasts, and `complete` says
    whether those are all that have an outcome. A model that gets no row is an `InputError`.
    """
    frames = []
    for period in periods:
        entered = race
        if period == "after":  # a variant's windows stop at the end of the sample
            entered = race.isel(model=race["role"] != VARIANT)
        actual = race["actual"].where(race["after"] == (period == "after"))
        table = _score_period(entered, actual, step).drop_vars("role")
        frame = table.to_dataframe(["model", "horizon", "maturity"]).reset_index()
        frames.append(frame[frame["forecasts"] > 0].assign(period=period))
    scores = pd.concat(frames, ignore_index=True)
    if lacking := [model for model in race.indexes["model"] if model not in set(scores["model"])]:
        raise InputError(f"{', '.join(lacking)} made no forecast whose outcome is in the data.")
    scores["role"] = scores["model"].map(race["role"].to_series())
    return scores[["period", *scores.columns.drop("period")]]


def _score_period(race: xr.Dataset, actual: xr.DataArray, step: int) -> xr.Dataset:
    errors = race["batches"] - actual
    error = errors.mean("batch")
    made = error.notnull()
    inside = (race["low"] <= actual) & (actual <= race["high"])
    columns = {
        "forecasts": _pooled(error).count("origin"),
        "rmsfe": rmsfe_of(error),
        "rmsfe_mcse": rmsfe_of(errors).std("batch", ddof=1) / race.sizes["batch"] ** 0.5,
        "bias": 100 * _pooled(error).mean("origin"),
        "coverage": 100 * _pooled(inside.where(made & race["low"].notnull())).mean("origin"),
    }
    rivals = {
        model_id(name): error.sel(model=name, drop=True)
        for name in BENCHMARKS
        if name in race.indexes["model"]
    }
    columns |= {f"p_vs_{id}": p_values(error, rival, step) for id, rival in rivals.items()}
    columns |= {f"rmsfe_{id}": rmsfe_of(rival.where(made)) for id, rival in rivals.items()}
    columns["complete"] = _pooled((actual.notnull() & ~made).sum("origin")) == 0
    return xr.Dataset(columns)
