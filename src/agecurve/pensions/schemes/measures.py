"""How good a cohort's flows are. Returns and replacement rates are fractions, by scenario."""

from functools import reduce

import numpy as np

from agecurve.common.array_ops import total
from agecurve.common.arrays import Array
from agecurve.errors import ConvergenceError
from agecurve.pensions.schemes.careers import Career
from agecurve.pensions.schemes.contracts.interface import Flows

NEWTON_STEPS = 50


def internal_return(career: Career, flows: Flows, opening: float = 0.0) -> Array:
    """The r with Σ l_a (pension_a - contribution_a) exp(-r (a - first age)) = `opening`.

    The log of the ratio of the two present values is nearly linear in r, so Newton's method on it
    takes a few steps.
    """
    got = career.survivors * career.retired * flows.pension
    paid = career.survivors * (1 - career.retired) * flows.contribution
    paid[0] += opening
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
        "Choose other cohorts, or a model in which the population does not die out."
    )


def net_value(career: Career, flows: Flows, opening: float = 0.0) -> Array:
    """Σ l_a D_a (pension_a - contribution_a - gains_a) - `opening`, with D the discount at cash.

    Its mean over risk-neutral scenarios is the market value, in the first year, of the contract to
    one member who is alive then, or who enters later. The gains add nothing to that mean.
    """
    net = career.retired * (flows.pension + flows.contribution) - flows.contribution - flows.gains
    return total(career.survivors.T, career.discount.T, net.T) - opening


def replacement_rate(career: Career, flows: Flows) -> Array:
    """pension_a / wage_a at the first age a of the career with any time in retirement.

    For a cohort that is already retired, that is its age in the first year. The pension is that of
    a whole year, and the result is a fraction for each scenario.
    """
    first = (career.retired > 0).argmax(axis=0)[None]
    return np.take_along_axis(flows.pension / career.wage, first, axis=0)[0]


def utility_weights(career: Career, impatience: float) -> Array:
    """Survival times time in retirement, discounted; from the first pension age on.

    weight_j = l_j · retired_j · exp(-impatience · j), where j counts the years since that age and
    `impatience` is a fraction a year. The result is (age, scenario).
    """
    weights = (career.survivors * career.retired)[career.working_years :]
    return weights * np.exp(-impatience * np.arange(len(weights)))[:, None]


def total_utility(pension: Array, weights: Array, risk_aversion: float) -> Array:
    """Σ_a weight_a · u(pension_a) for each scenario, with u(c) = c^(1 - γ), or ln c at γ = 1.

    u is not divided by 1 - γ, so that a lower total is better if γ > 1. Compare plans by their
    `certainty_equivalent`.

    Args:
        pension: c as (age, scenario), a year. Only the last ages, those of `weights`, count.
        weights: The `utility_weights`, as (age, scenario).
        risk_aversion: γ, the relative risk aversion.
    """
    paid = pension[-len(weights) :]
    if risk_aversion < 2 or risk_aversion % 1:
        utility = np.log(paid) if risk_aversion == 1 else paid ** (1 - risk_aversion)
    else:  # a product takes a fraction of the time of a power
        utility = 1 / reduce(np.multiply, [paid] * int(risk_aversion - 1))
    return total(weights.T, utility.T)


def certainty_equivalent(mean_utility: Array, risk_aversion: float) -> Array:
    """The constant pension whose u is `mean_utility`.

    c = U^(1 / (1 - γ)), or exp(U) at γ = 1, where γ is the relative `risk_aversion` and U the
    weighted mean of the u of `total_utility`. It is in the unit of the pensions.
    """
    return np.exp(mean_utility) if risk_aversion == 1 else mean_utility ** (1 / (1 - risk_aversion))


def jackknife(utility: Array, weight: Array, risk_aversion: float) -> tuple[Array, Array]:
    """The certainty equivalent, and its values with each scenario (the last axis) left out.

    The Monte Carlo error of any function of certainty equivalents is `jackknife_error` of that
    function of the second. Unlike the delta method's, it grows without limit as a single scenario
    comes to decide the result.
    """

    def others(terms: Array) -> Array:
        """Sums from both ends: the total less a term that dwarfs the rest would be noise."""
        sums = np.zeros_like(terms)
        sums[..., 1:] = terms[..., :-1].cumsum(axis=-1)
        sums[..., :-1] += terms[..., :0:-1].cumsum(axis=-1)[..., ::-1]
        return sums

    whole = certainty_equivalent(utility.sum(axis=-1) / weight.sum(axis=-1), risk_aversion)
    return whole, certainty_equivalent(others(utility) / others(weight), risk_aversion)


def jackknife_error(left_out: Array) -> Array:
    """The standard error √((n - 1) / n · Σ_i (θ_i - mean θ)²) of an estimate, in its own unit.

    The last axis of `left_out` holds θ_i, the estimate without scenario i, for all n scenarios.
    """
    return np.sqrt((left_out.shape[-1] - 1) * left_out.var(axis=-1))


def ranks(equivalents: Array, left_out: Array) -> Array:
    """For each plan (the first axis), 1 plus the number of plans that are clearly better.

    Clearly is by more than twice the error of the difference, on the same scenarios.
    """
    beats = [
        equivalent - equivalents > 2 * jackknife_error(own - left_out) + 1e-12
        for equivalent, own in zip(equivalents, left_out, strict=True)
    ]
    return 1 + np.sum(beats, axis=0)
