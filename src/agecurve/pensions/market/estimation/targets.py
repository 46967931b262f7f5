"""The four long-run figures that fifty years of data say little about, and that a user may set."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from agecurve.pensions.market.returns import long_run_statistics, stationary_covariance
from agecurve.pensions.market.start_curve import directions
from agecurve.pensions.market.term_structure import Market, yield_coefficients

LONG = 10.0  # years: the maturity of `yield_sd`


class Targets(NamedTuple):
    """In fractions a year, or None for no target. The first three are geometric means."""

    cash: float | None = None
    inflation: float | None = None
    stocks: float | None = None
    yield_sd: float | None = None  # of the 10-year yield in the long run

    @property
    def given(self) -> dict[str, float]:
        return {name: value for name, value in self._asdict().items() if value is not None}


def long_run(market: Market) -> dict[str, float]:
    """The market's own value of each of the `Targets`, in fractions a year.

    The geometric means are those of `long_run_statistics`. `yield_sd` is √(b' Σ b), where
    b = -B(10) / 10 and Σ is the long-run covariance of the factors.
    """
    means = long_run_statistics(market)["geometric_mean"]
    loadings = yield_coefficients(market, LONG)[1][0]
    return {
        "cash": means["cash_return"],
        "inflation": means["inflation"],
        "stocks": means["stock_return"],
        "yield_sd": np.sqrt(loadings @ stationary_covariance(market) @ loadings),
    }


def moved(market: Market, cash: float, inflation: float, stocks: float, yield_sd: float) -> Market:
    """The market with these targets, and the same volatilities and bond prices as before.

    Those are what data pin down. The factors' mean moves along the slow eigenvector of
    M = K + Λ_1, which lifts the whole mean curve. K is scaled, and Λ_1 keeps M as it was.
    """
    rate, pull = np.log1p(cash), market.risk_neutral_reversion
    centre = (rate - market.short_rate) * directions(market)[0]
    reversion = np.multiply(market.mean_reversion, (long_run(market)["yield_sd"] / yield_sd) ** 2)
    return replace(
        market,
        mean_reversion=reversion,
        short_rate=rate,
        inflation=np.log1p(inflation) + np.square(market.inflation_volatility).sum() / 2,
        equity_premium=np.log1p(stocks) - rate + np.square(market.stock_volatility).sum() / 2,
        price_of_risk=market.price_of_risk + pull @ centre,
        price_of_risk_loadings=pull - reversion,
    )
