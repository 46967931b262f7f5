"""The forecast race's numbers, and what section 5.4 says of Figure 14."""

from collections.abc import Mapping

import pandas as pd
import xarray as xr

from agecurve.common.trials import point
from agecurve.common.yield_models import (
    ALL_MATURITIES,
    NO_LOOK_AHEAD,
    OWN,
    RACE,
    SAMPLED,
    VARIANT,
    own_id,
)
from agecurve.yields.forecasts.scores import rmsfe_of


def race_numbers(
    scores: pd.DataFrame, race: xr.Dataset, ids: Mapping[str, str]
) -> dict[str, float]:
    """All of them, from `scores.score` and `race.line_up`. `ids` name the models by label.

    The statements rest on the paper's five models alone, whoever else has entered.
    """
    numbers = _score_numbers(scores, ids) | _sampler_numbers(race, ids)
    numbers["variants_not_estimated"] = len(scores.attrs["not_estimated"])
    of_five = scores[scores["model"].isin(RACE)]
    rows = of_five[of_five["period"] == "sample"]
    numbers |= race_statements(rows) | race_readings(rows, race)
    if not (known := of_five[of_five["period"] == NO_LOOK_AHEAD]).empty:
        numbers |= point(NO_LOOK_AHEAD, race_statements(known))
    return dict(sorted(numbers.items()))


def _score_numbers(scores: pd.DataFrame, ids: Mapping[str, str]) -> dict[str, float]:
    """Mean RMSFE by period, horizon and model."""
    numbers = {}
    for row in scores[scores["maturity"] == ALL_MATURITIES].itertuples():
        period = "" if row.period == "sample" else f"_{row.period}"
        name = own_id(str(row.model)) if row.role == OWN else ids[row.model]
        id = f"rmsfe{period}_{row.horizon}q_{name}"
        numbers[id] = row.rmsfe
        if row.model in SAMPLED or row.role == VARIANT:
            numbers[f"{id}_mcse"] = row.rmsfe_mcse
    return numbers


def _sampler_numbers(race: xr.Dataset, ids: Mapping[str, str]) -> dict[str, float]:
    """The worst diagnostics, and the s.d. of each trend."""
    numbers = {
        "max_rhat": float(race["rhat"].max()),
        "min_ess_bulk": float(race["ess_bulk"].min()),
        "min_ess_tail": float(race["ess_tail"].min()),
    }
    for model in set(race["trend"].dropna("model", how="all").indexes["model"]) - {"AFNS"}:
        trend = race["trend"].sel(model=model)
        numbers[f"trend_sd_{ids[model]}"] = float(trend.mean("batch").std(ddof=1))
        spread = trend.std("quarter", ddof=1).std(ddof=1)
        numbers[f"trend_sd_{ids[model]}_mcse"] = float(spread) / race.sizes["batch"] ** 0.5
    return numbers


def _rmsfe(rows: pd.DataFrame) -> pd.DataFrame:
    """Maturities and horizons by models."""
    each = rows[rows["maturity"] != ALL_MATURITIES]
    return each.pivot(index=["maturity", "horizon"], columns="model", values="rmsfe")


def _at_each_maturity(rmsfe: pd.DataFrame) -> dict[str, float]:
    """Those that must hold in every row. The one about all five models needs all five."""
    horizon, numbers = rmsfe.index.get_level_values("horizon"), dict[str, float]()
    if 20 in horizon:
        numbers["fafns_within_120bp_at_20q"] = bool(rmsfe.loc[horizon == 20, "F-AFNS"].max() <= 120)
    if set(RACE) <= set(rmsfe) and horizon.max() >= 4:
        numbers["fafns_best_from_4q"] = bool((rmsfe[horizon >= 4].idxmin(axis=1) == "F-AFNS").all())
    return numbers


def _errors_grow(mean: pd.DataFrame) -> dict[str, float]:
    """Of the four alternatives, from each horizon (row) to the next."""
    if not set(RACE) <= set(mean) or len(mean) < 2:
        return {}
    growth = mean.drop(columns="F-AFNS").diff().dropna()
    return {"alternative_errors_grow": bool((growth > 0).all(axis=None))}


def race_statements(rows: pd.DataFrame) -> dict[str, float]:
    """From the scores of one period."""
    rmsfe = _rmsfe(rows)
    mean = rmsfe.groupby("horizon").mean()
    ours = mean["F-AFNS"]
    worst, longest = ours.idxmax(), ours.index.max()
    pooled = rows[(rows["model"] == "F-AFNS") & (rows["maturity"] == ALL_MATURITIES)]
    pooled = pooled.set_index("horizon")
    numbers = {
        "fafns_lead_significant": bool(
            ((ours < mean["Random walk"]) & (pooled["p_vs_random_walk"] < 0.05)).any()
        ),
        "longest_horizon": longest,
        "longest_horizon_forecasts": pooled.loc[longest, "forecasts"],
        "fafns_worst_horizon": worst,
        "fafns_errors_hump": bool(
            ours.index.min() < worst < longest
            and ours.loc[:worst].is_monotonic_increasing
            and ours.loc[worst:].is_monotonic_decreasing
        ),
    }
    if "MY-AFNS" in mean:
        numbers["fafns_beats_myafns"] = bool((ours < mean["MY-AFNS"]).all())
    return numbers | _at_each_maturity(rmsfe) | _errors_grow(mean)


def race_readings(rows: pd.DataFrame, race: xr.Dataset) -> dict[str, float]:
    """The statements under other plain readings of section 5.4."""
    mean = _rmsfe(rows).groupby("horizon").mean()
    ends = mean[mean.index.isin([4, mean.index.max()])]
    numbers = point("on_average", _at_each_maturity(mean)) | point("overall", _errors_grow(ends))

    errors = race["batches"].mean("batch") - race["actual"].where(~race["after"])
    complete = race["actual"].notnull().any("maturity") & ~race["after"]
    errors = errors.sel(model=list(mean), origin=complete.all("horizon"))
    if errors.size:
        same = rmsfe_of(errors).to_series().unstack("model").drop(ALL_MATURITIES, level="maturity")
        found = _at_each_maturity(same) | _errors_grow(same.groupby("horizon").mean())
        numbers |= point("same_origins", found)
    return numbers
