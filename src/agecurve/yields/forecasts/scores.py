"""How good the forecasts were: RMSFE, Diebold-Mariano tests and the coverage of intervals."""

from functools import cache

import numpy as np
import pandas as pd
import xarray as xr
from scipy.linalg import toeplitz

from agecurve.common.yield_models import RACE, RIVALS, model_id

NULL_DRAWS = 40_000  # which give a p-value of 0.05 to within 0.002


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
    weights = toeplitz(np.maximum(1 - np.arange(differences.shape[-1]) / overlap, 0))
    centred = differences - differences.mean(axis=-1, keepdims=True)
    return differences.sum(axis=-1) ** 2 / (centred @ weights * centred).sum(axis=-1)


@cache
def _null_law(size: int, overlap: int) -> np.ndarray:
    """The statistic for two equally good forecasts whose errors are overlapping sums of normals.

    e₁² - e₂² is (e₁ - e₂)(e₁ + e₂), a product of two independent such sums. This is a table of
    critical values, the same for all data, so its seed is not the run's.
    """
    shocks = np.random.default_rng(0).standard_normal((2, NULL_DRAWS, size + overlap))
    totals = shocks.cumsum(axis=-1)
    return _statistic((totals[..., overlap:] - totals[..., :size]).prod(axis=0), overlap)


def _rmsfe(errors: xr.DataArray) -> xr.DataArray:
    """In basis points."""
    return _pooled(100 * (errors**2).mean("origin") ** 0.5)


def _pooled(values: xr.DataArray) -> xr.DataArray:
    """The values by maturity, after their mean as maturity 0."""
    return xr.concat([values.mean("maturity").expand_dims(maturity=[0]), values], "maturity")


def score(race: xr.Dataset, step: int) -> pd.DataFrame:
    """One row for each period, model, horizon and maturity (0 for all) that has outcomes."""
    frames = []
    for period, counted in ("sample", ~race["after"]), ("after", race["after"]):
        actual = race["actual"].where(counted)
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
            "rmsfe": _rmsfe(error),
            "rmsfe_mcse": _rmsfe(errors).std("batch", ddof=1) / race.sizes["batch"] ** 0.5,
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
    return scores[["period", *scores.columns[:-1]]]


def score_numbers(scores: pd.DataFrame, race: xr.Dataset, ids: dict[str, str]) -> dict[str, float]:
    """Mean RMSFE by model and horizon, the trend's s.d. by variant, and the worst diagnostics."""
    numbers = {
        "max_rhat": float(race["rhat"].max()),
        "min_ess_bulk": float(race["ess_bulk"].min()),
        "min_ess_tail": float(race["ess_tail"].min()),
    }
    for row in scores[scores["maturity"] == 0].itertuples():
        id = f"rmsfe{'_after' * (row.period == 'after')}_{row.horizon}q_{ids[row.model]}"
        numbers[id] = row.rmsfe
        if row.model not in RIVALS:
            numbers[f"{id}_mcse"] = row.rmsfe_mcse
    for model in set(ids) - {"AFNS", *RIVALS}:  # those with a trend
        trend = race["trend"].sel(model=model)
        numbers[f"trend_sd_{ids[model]}"] = float(trend.mean("batch").std(ddof=1))
        spread = trend.std("quarter", ddof=1).std(ddof=1)
        numbers[f"trend_sd_{ids[model]}_mcse"] = float(spread) / race.sizes["batch"] ** 0.5
    return dict(sorted(numbers.items()))


def race_statements(scores: pd.DataFrame) -> dict[str, float]:
    """What section 5.4 says of Figure 14."""
    rows = scores[(scores["period"] == "sample") & scores["model"].isin(RACE)]
    rmsfe = rows.pivot(index=["maturity", "horizon"], columns="model", values="rmsfe")
    mean, each = rmsfe.loc[0], rmsfe.drop(0)
    horizon, ours = each.index.get_level_values("horizon"), mean["F-AFNS"]
    worst = ours.idxmax()
    p = rows[(rows["model"] == "F-AFNS") & (rows["maturity"] == 0)].set_index("horizon")
    numbers = {
        "fafns_best_from_4q": bool((each[horizon >= 4].idxmin(axis=1) == "F-AFNS").all()),
        "alternative_errors_grow": bool(
            (mean.drop(columns="F-AFNS").diff().iloc[1:] > 0).all(axis=None)
        ),
        "fafns_beats_myafns": bool((ours < mean["MY-AFNS"]).all()),
        "fafns_lead_significant": bool(
            ((ours < mean["Random walk"]) & (p["p_vs_random_walk"] < 0.05)).any()
        ),
        "longest_horizon": ours.index[-1],
        "longest_horizon_forecasts": p["forecasts"].iloc[-1],
        "fafns_worst_horizon": worst,
        "fafns_errors_hump": bool(
            ours.index[0] < worst < ours.index[-1]
            and ours.loc[:worst].is_monotonic_increasing
            and ours.loc[worst:].is_monotonic_decreasing
        ),
    }
    if 20 in ours.index:
        numbers["fafns_within_120bp_at_20q"] = bool(each.loc[horizon == 20, "F-AFNS"].max() <= 120)
    return numbers
