"""Validate a scenario set: its figures beside targets, history and the central bank's."""

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.pensions.market.estimation.targets import Targets, long_run
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.simulation import market_scenarios
from agecurve.pensions.validation import market_checks
from agecurve.pensions.validation.checks import Check
from agecurve.pensions.validation.martingales import martingale_errors
from agecurve.pensions.validation.outcomes import outcomes
from agecurve.pensions.validation.statistics import HORIZONS, describe

NEUTRAL_SCENARIOS = 5000  # of the martingale test; with few, its errors are far from normal


def validate(
    scenarios: xr.Dataset,
    model: Model,
    seed: int,
    references: Mapping[str, xr.Dataset],
    further: Iterable[Check] = (),
    wanted: Targets | None = None,
) -> xr.DataTree:
    """Groups `scenarios`, `targets`, `history`, `central_bank`, `martingales` and `checks`.

    `references` may hold the fits `market`, `recent_growth` and `central_bank`. The targets are
    those `wanted`, and else the market's own long-run figures. The attribute `warnings` has a line
    for each failed check, among which are the `further` ones.
    """
    drawn = outcomes(scenarios, model)
    targets = long_run(model.market) | (wanted.given if wanted else {})
    neutral = model.under("risk_neutral")
    paths = market_scenarios(neutral, NEUTRAL_SCENARIOS, max(HORIZONS) + 1, seed)
    errors = martingale_errors(neutral, paths, HORIZONS)

    checks = list(market_checks.curve_checks(scenarios, model))
    checks += market_checks.martingale_checks(errors)
    if model.measure == "real_world":
        checks += market_checks.target_checks(drawn, targets)
        checks += market_checks.negative_yield_checks(drawn)
        if "recent_growth" in references:
            seen = references["recent_growth"]["outcome"].to_series().to_dict()
            checks += market_checks.first_year_checks(drawn, seen, model.first_year)
    checks += further

    rows = pd.DataFrame(checks).assign(passed=[int(check.passed) for check in checks])
    tree = xr.DataTree.from_dict(
        {
            "scenarios": _figures(drawn),
            "targets": _targets(targets),
            "history": _history(references),
            "central_bank": references.get("central_bank"),
            "martingales": errors,
            "checks": rows.set_index("id").to_xarray(),
        }
    )
    tree.attrs = {
        "scenarios": scenarios.sizes["scenario"],
        "neutral_scenarios": NEUTRAL_SCENARIOS,
        "measure": model.measure,
        "warnings": "\n".join(check.failure for check in checks if not check.passed),
    }
    return tree


def _figures(drawn: xr.Dataset) -> xr.Dataset:
    horizons = pd.Index([h for h in HORIZONS if h in drawn["horizon"]], name="horizon")
    each = (drawn.sel(horizon=h, drop=True).map(describe).to_dataarray() for h in horizons)
    return xr.concat(list(each), horizons).to_dataset(name="figures")


def _targets(targets: Mapping[str, float]) -> xr.Dataset:
    """In the scenarios' own unit: continuously compounded percent."""
    figures = {(v, "mean"): np.log1p(targets[name]) for name, v in market_checks.MEANS.items()}
    figures["yield_10y", "sd"] = targets["yield_sd"]
    series = 100 * pd.Series(figures).rename_axis(["variable", "statistic"])
    return series.to_xarray().to_dataset(name="figures")


def _history(references: Mapping[str, xr.Dataset]) -> xr.Dataset:
    """Of two histories of inflation, that from which the market was estimated."""
    found = [fit[["history", "years"]] for fit in references.values() if "history" in fit]
    if not found:
        return xr.Dataset()
    return xr.concat(found, "variable").drop_duplicates("variable").rename(history="figures")
