"""What the study finds in each of several countries, and how far they agree."""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from agecurve.common.samples import MIN_ORIGINS, PAPER_SAMPLE
from agecurve.common.yield_models import ALL_MATURITIES, RIVALS, model_id
from agecurve.yields.forecasts.scores import score
from agecurve.yields.model.basis import age_basis, basis_of, panel_regressors
from agecurve.yields.model.regression import least_squares
from agecurve.yields.model.units import BASIS_POINT, ONE_PERCENT
from agecurve.yields.sampling.draws import BATCHES, from_tree, with_mcse

PERIODS = {"sample": "", "after": "after_"}  # and what each puts in an id


def race_by_period(race: xr.Dataset, step: int, end: str = PAPER_SAMPLE[1]) -> xr.Dataset:
    """Scores over all maturities, for outcomes up to `end` and after it.

    Countries' own samples end at different dates, and the later years are harder for F-AFNS
    everywhere. A cell with fewer than `MIN_ORIGINS` forecasts is NaN.
    """
    origins = race.indexes["origin"].to_period("Q")
    after = np.transpose([origins + int(ahead) > end for ahead in race["horizon"]])
    scores = score(race.assign(after=(("origin", "horizon"), after)), step)
    kept = scores["model"].isin(["F-AFNS", *RIVALS]) & (scores["maturity"] == ALL_MATURITIES)
    cells = scores[kept].set_index(["period", "model", "horizon"])
    found = cells[["rmsfe", "rmsfe_mcse", "p_vs_random_walk", "forecasts"]].to_xarray()
    return found.where(found["forecasts"] >= MIN_ORIGINS).reindex(period=list(PERIODS))


def country_summary(
    step: int, panel: xr.Dataset, fafns: xr.DataTree, trend: xr.Dataset, race: xr.Dataset
) -> xr.Dataset:
    """One country's impact function, trend, fit and race, from the study's stored results."""
    kappa, draws = int(fafns["posterior"].attrs["kappa"]), from_tree(fafns)
    yields, regressors = panel["yields"].to_numpy(), panel_regressors(panel, "F-AFNS", kappa)
    residuals = yields - regressors @ least_squares(yields, regressors).coefficients

    def medians(rows: slice) -> dict[str, float]:
        decay, noise = np.median(draws.decay[rows]), np.median(draws.noise[rows])
        return {"decay": float(decay), "noise_bp": float(noise) / BASIS_POINT}

    functions = age_basis(trend.sizes["age"], kappa, basis_of(panel)) / ONE_PERCENT
    batches = [functions @ part.mean(axis=1) for part in np.array_split(draws.impact, BATCHES, 1)]
    return xr.Dataset(
        {
            "impact": trend["impact"],
            "impact_batches": (("batch", "age"), batches),
            "trend": trend["trend"].sel(quarter=panel["quarter"]),
            "yields": panel["yields"],
            **race_by_period(race, step),
        },
        attrs={
            "country": panel.attrs["country"],
            "first_origin": str(race.indexes["origin"].to_period("Q").min()),
            "kappa": kappa,
            "r2": 1 - np.nanvar(residuals) / np.nanvar(yields),  # of (4.2) by least squares
            **with_mcse(medians, len(draws.decay)),
        },
    )


def country_numbers(summaries: Mapping[str, xr.Dataset]) -> dict[str, float]:
    """Each country's numbers as `curves_<country>_...`, and the comparison as `curves_...`."""
    numbers: dict[str, float] = {}
    for country, summary in summaries.items():
        own = {name: value for name, value in summary.attrs.items() if not isinstance(value, str)}
        for (period, model, horizon), rmsfe in summary["rmsfe"].to_series().dropna().items():
            own[id := f"rmsfe_{PERIODS[period]}{horizon}q_{model_id(model)}"] = rmsfe
            if model not in RIVALS:
                own[f"{id}_mcse"] = float(summary["rmsfe_mcse"].loc[period, model, horizon])
        numbers |= {f"curves_{country.lower()}_{name}": value for name, value in own.items()}
    impacts = np.array([summary["impact_batches"] for summary in summaries.values()])

    def related(rows: slice) -> dict[str, float]:
        pairs = np.corrcoef(impacts[:, rows].mean(axis=1))[np.triu_indices(len(impacts), 1)]
        return {
            "curves_impact_correlation_least": pairs.min(),
            "curves_impact_correlation_most": pairs.max(),
        }

    horizon = min(int(summary["horizon"].max()) for summary in summaries.values())
    return numbers | {
        "curves_countries": len(summaries),
        **with_mcse(related, BATCHES),
        "curves_horizon": horizon,
    }
