"""How good the forecasts were: RMSFE, Diebold-Mariano tests and the coverage of intervals."""

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
import pandas as pd
import xarray as xr
from scipy.linalg import toeplitz

from agecurve.common.yield_models import ALL_MATURITIES, RACE, model_id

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
    """In basis points."""
    return _pooled(100 * (errors**2).mean("origin") ** 0.5)


def _pooled(values: xr.DataArray) -> xr.DataArray:
    """The values by maturity, after their mean as `ALL_MATURITIES`."""
    return xr.concat(
        [values.mean("maturity").expand_dims(maturity=[ALL_MATURITIES]), values], "maturity"
    )


def score(
    race: xr.Dataset, step: int, periods: Sequence[str] = ("sample", "after")
) -> pd.DataFrame:
    """One row for each period, model, horizon and maturity (0 for all) that has outcomes."""
    frames = []
    for period in periods:
        actual = race["actual"].where(race["after"] == (period == "after"))
        errors = race["batches"] - actual
        error = errors.mean("batch").dropna("model", how="all")
        if period == "after":  # the variants of F-AFNS stop at the end of the sample
            error = error.sel(model=error["model"].isin(RACE))
        if not error.size:
            continue
        losses = _pooled(error**2)
        inside = ((race["low"] <= actual) & (actual <= race["high"])).where(error.notnull())
        columns = {
            "forecasts": losses.count("origin"),
            "rmsfe": rmsfe_of(error),
            "rmsfe_mcse": rmsfe_of(errors).std("batch", ddof=1) / race.sizes["batch"] ** 0.5,
            "bias": 100 * _pooled(error).mean("origin"),
            "coverage": 100 * _pooled(inside).mean("origin"),
        }
        for rival in "Random walk", "F-AFNS":
            columns[f"p_vs_{model_id(rival)}"] = xr.apply_ufunc(
                diebold_mariano,
                losses - losses.sel(model=rival, drop=True),
                -(-race["horizon"] // step),
                input_core_dims=[["origin"], []],
                vectorize=True,
            )
        table = xr.Dataset(
            {name: column.sel(model=error["model"]) for name, column in columns.items()}
        )
        frame = table.to_dataframe(["model", "horizon", "maturity"]).reset_index()
        frames.append(frame[frame["forecasts"] > 0].assign(period=period))
    scores = pd.concat(frames, ignore_index=True)
    return scores[["period", *scores.columns.drop("period")]]
