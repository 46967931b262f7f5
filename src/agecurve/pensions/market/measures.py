"""The market year by year, under the real-world or the risk-neutral measure.

Real-world scenarios say what may happen. In risk-neutral ones every asset is expected to earn the
short rate, so the mean of a payment, discounted at the scenario's own return on cash, is its price.
"""

from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from agecurve.common.arrays import Array
from agecurve.pensions.market.returns import RETURNS, AnnualStep, annual_step
from agecurve.pensions.market.start_curve import Shift
from agecurve.pensions.market.term_structure import Market, bond_coefficients, in_real_terms

Measure = Literal["real_world", "risk_neutral"]


class Law(NamedTuple):
    """X_t - centre[t] takes the same `step` each year, and year t's log returns gain `added[t]`."""

    step: AnnualStep
    centre: Array  # (date, factor), with one more date than there are years
    added: Array  # (year, return in the order of `RETURNS`)

    def paths(self, start: Array, normals: Array) -> tuple[Array, Array]:
        """The factors (date, factor, scenario) and the log returns (year, return, scenario).

        `start` is (factor, scenario), and `normals` are (year, 6, scenario). Zeros give the means.
        """
        outcomes = self.step.mean[:, None] + self.step.root @ normals
        centred = np.empty((len(normals) + 1, 2, normals.shape[-1]))
        centred[0] = start - self.centre[0, :, None]
        for t, outcome in enumerate(outcomes):
            outcome += self.step.transition @ centred[t]
            centred[t + 1] = outcome[:2]
        return centred + self.centre[..., None], outcomes[:, 2:] + self.added[..., None]


def law(shift: Shift, measure: Measure, years: int) -> Law:
    """The exact law of so many `years` of the market that `shift` has fitted to its curve.

        (X_{t+1} - c_{t+1}, log returns - added_t) = mean + transition (X_t - c_t) + root z_t

    Under the real-world `measure`, the centre c is zero, and returns gain what `shift` adds to
    the short rate, to the bond portfolio's premium and to inflation. Under the risk-neutral one,
    c_t = -(K + Λ_1)⁻¹ Λ_0 + u(t), and every asset gains g(t + 1) - g(t), with the u and g of
    `start_curve`. Log returns are fractions.
    """
    market, dates = shift.market, np.arange(years + 1.0)
    gap = shift.gap(dates)
    if measure == "real_world":
        cash = shift.in_cash * gap
        premium = shift.risk_prices(dates) @ bond_coefficients(market, market.bond_maturity)[1][0]
        step, centre = annual_step(market), np.zeros((years + 1, 2))
        totals = {"inflation": shift.inflation.total(dates), "bond_return": cash + premium}
    else:
        neutral, mean = _without_premia(market)
        step, centre, cash = annual_step(neutral), mean + shift.offset(dates), gap
        totals = {"inflation": gap - shift.real_gap(dates)}
    return Law(step, centre, np.diff([totals.get(name, cash) for name in RETURNS]).T)


def _without_premia(market: Market) -> tuple[Market, Array]:
    """The risk-neutral market, whose factors are X less their mean μ = -(K + Λ_1)⁻¹ Λ_0, and μ.

    Prices grow at π - σ_Π' Λ, which is the nominal short rate less the real one.
    """
    mean = -np.linalg.solve(market.risk_neutral_reversion, np.asarray(market.price_of_risk))
    real = in_real_terms(market)
    loadings = np.subtract(market.short_rate_loadings, real.short_rate_loadings)
    neutral = replace(
        market,
        mean_reversion=market.risk_neutral_reversion,
        short_rate=market.short_rate + mean @ np.asarray(market.short_rate_loadings),
        inflation=market.short_rate - real.short_rate + mean @ loadings,
        inflation_loadings=loadings,
        equity_premium=0.0,
        price_of_risk=np.zeros(2),
        price_of_risk_loadings=np.zeros((2, 2)),
    )
    return neutral, mean
