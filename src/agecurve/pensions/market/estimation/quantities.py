"""What is reported of a market: its parameters one by one, and figures that no rotation changes."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

import numpy as np

from agecurve.pensions.market.estimation.targets import LONG, long_run
from agecurve.pensions.market.term_structure import Market, Parameters, yield_coefficients

BOND = 5.0  # years: the maturity of `bond_premium`


def elements(market: Parameters) -> dict[str, float]:
    """Each number among the parameters, under a name such as `mean_reversion_2_1`."""
    return {
        "_".join([name, *(str(i + 1) for i in place)]): float(value)
        for name, values in asdict(market).items()
        for place, value in np.ndenumerate(values)
    }


def market_from(named: Mapping[str, float]) -> Market:
    """The inverse of `elements`. Other names are passed over."""
    values = (float(named[name]) for name in elements(Parameters()))
    return Market(
        **{
            name: np.reshape([next(values) for _ in np.ravel(like)], np.shape(like)).tolist()
            for name, like in asdict(Parameters()).items()
        }
    )


def statistics(market: Market) -> dict[str, float]:
    """Figures of a market that no rotation of its factors changes, by name.

    The roots are the real parts of the eigenvalues of K + Λ_1 (risk-neutral) and of K
    (real-world), a year. The rest is in percent a year. A volatility is the length of the
    exposure to dZ: δ_1R, -B(10) / 10, σ_Π or σ_S. The bond premium is B(5)' Λ_0, the 5-year
    bond's expected return over cash at X = 0. The long-run figures are those of `long_run`.
    """
    _, (short, bond, long) = yield_coefficients(market, [0.0, BOND, LONG])
    exposures = {
        "short_rate": short,
        "yield_10y": long,
        "price": market.inflation_volatility,
        "stock": market.stock_volatility,
    }
    found: dict[str, Any] = {}
    for name, matrix in [
        ("risk_neutral", market.risk_neutral_reversion),
        ("real_world", np.asarray(market.mean_reversion)),
    ]:
        slow, fast = np.sort(np.linalg.eigvals(matrix).real)
        found |= {f"{name}_slow_root": slow, f"{name}_fast_root": fast}
    found |= {f"{name}_volatility": 100 * np.linalg.norm(x) for name, x in exposures.items()}
    found["bond_premium"] = -100 * BOND * bond @ np.asarray(market.price_of_risk)
    return found | {f"long_run_{name}": 100 * value for name, value in long_run(market).items()}
