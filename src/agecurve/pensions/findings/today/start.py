"""Where a scenario set starts: its people, its life expectancies and its curve."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.pensions.findings.monte_carlo import with_error
from agecurve.pensions.market.measures import law
from agecurve.pensions.market.returns import RETURNS
from agecurve.pensions.market.term_structure import yields
from agecurve.pensions.scenarios.economy_paths import yield_curves
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.variables import both_sexes
from agecurve.pensions.submodels.death_rates import LAST_AGE

QUOTED_YEAR = 2025  # for which the Dutch actuaries print life expectancies
LATER_YEAR = 2060
PEOPLE = {"female": "women", "male": "men"}
MEASURES = [f"{kind}_life_expectancy_{age}" for kind in ("period", "cohort") for age in (0, 65)]


def death_probabilities(model: Model, years: int) -> pd.DataFrame:
    """The best estimate of q = 1 - exp(-m), until the last cohort born in `years` has died.

    The factors follow their expected path at the point estimates, without residuals.
    """
    calendar = range(model.first_year, model.first_year + years + LAST_AGE)
    rates = xr.DataArray(
        [lives.central_periods(calendar) for lives in model.lives],
        {
            "sex": [lives.sex or "both" for lives in model.lives],
            "year": calendar,
            "age": range(LAST_AGE + 1),
        },
    )
    probabilities = rates.copy(data=-np.expm1(-rates.to_numpy())).transpose("sex", "age", "year")
    return probabilities.to_series().reset_index(name="death_probability")


def life_expectancies(scenarios: xr.Dataset) -> xr.Dataset:
    """Each measure's draws by sex, in `QUOTED_YEAR` or the nearest year of the set."""
    draws = scenarios[MEASURES].sel(year=QUOTED_YEAR, method="nearest").compute()
    return draws if "sex" in draws.dims else draws.expand_dims(sex=["both"])


def start_curves(model: Model) -> xr.Dataset:
    """The first year's curves by maturity, in percent."""
    given = model.start_curve
    maturities = np.arange(1.0, 101) if given is None else given.maturities
    (factors,) = model.expected_term_factors(1)
    curves = {
        "nominal": yield_curves(model, factors[None, None], maturities)[0, 0],
        "real": yield_curves(model, factors[None, None], maturities, real=True)[0, 0],
        "unshifted": 100 * yields(model.market, factors, maturities),
    }
    if given is not None:
        curves["observed"] = 100 * given.yields
    return xr.Dataset({n: ("maturity", y) for n, y in curves.items()}, {"maturity": maturities})


def mean_returns(scenarios: xr.Dataset, model: Model) -> xr.Dataset:
    """The expected log returns by year, and the part of them that is a `shift`, in percent."""
    years = scenarios.sizes["year"]
    first, calm = model.expected_term_factors(1).T, np.zeros((years, 6, 1))
    means = law(model.shift, model.measure, years).paths(first, calm)[1][..., 0]
    names = [name.removesuffix("_return") for name in RETURNS]
    frame = pd.DataFrame(means, scenarios["year"].to_index(), names)
    return xr.Dataset(100 * frame.assign(shift=model.shift.mean(np.arange(years), [1.0])[:, 0]))


def start_numbers(scenarios: xr.Dataset, model: Model) -> dict[str, float]:
    """Populations are in millions, yields and returns in percent, and the rest medians."""
    first = both_sexes(scenarios.isel(year=0), ["period_life_expectancy_65", "population"])
    factors = scenarios["term_factors"].isel(year=[0]).to_numpy().swapaxes(0, 1)
    numbers: dict[str, Any] = {
        "start_year": model.first_year,
        "start_population": first["population"].median() / 1e6,
        "start_yield_30y": np.median(yield_curves(model, factors, [30.0])),
        "start_real_yield_30y": np.median(yield_curves(model, factors, [30.0], real=True)),
        **with_error("life_expectancy_65_start", np.median, first["period_life_expectancy_65"]),
    }
    if (given := model.start_curve) is not None:
        errors = yield_curves(model, factors[:, :1], given.maturities) - 100 * given.yields
        numbers["max_start_curve_error_bp"] = 100 * np.abs(errors).max()
    if QUOTED_YEAR in scenarios["year"] and model.sexes:
        for name, draws in life_expectancies(scenarios).items():
            for sex, people in PEOPLE.items():
                id = f"{name}_{people}_{QUOTED_YEAR}"
                numbers |= with_error(id, np.median, draws.sel(sex=sex))
    if LATER_YEAR in scenarios["year"]:
        later = both_sexes(scenarios.sel(year=LATER_YEAR), ["population", "dependency_ratio"])
        numbers |= with_error(f"population_{LATER_YEAR}", np.median, later["population"] / 1e6)
        fertility = scenarios["total_fertility"].sel(year=LATER_YEAR)
        numbers |= with_error(f"total_fertility_{LATER_YEAR}", np.median, fertility)
        ratio = later["dependency_ratio"]
        numbers |= with_error(f"dependency_ratio_{LATER_YEAR}", np.median, ratio)
        numbers |= _later_market(scenarios.sel(year=slice(LATER_YEAR)), model)
        if given is not None:
            shift = model.shift.mean([LATER_YEAR - model.first_year], [1.0])
            numbers[f"return_shift_{LATER_YEAR}"] = 100 * shift.item()
    return {name: float(value) for name, value in numbers.items()}


def _later_market(scenarios: xr.Dataset, model: Model) -> dict[str, Any]:
    """Means over the scenarios in their last year, and the percentage of negative yields."""
    factors = scenarios["term_factors"].to_numpy().swapaxes(0, 1)
    long = yield_curves(model, factors, [10.0])[-1, :, 0]
    draws = {f"mean_{name}": scenarios[name].isel(year=-1).to_numpy() for name in RETURNS}
    draws |= {"mean_yield_10y": long, "negative_yield_10y": 100.0 * (long < 0)}
    numbers: dict[str, Any] = {}
    for name, values in draws.items():
        numbers |= with_error(f"{name}_{LATER_YEAR}", np.mean, values)
    return numbers
