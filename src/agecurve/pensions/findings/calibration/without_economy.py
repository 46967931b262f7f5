"""The joint model's demography alone, for origins at which its economy could not be estimated."""

from functools import cached_property

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.pensions.scenarios import correlations
from agecurve.pensions.scenarios.factor_paths import simulate_factors
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.population_paths import simulate_population
from agecurve.pensions.scenarios.simulation import BLOCK, streams
from agecurve.pensions.scenarios.variables import labelled


class WithoutEconomy(Model):
    """A model whose `estimates` of productivity, wages and term factors may be empty.

    Nothing in the population depends on them, so it has the law that it has in the joint model.
    """

    def __post_init__(self) -> None:
        """A model's checks are of the economy, or of stored estimates."""

    @cached_property
    def processes(self) -> dict[str, xr.Dataset]:
        return {name: fit for name, fit in super().processes.items() if name != "productivity"}

    @cached_property
    def lead_in(self) -> int:
        return max(self.first_year - 1 - self.last_known(fit) for fit in self.processes.values())

    @cached_property
    def shock_correlation(self) -> pd.DataFrame:
        pairs = correlations.pairwise_correlations(correlations.shock_table(self.processes))
        return pd.DataFrame(
            correlations.positive_definite(pairs.to_numpy()), pairs.index, pairs.columns
        )


def population_scenarios(model: Model, years: int, seed: int) -> xr.Dataset:
    """The demographic variables of one block of scenarios."""
    for_factors, for_population, *_ = streams(seed, 0)
    paths = simulate_factors(model, years, BLOCK, for_factors)
    drawn = simulate_population(model, paths, years, for_population)
    by_scenario = {name: np.swapaxes(values, 0, 1) for name, values in drawn.items()}
    calendar = range(model.first_year, model.first_year + years)
    return labelled(by_scenario, range(BLOCK), calendar, [], list(model.sexes))
