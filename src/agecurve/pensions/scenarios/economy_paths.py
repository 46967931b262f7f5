"""Productivity, wages and the market (sections 3 and 4), for one block of scenarios.

Results are (year, scenario), continuously compounded and in percent.
"""

import numpy as np
from numpy.typing import ArrayLike

from agecurve.common.arrays import Array
from agecurve.pensions.market.measures import law
from agecurve.pensions.market.returns import RETURNS
from agecurve.pensions.market.start_curve import INSTANT
from agecurve.pensions.market.term_structure import bond_coefficients, in_real_terms, yields
from agecurve.pensions.scenarios.correlations import TERM_SHOCKS
from agecurve.pensions.scenarios.factor_paths import FactorPaths
from agecurve.pensions.scenarios.model import Model


def simulate_wages(
    model: Model, paths: FactorPaths, years: int, rng: np.random.Generator
) -> dict[str, Array]:
    """Productivity growth (15) and real wage growth (17), whose first lags are observed.

        p_t = a + b P_t + ε_t                                          (15)
        w_t = long-run growth + β_1 mean(p - a) + β_2 mean(P) + e_t    (17)

    P is the common factor in `paths`, and each mean runs over that term's lags: by default 0 to
    4 years for p, and 0 to 1 for P. Where the model carries recent wage growth forward, w also
    gains what that adds beyond inflation. Both results are in percent a year, as
    (year, scenario), for the last `years` of the paths.
    """
    fit, wages = model.estimates.productivity.sel(country=model.country), model.estimates.wages
    common = paths.factors["productivity"]
    anchor = float(fit["intercept"])
    observed = fit["observed"].sel(year=slice(model.last_known(fit))).to_numpy() - anchor
    own = float(fit["loading"]) * common
    own[: len(observed)] = observed[:, None]
    simulated = own[len(observed) :]
    simulated += float(fit["residual_sd"]) * rng.standard_normal(simulated.shape)

    real_wage = float(wages["residual_sd"]) * paths.shocks["wages"][-years:]
    real_wage += float(wages["long_run_growth"])
    terms = (wages[name].to_numpy() for name in ("coefficient", "first_lag", "last_lag"))
    for series, coefficient, first, last in zip([own, common], *terms, strict=True):
        lagged = [np.roll(series, lag, axis=0)[-years:] for lag in range(first, last + 1)]
        real_wage += coefficient * np.mean(lagged, axis=0)
    if "nominal_wage_growth" in model.recent_growth:
        dates = np.arange(years + 1)
        ahead = model.carried("nominal_wage_growth").total(dates) - model.shift.inflation.total(
            dates
        )
        real_wage += 100 * np.diff(ahead)[:, None]
    return {"productivity_growth": anchor + own[-years:], "real_wage_growth": real_wage}


def simulate_market(
    model: Model, paths: FactorPaths, years: int, rng: np.random.Generator
) -> dict[str, Array]:
    """The term factors on 1 January, by (19), and inflation and returns over the year.

    They follow the model's measure. Both measures use the same shocks.
    """
    step = model.market_step
    start, gap = model.market_start
    shocks = np.stack([paths.shocks[name] for name in TERM_SHOCKS], axis=1)[-(gap + years) :]
    count = shocks.shape[-1]
    independent = np.linalg.inv(np.linalg.cholesky(step.factor_correlation)) @ shocks
    normals = np.concatenate([independent, rng.standard_normal((gap + years, 4, count))], axis=1)
    first = start[:, None]
    for year in normals[:gap]:  # before the start, which is in the real world
        first = step.factor_transition @ first + step.root[:2] @ year
    factors, returns = law(model.shift, model.measure, years).paths(first, normals[gap:])
    named = dict(zip(RETURNS, 100 * returns.swapaxes(0, 1), strict=True))
    return named | {"term_factors": factors[:-1].transpose(0, 2, 1)}


def yield_curves(model: Model, factors: Array, maturities: ArrayLike, real: bool = False) -> Array:
    """Zero yields -ln P / τ, as (year, scenario, maturity), in percent.

    `factors` are (year, scenario, factor) from the first year on, and `maturities` are in years.
    """
    market = in_real_terms(model.market) if real else model.market
    lengths = np.maximum(maturities, INSTANT)
    shift = model.shift.of_log_prices(np.arange(len(factors)), lengths, real) / lengths
    return 100 * (yields(market, factors, maturities) - shift[:, None])


def log_price_coefficients(
    model: Model, years: int, maturities: Array, real: bool = False
) -> tuple[Array, Array]:
    """A bond's log price on 1 January is level[year, maturity] + loadings[maturity] · X.

    A `real` bond pays the growth of prices from that day on. Prices do not depend on the measure.
    """
    market = in_real_terms(model.market) if real else model.market
    level, loadings = bond_coefficients(market, maturities)
    return level + model.shift.of_log_prices(np.arange(years), maturities, real), loadings
