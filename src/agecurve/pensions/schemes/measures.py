"""How good a cohort's flows are. Returns and replacement rates are fractions, by scenario."""

from functools import reduce

import numpy as np

from agecurve.common.arrays import Array
from agecurve.errors import ConvergenceError
from agecurve.pensions.schemes.careers import Career, Flows

NEWTON_STEPS = 50


def internal_return(career: Career, flows: Flows) -> Array:
    """The r with Σ l_a (pension_a - contribution_a) exp(-r (a - entry age)) = 0.

    The log of the ratio of the two present values is nearly linear in r, so Newton's method on it
    takes a few steps.
    """
    got = career.survivors * career.retired * flows.pension
    paid = career.survivors * (1 - career.retired) * flows.contribution
    years, rate = np.arange(len(got), dtype=float), np.zeros(got.shape[1])
    moments = np.array([np.ones_like(years), years])
    for _ in range(NEWTON_STEPS):
        discount = np.exp(np.outer(-years, rate))
        (gain, gain_years), (cost, cost_years) = (moments @ (x * discount) for x in (got, paid))
        step = np.log(gain / cost) / (gain_years / gain - cost_years / cost)
        rate += step
        if np.abs(step).max() < 1e-9:
            return rate
    raise ConvergenceError(
        "A cohort has no internal return in some scenario: it pays nothing, or gets nothing. "
        "Choose earlier cohorts, or a model in which the population does not die out."
    )


def replacement_rate(career: Career, flows: Flows) -> Array:
    """The first pension over that year's wage."""
    first = (career.retired > 0).argmax(axis=0)[None]
    return np.take_along_axis(flows.pension / career.wage, first, axis=0)[0]


def utility_weights(career: Career, impatience: float) -> Array:
    """Survival times time in retirement, discounted; from the first pension age on."""
    weights = (career.survivors * career.retired)[career.ages.pension - career.ages.entry :]
    return weights * np.exp(-impatience * np.arange(len(weights)))[:, None]


def total_utility(pension: Array, weights: Array, risk_aversion: float) -> float:
    """Σ weight · u(pension) over ages and scenarios, with u(c) = c^(1 - γ), or ln c at γ = 1."""
    paid = pension[-len(weights) :]
    if risk_aversion < 2 or risk_aversion % 1:
        utility = np.log(paid) if risk_aversion == 1 else paid ** (1 - risk_aversion)
    else:  # a product takes a fraction of the time of a power
        utility = 1 / reduce(np.multiply, [paid] * int(risk_aversion - 1))
    return float(np.vdot(weights, utility))


def certainty_equivalent(mean_utility: Array, risk_aversion: float) -> Array:
    """The constant pension whose u is `mean_utility`."""
    return np.exp(mean_utility) if risk_aversion == 1 else mean_utility ** (1 / (1 - risk_aversion))
