"""The paper's further simulations. They reuse the random numbers of the main scenario set."""

from collections.abc import Mapping

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.common.trials import other_seeds
from agecurve.pensions.findings.monte_carlo import band_width, correlation, with_error
from agecurve.pensions.findings.variants import YEARS, simulate_variants
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels.death_rates import LAST_AGE
from agecurve.pensions.submodels.dynamics import estimates

SCENARIOS = 2000  # as in section 5.3

Results = tuple[xr.Dataset, dict[str, float]]


def side_runs(model: Model, scenarios: int, seed: int, un: Mapping[str, float]) -> Results:
    """The data of Figures 4 and 23, and the numbers that the text gives of the further runs.

    Those runs have half the migration, or the classical setting of (7), without parameter
    uncertainty or the growing volatility (8). A band counts as like the UN's within a factor 1.5.

    Args:
        model: The estimated model.
        scenarios: How many to draw; section 5.3 has 2,000.
        seed: That of the main scenario set, so that the runs share its random numbers.
        un: From `united_nations.un_numbers`; may be empty.
    """
    baseline = simulate_variants(model, scenarios, seed)
    points, numbers = _productivity_and_demography(baseline)
    lines, closure = _closure(model, baseline)
    half, whole = (baseline["classical"].sel(after=years).to_numpy() for years in (50, 100))
    numbers |= closure | with_error("classical_width_after_100", band_width, whole)
    numbers["classical_band_shrinks"] = band_width(whole) < band_width(half)
    if 2100 in baseline["year"]:
        halved = baseline["half_migration"]
        numbers |= with_error("population_2100_half_migration", np.median, halved / 1e6)
        if "un_population_2100" in un:
            gap = numbers["population_2100_half_migration"] / un["un_population_2100"] - 1
            numbers["half_migration_close_to_un"] = abs(gap) < 0.05
        for name, variable, scale in [
            ("life_expectancy", "period_life_expectancy_0", 1),
            ("fertility", "total_fertility", 1),
            ("population", "population", 1e-6),
        ]:
            if theirs := un.get(f"un_{name}_width_2100"):
                ours = scale * band_width(baseline[variable].sel(year=2100).to_numpy())
                numbers[f"{name}_band_like_un"] = 1 / 1.5 < ours / theirs < 1.5
    return points.merge(lines), {name: float(value) for name, value in numbers.items()}


def _after(run: xr.Dataset, years: int) -> xr.Dataset:
    """The state on 1 January after so many years, with the productivity `growth` until then."""
    end = int(run["year"][0]) + years
    growth = run["productivity_growth"].sel(year=slice(end - 1)).sum("year", skipna=False)
    life = run["period_life_expectancy_0"].sel(year=end - 1, drop=True)
    return run[["population", "dependency_ratio"]].sel(year=end).assign(growth=growth, life=life)


def growth_correlations(run: xr.Dataset) -> dict[str, float]:
    """Section 5.3: how cumulative productivity growth correlates with the population at its end.

    Growth is the sum of the yearly log growth rates (15) over 50 or 100 years. It is set against
    the population, life expectancy and the dependency ratio, across scenarios.

    Args:
        run: From `variants.simulate_variants`.
    """
    half, whole = _after(run, 50), _after(run, 100)
    early, late = ((end["growth"], end["dependency_ratio"]) for end in (half, whole))
    numbers: dict[str, float] = {}
    for name, pair in {
        "population_correlation_50": (half["growth"], half["population"]),
        "life_expectancy_correlation_50": (half["growth"], half["life"]),
        "dependency_correlation_50": early,
        "dependency_correlation_100": late,
    }.items():
        numbers |= with_error(f"productivity_{name}", correlation, *pair)

    def change(growth: Array, ratio: Array, later_growth: Array, later_ratio: Array) -> float:
        return correlation(later_growth, later_ratio) - correlation(growth, ratio)

    return numbers | with_error("productivity_dependency_correlation_change", change, *early, *late)


def _productivity_and_demography(run: xr.Dataset) -> Results:
    """Figure 23, and what section 5.3 says of it."""
    half = _after(run, 50)
    growth, numbers = half["growth"].to_numpy(), growth_correlations(run)
    numbers |= other_seeds("seeds", numbers)
    numbers |= with_error("productivity_below_zero", np.mean, growth <= 0)
    numbers |= with_error("productivity_above_130", np.mean, growth >= 130)
    low, high = numbers["productivity_below_zero"], numbers["productivity_above_130"]
    numbers["productivity_tails_alike"] = abs(low - high) <= 2 * np.sqrt((low + high) / len(growth))
    with_life = numbers["productivity_life_expectancy_correlation_50"]
    numbers["productivity_life_expectancy_weakly_positive"] = 0 < with_life < 0.3
    points = {
        "cumulative_productivity_growth": ("scenario", growth),
        "population": ("scenario", half["population"].to_numpy()),
        "population_year": int(half["year"]),
    }
    return xr.Dataset(points), numbers


def _closure(model: Model, run: xr.Dataset) -> Results:
    """Figure 4: Kannisto's line turns over time, so that the oldest die sooner than before."""
    mortality = model.mortality
    group, country = model.estimates.group_mortality, model.estimates.country_mortality

    def logits(common: Array, own: Array) -> Array:
        rates = mortality.closed(mortality.modelled(common, own)).clip(max=1 - 1e-12)
        return np.log(rates / (1 - rates))

    ahead = np.arange(1, YEARS + 1, 25)
    central = logits(
        float(group["factor"][-1]) + estimates(group).drift * ahead,
        float(country["factor"][-1]) * estimates(country).persistence ** ahead,
    )
    common, own = (run[f"{name}_mortality_factor"].to_numpy() for name in ("group", "country"))
    first, last = (logits(common[:, year], own[:, year])[:, -1] for year in (0, -1))
    improving = np.flatnonzero(central[-1] <= central[0])
    numbers = {
        "closure_last_improving_age": float(improving.max(initial=0)),
        "closure_rates_mostly_rise": float(np.mean(last > first) > 0.5),
    }
    lines = xr.Dataset(
        {
            "logit_rate": (("year", "age"), central),
            "closure_ages": ("end", list(model.closure_ages)),
        },
        {"year": int(group["year"][-1]) + ahead, "age": np.arange(LAST_AGE + 1)},
    )
    return lines, numbers
