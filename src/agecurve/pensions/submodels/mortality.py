"""Li-Lee mortality of a group of countries and one country that converges to it (section 2.1).

    ln m^EU_{x,t} = a_x + b_x K_t + ε^EU_{x,t}                  (1)
    ln m^NL_{x,t} = a_x + b_x K_t + β_x k_t + ε^NL_{x,t}        (2)

K is a random walk with drift (3), and k an AR(1) without intercept (4).
"""

import logging
import warnings
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
import xarray as xr
from scipy.optimize import newton

from agecurve.common.arrays import Array
from agecurve.demography.life_tables import life_expectancy
from agecurve.errors import ConvergenceError, InputError
from agecurve.pensions.submodels import panels
from agecurve.pensions.submodels.dynamics_fit import fit_ar1, fit_random_walk, require_sample
from agecurve.pensions.submodels.factor_model import first_component, submodel
from agecurve.pensions.submodels.residuals import Persistent, principal_components

DEATHS_FOR_ZERO = 0.5
FEW_ZEROS = 0.02  # the share of all counts up to which they are not worth a warning
MOST_NOISE = 1.5  # the yearly changes of life expectancy at 65, over those observed

log = logging.getLogger(__name__)


class LiLee(NamedTuple):
    """The fitted submodels of equation (1) and of the country's deviation from it."""

    group: xr.Dataset
    country: xr.Dataset


def death_rates(
    deaths: pd.DataFrame,
    exposures: pd.DataFrame,
    countries: Sequence[str],
    years: panels.Span,
    oldest_age: int = 99,
    warn: bool = True,
) -> pd.DataFrame:
    """Pooled deaths over pooled exposures, by year and age.

    A pooled count of zero is taken as half a death, so that its logarithm exists. A caller
    whose results do not rest on those logarithms passes `warn=False`.
    """
    ages = range(oldest_age + 1)
    died = panels.pooled_by_age(deaths, "deaths", "deaths", countries, years, ages)
    exposed = panels.pooled_by_age(exposures, "exposures", "exposure", countries, years, ages)
    pool = " + ".join(countries)
    if (exposed.to_numpy() <= 0).any():
        year, age = exposed.stack().idxmin()
        raise InputError(
            f"Table exposures has no one at risk for {pool} at age {age} in {year}. "
            "Lower pensions.mortality.oldest_age or shorten the sample."
        )
    if warn and (zeros := int((died.to_numpy() <= 0).sum())):
        year, age = died.stack().idxmin()
        if len(sexes := panels.sexes(deaths)) == 1:
            pool += f" ({sexes[0]})"
        log.log(
            logging.WARNING if zeros > FEW_ZEROS * died.size else logging.INFO,
            "%s has %d counts of zero deaths, first at age %d in %d; each is taken as %g, "
            "which overstates the lowest death rates.",
            *(pool, zeros, age, year, DEATHS_FOR_ZERO),
        )
    return died.where(died > 0, DEATHS_FOR_ZERO) / exposed


def fit_li_lee(
    group_rates: pd.DataFrame, country_rates: pd.DataFrame, centred: bool = True
) -> LiLee:
    """Steps (i) to (vi) of section 2.1, then the processes (3) and (4).

    Matching needs life expectancy to be monotone in the factor, which fails if the country's
    principal component has large loadings of both signs. β is then the first singular vector, as
    it is if not `centred`. If that fails too, or makes the factors move life expectancy at 65 by
    over `MOST_NOISE`, β is the group's b. The attribute `component` says which.
    """
    require_sample(group_rates.index, "mortality")
    log_group = np.log(group_rates)
    a = log_group.mean()  # (i)
    b, common = first_component(log_group - a)  # (ii), (iii)
    baseline = np.broadcast_to(a, log_group.shape)
    common = match_life_expectancy(group_rates, baseline, b, common, "the group")  # (iv)
    group = submodel(log_group, fit_random_walk(common, "group mortality"), a, b)  # (v)

    baseline = baseline + np.outer(common, b)  # (vi)
    deviation = np.log(country_rates) - baseline
    component, beta, own = _country_component(country_rates, baseline, b, centred)
    country = submodel(
        deviation, fit_ar1(own, "country mortality", warn=False), np.zeros(len(a)), beta
    )
    covariance = (deviation - np.outer(own, beta)).cov().to_numpy()
    country = country.assign(residual_covariance=(("age", "other_age"), covariance))
    return LiLee(group, country.assign_attrs(component=component))


def observed_statistics(rates: pd.DataFrame, last_year: int) -> dict[str, float]:
    """What the scenarios are checked against, from the country's `rates` by year and age.

    They are the s.d. of the yearly change in life expectancy at 65 up to `last_year`, in years,
    and the infants' mean death rate in the last five years, as a fraction.
    """
    return {
        "observed_change_sd_65": _change_sd_65(rates.loc[:last_year]),
        "observed_infant_rate": float(rates[0].iloc[-5:].mean()),
    }


def _change_sd_65(rates: pd.DataFrame | Array) -> float:
    return float(np.diff(life_expectancy(np.asarray(rates)[:, 65:])).std(ddof=1))


def with_shared_residuals(
    fits: Sequence[LiLee], country_rates: Sequence[pd.DataFrame]
) -> list[xr.Dataset]:
    """Each country fit, with its rows of the principal components of all their residuals ε^NL.

    The same draws then give residuals that correlate across ages and sexes. The first fit also
    gets the components' law from year to year, whose shocks are those to each fit's K and k.
    """
    residuals = np.hstack(
        [
            np.log(rates) - sum(np.outer(part["factor"], part["loading"]) for part in fit)
            for fit, rates in zip(fits, country_rates, strict=True)
        ]
    )
    root, scores = principal_components(residuals)
    shocks = np.column_stack([part["shock"] for fit in fits for part in fit])
    first, *others = (
        fit.country.drop_vars("residual_covariance").assign(residual_root=(("age", "draw"), rows))
        for fit, rows in zip(fits, np.split(root, len(fits)), strict=True)
    )
    return [first.assign(Persistent.fitted(scores, shocks).variables()), *others]


def _country_component(
    rates: pd.DataFrame, baseline: Array, common_loading: pd.Series, centred: bool
) -> tuple[str, pd.Series, pd.Series]:
    """The name of the first loadings β that can match life expectancy in every year, β and k."""
    deviation = np.log(rates) - baseline
    candidates = {"centred": first_component(deviation)} if centred else {}
    candidates["uncentred"] = first_component(deviation, centred=False)
    for name, (beta, start) in candidates.items():
        try:
            own = match_life_expectancy(rates, baseline, beta, start, "the country")
        except ConvergenceError as failure:
            log.info("%s The %s component is set aside.", failure, name)
            continue
        noise = _change_sd_65(np.exp(baseline + np.outer(own, beta))) / _change_sd_65(rates)
        if name == next(iter(candidates)) or noise <= MOST_NOISE:
            return name, beta, own
        log.info("The %s component makes old ages too noisy, and is set aside.", name)
    start = deviation @ common_loading / (common_loading @ common_loading)
    own = match_life_expectancy(rates, baseline, common_loading, start, "the country")
    return "group", common_loading, own


def match_life_expectancy(
    rates: pd.DataFrame, baseline: Array, loading: pd.Series, start: pd.Series, whose: str
) -> pd.Series:
    """Step (iv): the f_t at which exp(baseline_t + loading · f_t) has the life expectancy observed.

    Args:
        rates: The observed death rates by year and age, as fractions.
        baseline: Log death rates in that layout, without the factor.
        loading: By age.
        start: The factor from which Newton's method starts, by year.
        whose: Names the population in an error.
    """
    observed = life_expectancy(rates.to_numpy())

    def excess(factor: Array) -> Array:
        return life_expectancy(np.exp(baseline + np.outer(factor, loading))) - observed

    def slope(factor: Array) -> Array:
        return (excess(factor + 1e-4) - excess(factor - 1e-4)) / 2e-4

    with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # judged below
        try:
            factor = newton(excess, start.to_numpy(), slope, tol=1e-9, full_output=True).root
        except RuntimeError:  # no year converged
            factor = start.to_numpy()
        missed = ~(np.abs(excess(factor)) < 1e-8)
    if missed.any():
        raise ConvergenceError(
            f"No value of the mortality factor gives the life expectancy of {whose} in "
            f"{rates.index[missed][0]}: its loadings differ in sign across ages."
        )
    return pd.Series(factor, rates.index)
