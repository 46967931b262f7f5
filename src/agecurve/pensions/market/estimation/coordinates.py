"""The 24 unbounded numbers over which the likelihood is maximised. Each gives a stable market.

Rotating X changes nothing that can be observed, so one rotation is chosen: that which makes
M = K + Λ_1 lower triangular. (The paper chooses it by K, of which the data say far less.)
Every stable K is (I / 2 + ω J) Σ⁻¹, where Σ is the long-run covariance of X and J a quarter turn.
The first four numbers are the `Targets`, so that a target is met by holding its number fixed.
"""

from dataclasses import asdict, replace
from typing import Any, NamedTuple

import numpy as np
from scipy.linalg import orthogonal_procrustes, schur

from agecurve.common.arrays import Array
from agecurve.pensions.market.estimation.targets import LONG, Targets, long_run
from agecurve.pensions.market.returns import stationary_covariance
from agecurve.pensions.market.start_curve import MATCHED
from agecurve.pensions.market.term_structure import (
    NUMPY,
    Algebra,
    Market,
    Parameters,
    bond_coefficients,
    yield_coefficients,
)

PERCENT = 0.01  # the unit of rates and their loadings, so that all numbers are of a size
TURN = np.array([[0.0, 1.0], [-1.0, 0.0]])


class Decoded(NamedTuple):
    """A market, with what its likelihood needs beside it."""

    market: Parameters
    noise: float  # the s.d. of each yield's error
    stationary: Array  # Σ
    level: Array  # of the yields at the maturities asked for
    loadings: Array


def decode(numbers: Array, maturities: Array, algebra: Algebra = NUMPY) -> Decoded:
    """The market that 24 `numbers` stand for, and its yields at `maturities`, in years.

    In order, the numbers are:

    - 100 ln(1 + geometric mean) of cash, inflation and stocks (3);
    - the log of the 10-year yield's long-run s.d. in percent (1);
    - ln M_11, M_21 and ln M_22 (3);
    - δ_1R (2), δ_1π (2) and the first three of σ_Π (3), in percent;
    - 10 σ_S (4), and Λ_0 (2);
    - L_21 and ln L_22, where L is the Cholesky factor of Σ / Σ_11, and then ω (3);
    - the log of the yields' error s.d. in percent (1).

    The result is in fractions. Its yields are level + loadings @ X, with the loadings as
    (maturity, factor). The maturities must be positive.
    """
    xp = algebra.xp
    means, sd, pull, rate, expected, prices, stocks, risk, shape, noise = xp.split(
        numbers, np.cumsum([3, 1, 3, 2, 2, 3, 4, 2, 3])
    )
    cash, inflation, growth = PERCENT * means
    pull = xp.array([[xp.exp(pull[0]), 0.0], [pull[1], xp.exp(pull[2])]])
    prices, stocks = xp.append(PERCENT * prices, 0.0), 10 * PERCENT * stocks
    neutral = Parameters(
        mean_reversion=pull,
        short_rate=cash,
        short_rate_loadings=PERCENT * rate,
        inflation=inflation + prices @ prices / 2,
        inflation_loadings=PERCENT * expected,
        inflation_volatility=prices,
        equity_premium=growth - cash + stocks @ stocks / 2,
        stock_volatility=stocks,
        price_of_risk=risk,
        price_of_risk_loadings=np.zeros((2, 2)),
    )
    years = xp.append(maturities, LONG)
    a, b = bond_coefficients(neutral, years, algebra)
    level, loadings = -a / years, -b / years[:, None]

    root = xp.array([[1.0, 0.0], [shape[0], xp.exp(shape[1])]])
    size = (PERCENT * xp.exp(sd[0])) ** 2 / xp.square(loadings[-1] @ root).sum()
    stationary = size * root @ root.T
    inverse = TURN @ stationary @ TURN.T / (size * root[1, 1]) ** 2
    reversion = (np.eye(2) / 2 + shape[2] * TURN) @ inverse
    market = replace(neutral, mean_reversion=reversion, price_of_risk_loadings=pull - reversion)
    return Decoded(market, PERCENT * xp.exp(noise[0]), stationary, level[:-1], loadings[:-1])


def encode(market: Market, noise: float) -> Array:
    """The numbers of a market whose M has real eigenvalues, and of the yields' error s.d."""
    middle = np.trace(market.risk_neutral_reversion) / 2
    turn = schur(market.risk_neutral_reversion.T, sort=lambda root: root < middle)[1]
    market = _rotated(market, turn)
    pull, stationary = market.risk_neutral_reversion, stationary_covariance(market)
    root = np.linalg.cholesky(stationary / stationary[0, 0])
    return np.hstack(
        [
            of_targets(Targets(**long_run(market))),
            [np.log(pull[0, 0]), pull[1, 0], np.log(pull[1, 1])],
            np.divide(market.short_rate_loadings, PERCENT),
            np.divide(market.inflation_loadings, PERCENT),
            np.divide(market.inflation_volatility, PERCENT)[:3],
            np.divide(market.stock_volatility, 10 * PERCENT),
            np.asarray(market.price_of_risk),
            [
                root[1, 0],
                np.log(root[1, 1]),
                (np.asarray(market.mean_reversion) @ stationary)[0, 1],
            ],
            np.log(noise / PERCENT),
        ]
    )


def of_targets(targets: Targets) -> Array:
    """The first four numbers, with NaN where there is no target."""
    *means, sd = np.array(targets, dtype=float)
    return np.append(np.log1p(means) / PERCENT, np.log(sd / PERCENT))


def roots(numbers: Array) -> Array:
    """The eigenvalues of M, which are on its diagonal."""
    return np.exp(numbers[[4, 6]])


def noise_of(numbers: Array) -> float:
    """The s.d. of each yield's error, as a fraction."""
    return float(PERCENT * np.exp(numbers[-1]))


def market_of(numbers: Array) -> Market:
    """The market, rotated so that its factors move the curve as nearly as Table 1's as can be."""
    market = Market(**asdict(decode(numbers, np.empty(0)).market))
    ours, papers = (yield_coefficients(each, MATCHED)[1] for each in (market, Market()))
    return _rotated(market, orthogonal_procrustes(ours, papers)[0])


def _rotated(market: Market, turn: Array) -> Market:
    """The same market in the factors turn' X."""
    vectors = ["short_rate_loadings", "inflation_loadings", "price_of_risk"]
    vectors += ["inflation_volatility", "stock_volatility"]
    old = {name: np.asarray(value) for name, value in asdict(market).items()}
    new: dict[str, Any] = {name: np.append(old[name][:2] @ turn, old[name][2:]) for name in vectors}
    new |= {name: turn.T @ old[name] @ turn for name in old if old[name].ndim == 2}
    return replace(market, **new)
