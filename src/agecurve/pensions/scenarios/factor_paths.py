"""Joint paths of the common factors, for one block of scenarios."""

from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.scenarios.model import SHOCKS, Model
from agecurve.pensions.submodels import dynamics
from agecurve.pensions.submodels.dynamics import Parameters

FACTORS = ("group_mortality", "country_mortality", "fertility", "migration", "productivity")


class FactorPaths(NamedTuple):
    """Years run down the rows and end with the last simulated one; scenarios are in columns."""

    factors: dict[str, Array]  # each from the start of its sample
    parameters: dict[str, Parameters]
    shocks: dict[str, Array]  # standardised, from the start of the lead-in


def correlated_shocks(model: Model, years: int, count: int, rng: np.random.Generator) -> Array:
    """Standard normal shocks with the correlations of Table 3, as (year, shock, scenario)."""
    return np.linalg.cholesky(model.correlation) @ rng.standard_normal((years, len(SHOCKS), count))


def simulate_factors(model: Model, years: int, count: int, rng: np.random.Generator) -> FactorPaths:
    """Draw each scenario's parameters, then its shocks, and continue the five factors."""
    fits = {name: getattr(model.estimates, name) for name in FACTORS}
    parameters = {}
    for name, fit in fits.items():
        normals = rng.standard_normal((count, fit.sizes["parameter"]))
        parameters[name] = dynamics.draw_parameters(fit, model.parameter_uncertainty * normals)

    drawn = correlated_shocks(model, model.lead_in + years, count, rng)
    shocks = {name: drawn[:, row] for row, name in enumerate(SHOCKS)}
    factors = {}
    for name, fit in fits.items():
        known = model.last_known(fit)
        ahead = model.first_year + years - 1 - known
        amplification = model.amplification if name == "group_mortality" else 0.0
        factors[name] = dynamics.continue_factor(
            fit, parameters[name], shocks[name][-ahead:], known, amplification
        )
    return FactorPaths(factors, parameters, shocks)
