"""Today's market: its estimates beside the paper's Table 1, and what its validation found."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.pensions.market.estimation.quantities import elements, statistics
from agecurve.pensions.market.estimation.record import (
    basis,
    fit_name,
    is_fitted_to,
    likelihood_ratio,
)
from agecurve.pensions.market.estimation.targets import Targets
from agecurve.pensions.market.term_structure import Market


def market_estimates(record: xr.Dataset, market: Market, targets: Targets | None) -> xr.Dataset:
    """`value` and `error` by `quantity` and `fit`: `table_1`, `paper`, `free`, and `used`.

    The last is the scenarios' `market`, which was estimated for `targets` or else given. The
    attribute `used` says `estimated`, `moved`, `free_moved` or `given`. If the record has a fit to
    just these targets, two more attributes test them.
    """
    errors = record["error"].rename(shown="fit")  # which not every fit has
    shown = record[["value", "log_likelihood", "last_year"]].assign(error=errors)
    fits = {"table_1": _of(Market())}
    fits |= {
        name: shown.sel(fit=name, drop=True) for name in ("paper", "free") if name in shown.fit
    }
    fits["used"], how, test = _of(market), "given", (np.nan, np.nan)
    if targets is not None:
        how = "moved" if basis(record, targets) == fit_name(targets) else "free_moved"
        if is_fitted_to(record, targets):
            test = likelihood_ratio(record, targets)
            if how == "moved":
                fits["used"], how = shown.sel(fit=fit_name(targets), drop=True), "estimated"
    joined = xr.concat(list(fits.values()), pd.Index(list(fits), name="fit"), join="outer")
    return joined.reindex(quantity=record["quantity"]).assign_attrs(
        used=how, first_year=int(record["first_year"]), likelihood_ratio=test[0], p_value=test[1]
    )


def estimate_numbers(estimates: xr.Dataset) -> dict[str, float]:
    """The figures that no rotation changes, and the likelihood-ratio test of the targets."""
    prefixes = {"used": "market", "free": "market_free", "paper": "market_2014"}
    figures = estimates["value"].sel(quantity=[*statistics(Market()), "noise_bp"])
    numbers = {
        f"{prefixes[fit]}_{quantity}": value
        for (fit, quantity), value in figures.transpose("fit", ...).to_series().dropna().items()
        if fit in prefixes
    }
    if "log_likelihood" in estimates:
        reached = estimates["log_likelihood"].to_series().dropna()
        numbers |= {f"{prefixes[fit]}_log_likelihood": value for fit, value in reached.items()}
    numbers |= {f"targets_{n}": estimates.attrs[n] for n in ("likelihood_ratio", "p_value")}
    return {name: float(value) for name, value in numbers.items() if np.isfinite(value)}


def validation_numbers(validation: xr.DataTree) -> dict[str, float]:
    """Each check's value, how many there are and fail, and the first year's growth in percent."""
    checks = validation["checks"].to_dataset().to_dataframe()
    numbers = {f"check_{id}": value for id, value in checks["value"].items()}
    numbers |= {"checks": len(checks), "failed_checks": (checks["passed"] == 0).sum()}
    first = validation["scenarios"].to_dataset()["figures"].sel(horizon=1, statistic="mean")
    for name in ("inflation", "nominal_wage_growth"):
        numbers[f"first_year_{name}"] = first.sel(variable=name)
    return {name: float(value) for name, value in numbers.items() if np.isfinite(value)}


def _of(market: Market) -> xr.Dataset:
    values = pd.Series(statistics(market) | elements(market)).rename_axis("quantity")
    return xr.Dataset({"value": values, "error": np.nan * values})
