"""Checks of a scenario set's people: are they as noisy as they have been, and can they be?"""

import numpy as np
import xarray as xr

from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.variables import both_sexes
from agecurve.pensions.validation.checks import Check

PEOPLE = {"female": "women", "male": "men", None: "both sexes"}
INFANTS = {"female": "girls", "male": "boys", None: "both sexes"}
NOISE_YEARS = 30  # later, equation (8) raises the volatility on purpose
MOST_RATIO = 1.5  # of a simulated figure to the observed one, or the other way round
HIGHEST_DEPENDENCY = 200.0  # percent
POPULATION_RATIO = 4.0  # to that year's median, or the other way round
MOST_EXTREME = 1.0  # percent of the scenarios


def extreme(scenarios: xr.Dataset) -> xr.DataArray:
    """Whether each scenario ever has two old people for one of working age, or a population that
    is over four times that year's median or under a quarter of it."""
    people = both_sexes(scenarios, ["population"])["population"]
    middle = people.median("scenario")
    far = (people > POPULATION_RATIO * middle) | (POPULATION_RATIO * people < middle)
    return (far | (scenarios["dependency_ratio"] > HIGHEST_DEPENDENCY)).any("year")


def extreme_numbers(scenarios: xr.Dataset) -> dict[str, float]:
    """How many scenarios there are, how many are `extreme`, and the highest dependency ratio."""
    return {
        "scenarios": float(scenarios.sizes["scenario"]),
        "extreme_scenarios": float(extreme(scenarios).sum()),
        "highest_dependency_ratio": float(scenarios["dependency_ratio"].max()),
    }


def demographic_checks(scenarios: xr.Dataset, model: Model) -> list[Check]:
    """Each sex's noise and infant mortality over its history's, and the share that is `extreme`.

    Estimates that do not record their history, as those of earlier releases, have only the last.
    """
    checks, within = [], (1 / MOST_RATIO, MOST_RATIO)
    for lives in model.lives:
        if "observed_change_sd_65" not in lives.country:
            continue
        whose, infants = PEOPLE[lives.sex], INFANTS[lives.sex]
        at_65 = scenarios["period_life_expectancy_65"].isel(year=slice(NOISE_YEARS + 1))
        changes = np.diff(at_65.sel(sex=lives.sex) if lives.sex else at_65, axis=1)
        first = lives.central_periods(range(model.first_year, model.first_year + 1))[0, 0]
        checks += [
            Check(
                f"mortality_noise_{whose.replace(' ', '_')}",
                f"Life expectancy's noise, {whose}, ratio to the past",
                changes.std() / float(lives.country["observed_change_sd_65"]),
                *within,
            ),
            Check(
                f"infant_mortality_{infants.replace(' ', '_')}",
                f"Infant mortality, {infants}, ratio to the last 5 years",
                first / float(lives.country["observed_infant_rate"]),
                *within,
            ),
        ]
    share = 100 * float(extreme(scenarios).mean())
    label = "Scenarios with an extreme population, percent"
    return [*checks, Check("extreme_scenarios_percent", label, share, 0.0, MOST_EXTREME)]
