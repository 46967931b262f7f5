"""Joint paths of the common factors, for one block of scenarios."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels import dynamics
from agecurve.pensions.submodels.dynamics import Parameters


class FactorPaths(NamedTuple):
    """Years run down the rows and end with the last simulated one; scenarios are in columns."""

    factors: dict[str, Array]  # each from the start of its sample
    parameters: dict[str, Parameters]
    shocks: dict[str, Array]  # standardised, from the start of the lead-in


def correlated_shocks(model: Model, years: int, count: int, rng: np.random.Generator) -> Array:
    """Standard normal shocks with the correlations of Table 3, as (year, shock, scenario).

    Each of the `years` and `count` scenarios has its own L z, where z ~ N(0, I) and L L' is
    `model.shock_correlation`. The shocks are in the order of that table.
    """
    root = np.linalg.cholesky(model.shock_correlation)
    return root @ rng.standard_normal((years, len(root), count))


def simulate_factors(model: Model, years: int, count: int, rng: np.random.Generator) -> FactorPaths:
    """Draw each scenario's parameters, then its shocks, and continue (3), (4), (10), (13), (16).

    Each factor follows x_t = drift + ρ x_(t-1) + η_t + θ η_(t-1), or has more lags if it is
    calibrated: see `dynamics`. The shocks η of one year are correlated across factors. A path is
    (year, scenario) for `count` scenarios, in its submodel's unit. It holds the factor's history,
    and runs through the last of `years` years from the model's first.
    """
    parameters = _draw_parameters(model, count, rng)
    drawn = correlated_shocks(model, model.lead_in + years, count, rng)
    shocks = {name: drawn[:, row] for row, name in enumerate(model.shock_correlation)}
    amplified = {lives.group_factor for lives in model.lives}
    factors = {}
    for name, fit in model.processes.items():
        known = model.last_known(fit)
        ahead = model.first_year + years - 1 - known
        amplification = model.amplification if name in amplified else 0.0
        factors[name] = dynamics.continue_factor(
            fit, parameters[name], shocks[name][-ahead:], known, amplification
        )
    return FactorPaths(factors, parameters, shocks)


def _draw_parameters(model: Model, count: int, rng: np.random.Generator) -> dict[str, Parameters]:
    """Appendix A. Where the sexes' shocks correlate at r, so do the errors in their estimates.

    That is r for the drift and the persistence, and r² for the volatility.
    """
    fits = model.processes
    normals = {n: rng.standard_normal((count, fit.sizes["parameter"])) for n, fit in fits.items()}
    for women, men in pairwise(model.lives):
        for hers, his in zip(women.factors, men.factors, strict=True):
            r = model.shock_correlation.at[hers, his]
            shared = np.where(fits[his]["parameter"] == "volatility", np.square(r), r)
            normals[his] = shared * normals[hers] + np.sqrt(1 - shared**2) * normals[his]
    return {
        name: dynamics.draw_parameters(fit, normals[name], model.parameter_uncertainty)
        for name, fit in fits.items()
    }
