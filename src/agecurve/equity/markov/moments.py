"""Means and standard deviations under the stationary distribution: Tables 4, 5, 6 and 10.

The paper averages over a simulated history. Here the stationary distribution is computed, as
weights on the grid's nodes, so the moments carry no Monte Carlo error.
"""

from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from agecurve.common.arrays import Array
from agecurve.equity.certain.lifecycle import STAGE_YEARS, price_earnings
from agecurve.equity.markov.cohort import Cohort, live
from agecurve.equity.markov.economy import BOND, EQUITY, Economy, Index
from agecurve.equity.markov.newton import successors
from agecurve.equity.markov.solver import Equilibrium
from agecurve.errors import ConvergenceError

TYPES = ("unrestricted", "restricted")
COHORTS = ("large", "small")  # who is young in each pyramid
MAX_PERIODS = 5000
NO_RISK = 1e-5  # percent a year: a standard deviation below this is rounding error


class Moments(NamedTuple):
    """An equilibrium in five tables. A column `x_sd` is the standard deviation of `x`.

    `states` has a row for each pyramid and shock, and `pyramids` one for each pyramid: `price`;
    `pe`, half the price over the yearly dividend; `rate`, `equity_return` and `premium` in percent
    a year; and `sharpe`, the premium over its standard deviation. `ages` has a row for each
    pyramid, age and type: their `cohort` and `number`, and the `consumption` and the values of
    `equity` and `bond` of one of them. `portfolios` gives those values shock by shock. `cohorts`
    has a row for each cohort and type: expected lifetime `utility`, and its `equivalent` in steady
    consumption.
    """

    states: pd.DataFrame
    pyramids: pd.DataFrame
    ages: pd.DataFrame
    portfolios: pd.DataFrame
    cohorts: pd.DataFrame


def stationary_weights(equilibrium: Equilibrium) -> Array:
    """Node weights that give the stationary mean of any interpolant; they sum to 1 by pyramid.

    Interpolation makes E[f(next state)] a linear map P of f's values at the nodes. The weights
    solve w = wP, so they are a quadrature rule, and some may be negative.
    """
    economy, grid = equilibrium.economy, equilibrium.grid
    exogenous, _ = grid.nodes
    arrival = grid.stencil(*successors(exogenous, equilibrium.policy)).sparse().T
    pyramid = exogenous // economy.shocks
    weights = 1 / np.bincount(pyramid)[pyramid]
    for _ in range(MAX_PERIODS):
        previous, weights = weights, arrival @ np.outer(weights, economy.probabilities).ravel()
        weights /= np.bincount(pyramid, weights)[pyramid]
        change = np.abs(weights - previous).sum()
        if change < 1e-12:
            return weights
    raise ConvergenceError(f"the distribution of states does not settle: residual {change:.1e}")


def moments(equilibrium: Equilibrium) -> Moments:
    """The means and standard deviations of Tables 4, 5, 6 and 10, in the stationary distribution.

    A 20-year gross return R is shown as 100 (R^(1/20) - 1), in percent a year. The premium is that
    of equity less that of the bond. Prices, holdings and consumption are in goods.

    Args:
        equilibrium: From `solver.solve`.
    """
    economy = equilibrium.economy
    exogenous, state = equilibrium.grid.nodes
    pyramid, shock = np.divmod(exogenous, economy.shocks)
    weights = stationary_weights(equilibrium)
    life = live(equilibrium, exogenous, state)
    by_pyramid = [weights * (pyramid == k) for k in (0, 1)]

    returns = 100 * (life.young_returns ** (1 / STAGE_YEARS) - 1)
    prices = {
        "price": life.prices[:, EQUITY],
        "pe": price_earnings(
            life.prices[:, EQUITY], np.take(economy.dividends, shock), STAGE_YEARS
        ),
        "rate": returns[..., BOND],
        "equity_return": returns[..., EQUITY],
        "premium": returns[..., EQUITY] - returns[..., BOND],
    }
    states = [
        {"pyramid": k + 1, "state": s + 1} | _describe(economy, given * (shock == s), prices)
        for k, given in enumerate(by_pyramid)
        for s in range(economy.shocks)
    ]
    pyramids = [
        {"pyramid": k + 1} | _describe(economy, given, prices) for k, given in enumerate(by_pyramid)
    ]
    return Moments(
        _with_sharpe(pd.DataFrame(states)),
        _with_sharpe(pd.DataFrame(pyramids)),
        _ages(economy, life, by_pyramid),
        _portfolios(economy, life, by_pyramid, shock),
        _cohorts(economy, life, by_pyramid),
    )


def _with_sharpe(prices: pd.DataFrame) -> pd.DataFrame:
    risk = prices["premium_sd"]
    return prices.assign(sharpe=prices["premium"] / risk.where(risk > NO_RISK))


def _mean(economy: Economy, weights: Array, values: Array) -> float:
    """The mean over nodes, and over the later shocks on any further axes."""
    while values.ndim > 1:
        values = values @ economy.probabilities
    return float(weights @ values / weights.sum())


def _describe(economy: Economy, weights: Array, quantities: dict[str, Array]) -> dict[str, float]:
    row = {}
    for name, values in quantities.items():
        row[name] = _mean(economy, weights, values)
        variance = _mean(economy, weights, (values - row[name]) ** 2)
        row[f"{name}_sd"] = max(variance, 0.0) ** 0.5
    return row


def _types(economy: Economy) -> tuple[str, ...]:
    return TYPES[:1] if economy.case == "A" else TYPES


def _ages(economy: Economy, life: Cohort, by_pyramid: list[Array]) -> pd.DataFrame:
    stages = {
        "young": (life.young_consumption, life.young_holdings),
        "middle": (life.middle_consumption, life.middle_holdings),
        "retired": (life.retired_consumption, np.zeros_like(life.young_holdings)),
    }
    rows = []
    for pyramid in (0, 1):
        for periods_lived, (age, (consumption, holdings)) in enumerate(stages.items()):
            born = (pyramid + periods_lived) % 2
            for kind, name in enumerate(_types(economy)):
                quantities = {
                    "consumption": consumption[..., kind],
                    "equity": holdings[..., kind, EQUITY],
                    "bond": holdings[..., kind, BOND],
                }
                number = economy.young[born] * economy.type_shares[kind]
                rows.append(
                    {"pyramid": pyramid + 1, "age": age, "type": name, "number": number}
                    | _describe(economy, by_pyramid[born], quantities)
                    | {"cohort": COHORTS[born]}
                )
    return pd.DataFrame(rows)


def _portfolios(
    economy: Economy, life: Cohort, by_pyramid: list[Array], shock: Index
) -> pd.DataFrame:
    rows = []
    for k, s in product((0, 1), range(economy.shocks)):
        for age, weights, holdings in (
            ("young", by_pyramid[k] * (shock == s), life.young_holdings),
            ("middle", by_pyramid[1 - k], life.middle_holdings[:, s]),
        ):
            means = np.average(holdings, axis=0, weights=weights)
            for name, (bond, equity) in zip(_types(economy), means, strict=False):
                rows.append((k + 1, s + 1, age, name, equity, bond))
    return pd.DataFrame(rows, columns=["pyramid", "state", "age", "type", "equity", "bond"])


def _cohorts(economy: Economy, life: Cohort, by_pyramid: list[Array]) -> pd.DataFrame:
    """Equation (1) before the shock of youth is known, with u = log c when α is 1."""
    power, discounts = 1 - economy.risk_aversion, economy.discount ** np.arange(3)
    stream = (life.young_consumption, life.middle_consumption, life.retired_consumption)
    rows = []
    for cohort, weights in zip(COHORTS, by_pyramid, strict=True):
        for kind, name in enumerate(_types(economy)):
            felicity = [
                _mean(economy, weights, (c**power / power if power else np.log(c))[..., kind])
                for c in stream
            ]
            utility = float(discounts @ felicity)
            level = utility / discounts.sum()
            equivalent = (power * level) ** (1 / power) if power else np.exp(level)
            rows.append(
                {"cohort": cohort, "type": name, "utility": utility, "equivalent": equivalent}
            )
    return pd.DataFrame(rows)
