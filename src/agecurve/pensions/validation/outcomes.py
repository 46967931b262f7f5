"""The variables of a scenario set that the validation describes."""

import xarray as xr

from agecurve.pensions.scenarios.economy_paths import yield_curves
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.variables import both_sexes
from agecurve.pensions.validation.statistics import YIELDS

OVER_THE_YEAR = (
    *("inflation", "nominal_wage_growth", "real_wage_growth"),
    *("cash_return", "bond_return", "stock_return"),
    *("period_life_expectancy_65", "total_fertility"),
)
ON_1_JANUARY = ("population", "dependency_ratio")


def outcomes(scenarios: xr.Dataset, model: Model) -> xr.Dataset:
    """By `scenario` and `horizon`: what happens in the h-th year, and what stands at its end.

    The population is in millions. The set's last year has no end, and is left out.
    """
    flows = both_sexes(scenarios, OVER_THE_YEAR).isel(year=slice(-1))
    stocks = both_sexes(scenarios, ON_1_JANUARY).isel(year=slice(1, None))
    found = {name: x.to_numpy() for part in (flows, stocks) for name, x in part.items()}
    found["population"] = found["population"] / 1e6
    factors = scenarios["term_factors"].to_numpy().swapaxes(0, 1)
    for name, maturity in YIELDS.items():
        found[name] = yield_curves(model, factors, [maturity])[1:, :, 0].T
    found["real_yield_10y"] = yield_curves(model, factors, [10.0], real=True)[1:, :, 0].T
    return xr.Dataset(
        {name: (("scenario", "horizon"), values) for name, values in found.items()},
        {"horizon": range(1, len(factors))},
    )
