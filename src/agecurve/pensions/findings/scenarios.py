"""What the paper shows and states of its scenarios. Variables are read one at a time."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import xarray as xr

from agecurve.demography.life_tables import life_expectancy
from agecurve.pensions.findings.monte_carlo import band_width, correlation, with_error
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_year import PENSION_AGE

QUANTILES = (0.025, 0.16, 0.5, 0.84, 0.975)
ANNUITIES = ("annuity", "annuity_longevity_only", "annuity_interest_only")
ANNUITY_YEARS_AHEAD = 25
POINTS = 1000


def summarise(scenarios: xr.Dataset, model: Model) -> xr.DataTree:
    """Groups `bands` (quantiles by year), `history`, `annuity` and `sample` (of the last year)."""
    bands = {
        name: _bands(variable)
        for name, variable in scenarios.data_vars.items()
        if variable.ndim == 2
    }
    sample = scenarios[["productivity_growth", "real_wage_growth"]]
    tree = xr.DataTree.from_dict(
        {
            "bands": xr.Dataset(bands),
            "history": _history(model),
            "annuity": _annuity(scenarios),
            "sample": sample.isel(scenario=slice(POINTS), year=-1, drop=True).compute(),
        }
    )
    tree.attrs = {
        "country": model.country,
        "scenarios": scenarios.sizes["scenario"],
        "wage_correlation": float(model.estimates.wages["productivity_correlation"]),
        "wage_years": model.estimates.wages["shock_year"].to_numpy()[[0, -1]],
    }
    return tree


def _bands(variable: xr.DataArray) -> xr.DataArray:
    """Quantiles by year. NumPy sorts much faster than it selects."""
    ordered = np.sort(np.ascontiguousarray(variable.to_numpy().T))
    places = np.array(QUANTILES) * (variable.sizes["scenario"] - 1)
    below, above = (ordered[:, rounded(places).astype(int)] for rounded in (np.floor, np.ceil))
    coordinates = {"quantile": list(QUANTILES), "year": variable["year"]}
    quantiles = below + (above - below) * (places % 1)
    return xr.DataArray(quantiles.T, coordinates, attrs=variable.attrs)


def _history(model: Model) -> xr.Dataset:
    """The past of the simulated variables; for mortality, as fitted."""
    fits, mortality = model.estimates, model.mortality
    group, country = fits.group_mortality, fits.country_mortality
    fertility, migration, productivity = fits.fertility, fits.migration, fits.productivity
    modelled = mortality.modelled(group["factor"].to_numpy(), country["factor"].to_numpy())
    rates = mortality.closed(modelled)
    series = {
        "period_life_expectancy_0": group["factor"].copy(data=life_expectancy(rates)),
        "death_rate_65": group["factor"].copy(data=100 * rates[:, PENSION_AGE]),
        "total_fertility": fertility["factor"] + fertility["intercept"].sum(),
        "net_migration": migration["factor"] + migration["intercept"].sum(),
        "productivity_growth": productivity["observed"].sel(country=model.country, drop=True),
    }
    return xr.merge([values.rename(name) for name, values in series.items()], join="outer")


def _annuity(scenarios: xr.Dataset) -> xr.Dataset:
    """The annuity's s.d. by year and source of risk, and its distribution in one year."""
    shown = min(ANNUITY_YEARS_AHEAD, scenarios.sizes["year"] - 1)
    values = {name: scenarios[name].isel(year=shown).to_numpy() for name in ANNUITIES}
    low, high = np.quantile(np.concatenate(list(values.values())), [0.001, 0.999])
    edges = np.linspace(low, high, 81)
    counts = np.array([np.histogram(each, edges)[0] for each in values.values()])
    return xr.Dataset(
        {
            "sd": (("risk", "year"), [scenarios[name].std("scenario") for name in ANNUITIES]),
            "density": (("risk", "value"), counts / scenarios.sizes["scenario"] / np.diff(edges)),
            "shown_year": int(scenarios["year"][shown]),
        },
        {"risk": list(ANNUITIES), "year": scenarios["year"], "value": (edges[1:] + edges[:-1]) / 2},
    )


def scenario_numbers(scenarios: xr.Dataset, model: Model) -> dict[str, float]:
    """The numbers that the text gives of the scenarios, each with its Monte Carlo error.

    A level is a median, and a width is that of the central 95%. Life expectancy is in years,
    population in millions, fertility in births per woman and the death rate in percent. A number
    whose year lies outside the horizon is left out.

    Args:
        scenarios: The scenario set, by (scenario, year).
        model: The model that it was drawn from.
    """
    years = scenarios["year"].to_numpy()
    numbers: dict[str, float] = {}
    quoted: list[tuple[str, Callable[..., Any], str, int, float]] = [
        ("life_expectancy_2060", np.median, "period_life_expectancy_0", 2060, 1),
        ("life_expectancy_width_2100", band_width, "period_life_expectancy_0", 2100, 1),
        ("death_rate_65_width_2063", band_width, "death_rate_65", 2063, 1),
        ("population_2050", np.median, "population", 2050, 1e-6),
        ("population_2050_low", partial(np.quantile, q=0.025), "population", 2050, 1e-6),
        ("population_2050_high", partial(np.quantile, q=0.975), "population", 2050, 1e-6),
        ("population_2100", np.median, "population", 2100, 1e-6),
        ("population_width_2100", band_width, "population", 2100, 1e-6),
        ("fertility_long_run", np.median, "total_fertility", years[-1], 1),
        ("fertility_width_2100", band_width, "total_fertility", 2100, 1),
    ]
    for name, statistic, variable, year, scale in quoted:
        if year in years:
            numbers |= with_error(name, statistic, scale * scenarios[variable].sel(year=year))

    numbers |= wage_numbers(scenarios, model)
    barren = (scenarios["total_fertility"] <= 0).any("year")
    numbers |= with_error("share_reaching_zero_fertility", np.mean, barren)
    widths = [
        [band_width(scenarios[name][:, year].to_numpy()) for year in (len(years) // 4, -1)]
        for name in ("period_life_expectancy_0", "death_rate_65")
    ]
    numbers["mortality_bands_widen"] = all(early < last for early, last in widths)
    first, last = scenarios["total_fertility"].isel(year=[0, -1]).median("scenario").to_numpy()
    anchor = float(model.estimates.fertility["intercept"].sum())
    numbers["fertility_rises_towards_anchor"] = first < last and abs(last - anchor) < anchor - first

    if {2030, 2100} <= set(years):
        path = scenarios["population"].sel(year=[2030, 2040, 2050, 2065, 2100]).median("scenario")
        median = path.to_series()
        numbers |= {
            "population_rises_to_2040": model.population.sum() < median[2030] < median[2040],
            "population_stable_2040_2065": np.ptp(median.loc[2040:2065]) < 0.02 * median[2040],
            "population_rises_after_2065": median[2100] > median[2065],
        }
    return {name: float(value) for name, value in numbers.items()}


def wage_numbers(scenarios: xr.Dataset, model: Model) -> dict[str, float]:
    """What section 3 says of Figure 21: productivity (15) and real wages (17) in the long run.

    Means are over the second half of the horizon. The simulated correlation of the two counts as
    observed if their Fisher transforms lie within one standard error, 1 / √(T - 3), on T years.

    Args:
        scenarios: `productivity_growth` and `real_wage_growth` by (scenario, year), in percent.
        model: Its wage equation gives the observed correlation.
    """
    paths = [scenarios[name].to_numpy() for name in ("productivity_growth", "real_wage_growth")]
    productivity, wages = (path[:, scenarios.sizes["year"] // 2 :] for path in paths)
    of_productivity, of_wages = (correlation(*path[:, -2:].T) for path in paths)
    numbers = with_error("productivity_long_run", np.mean, productivity.mean(axis=1))
    numbers |= with_error("wage_long_run", np.mean, wages.mean(axis=1))
    numbers |= with_error("productivity_above_3", np.mean, (productivity > 3).mean(axis=1))
    numbers |= with_error(
        "productivity_wage_correlation", correlation, productivity[:, -1], wages[:, -1]
    )
    fit = model.estimates.wages
    both = [numbers["productivity_wage_correlation"], float(fit["productivity_correlation"])]
    standard_errors = np.ptp(np.arctanh(both)) * np.sqrt(fit.sizes["shock_year"] - 3)
    return numbers | {
        "productivity_above_3_rare": float(numbers["productivity_above_3"] < 0.1),
        "wage_correlation_as_observed": float(standard_errors < 1),
        "wages_more_persistent": float(of_wages > of_productivity),
    }
