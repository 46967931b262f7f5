"""The forecast race's numbers, and what section 5.4 says of Figure 14."""

from collections.abc import Mapping

import pandas as pd
import xarray as xr

from agecurve.common.yield_models import ALL_MATURITIES, NO_LOOK_AHEAD, RACE, RIVALS


def race_numbers(
    scores: pd.DataFrame, race: xr.Dataset, ids: Mapping[str, str]
) -> dict[str, float]:
    """All of them, from `scores.score` and `race.line_up`. `ids` name the models by label."""
    numbers = _score_numbers(scores, ids) | _sampler_numbers(race, ids)
    numbers["variants_not_estimated"] = len(scores.attrs["not_estimated"])
    for period, ending in ("sample", ""), (NO_LOOK_AHEAD, f"__{NO_LOOK_AHEAD}"):
        rows = scores[(scores["period"] == period) & scores["model"].isin(RACE)]
        if not rows.empty:
            numbers |= {id + ending: found for id, found in race_statements(rows).items()}
    return dict(sorted(numbers.items()))


def _score_numbers(scores: pd.DataFrame, ids: Mapping[str, str]) -> dict[str, float]:
    """Mean RMSFE by period, horizon and model."""
    numbers = {}
    for row in scores[scores["maturity"] == ALL_MATURITIES].itertuples():
        period = "" if row.period == "sample" else f"_{row.period}"
        id = f"rmsfe{period}_{row.horizon}q_{ids[row.model]}"
        numbers[id] = row.rmsfe
        if row.model not in RIVALS:
            numbers[f"{id}_mcse"] = row.rmsfe_mcse
    return numbers


def _sampler_numbers(race: xr.Dataset, ids: Mapping[str, str]) -> dict[str, float]:
    """The worst diagnostics, and the s.d. of each trend."""
    numbers = {
        "max_rhat": float(race["rhat"].max()),
        "min_ess_bulk": float(race["ess_bulk"].min()),
        "min_ess_tail": float(race["ess_tail"].min()),
    }
    for model in set(race.indexes["model"]) - {"AFNS", *RIVALS}:  # those with a trend
        trend = race["trend"].sel(model=model)
        numbers[f"trend_sd_{ids[model]}"] = float(trend.mean("batch").std(ddof=1))
        spread = trend.std("quarter", ddof=1).std(ddof=1)
        numbers[f"trend_sd_{ids[model]}_mcse"] = float(spread) / race.sizes["batch"] ** 0.5
    return numbers


def race_statements(rows: pd.DataFrame) -> dict[str, float]:
    """From the scores of one period. Those about all five models need all five."""
    rmsfe = rows.pivot(index=["maturity", "horizon"], columns="model", values="rmsfe")
    mean, each = rmsfe.loc[ALL_MATURITIES], rmsfe.drop(ALL_MATURITIES)
    horizon, ours = each.index.get_level_values("horizon"), mean["F-AFNS"]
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
    if 20 in ours.index:
        numbers["fafns_within_120bp_at_20q"] = bool(each.loc[horizon == 20, "F-AFNS"].max() <= 120)
    if set(RACE) <= set(rmsfe):
        growth = mean.drop(columns="F-AFNS").diff().dropna()
        numbers |= {
            "fafns_best_from_4q": bool((each[horizon >= 4].idxmin(axis=1) == "F-AFNS").all()),
            "alternative_errors_grow": bool((growth > 0).all(axis=None)),
            "fafns_beats_myafns": bool((ours < mean["MY-AFNS"]).all()),
        }
    return numbers
