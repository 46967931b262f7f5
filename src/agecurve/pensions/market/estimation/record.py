"""The market's estimates as a dataset, and the market that they give for a user's targets."""

from contextlib import suppress
from itertools import product

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import chdtrc

from agecurve.common.arrays import Array
from agecurve.errors import ConvergenceError, InputError
from agecurve.pensions.market.estimation import coordinates
from agecurve.pensions.market.estimation.quantities import elements, market_from, statistics
from agecurve.pensions.market.estimation.sample import Sample, quarterly_sample
from agecurve.pensions.market.estimation.targets import Targets, long_run, moved
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.validation.statistics import describe_history

PAPERS_LAST_YEAR = 2014
REJECTED = 0.01  # the p-value below which a fit under targets gives way to the free one


def estimate_market(
    yields: pd.DataFrame,
    prices: pd.DataFrame,
    stocks: pd.DataFrame,
    years: tuple[int, int],
    targets: Targets,
) -> xr.Dataset:
    """`value` by `fit` and `quantity`, standard `error`s, and the sample's `history`.

    There is a fit for each subset of the `targets`, so that any may be null, and `paper`, which is
    free and ends with the paper's sample. Those that converge are kept, and the one with all
    targets or the free one must. Only the fits that are `shown` in a table have errors.
    """
    from agecurve.pensions.market.estimation.fit import fit_market  # stored estimates need no JAX

    quoted = yields["date"].dt.year
    if (covered := quoted[quoted.between(*years)]).size:
        years = int(covered.min()), int(covered.max())
    sample = quarterly_sample(yields, prices, stocks, years)
    try:
        fits = {fit_name(targets): fit_market(sample, targets)}
    except ConvergenceError:
        fits = {"free": fit_market(sample)}
    for subset in (Targets(*each) for each in product(*((None, x) for x in targets))):
        if fit_name(subset) not in (*fits, fit_name(targets)):
            with suppress(ConvergenceError):
                fits[fit_name(subset)] = fit_market(sample, subset)
    with suppress(ConvergenceError, InputError):  # the sample may have too few such years
        if years[0] < PAPERS_LAST_YEAR <= years[1]:
            early = quarterly_sample(yields, prices, stocks, (years[0], PAPERS_LAST_YEAR))
            fits["paper"] = fit_market(early.padded(len(sample.yields)))

    def values(numbers: Array) -> Array:
        return np.array(list(_quantities(numbers).values()))

    shown = [name for name in fits if name in (fit_name(targets), "free", "paper")]
    return xr.Dataset(
        {
            "value": (("fit", "quantity"), [values(fit.numbers) for fit in fits.values()]),
            "error": (
                ("shown", "quantity"),
                [fits[name].standard_errors(values) for name in shown],
            ),
            "log_likelihood": ("fit", [fit.log_likelihood for fit in fits.values()]),
            "first_year": years[0],
            "last_year": ("fit", [PAPERS_LAST_YEAR if n == "paper" else years[1] for n in fits]),
        },
        {
            "fit": list(fits),
            "shown": shown,
            "quantity": list(_quantities(fits[shown[0]].numbers)),
        },
    ).merge(describe_history(_yearly(sample), years[0]))


def fit_name(targets: Targets) -> str:
    """The name of the fit that is held to these kinds of target: `cash+stocks`, say, or `free`."""
    return "+".join(targets.given) or "free"


def fitted_market(record: xr.Dataset, fit: str) -> Market:
    """The market of one of a record's fits."""
    return market_from(record["value"].sel(fit=fit).to_series().to_dict())


def is_fitted_to(record: xr.Dataset, targets: Targets) -> bool:
    """Whether the record has the maximum for just these `targets`."""
    if fit_name(targets) not in record["fit"]:
        return False
    met = long_run(fitted_market(record, fit_name(targets)))
    return all(abs(met[name] - value) < 1e-8 for name, value in targets.given.items())


def likelihood_ratio(record: xr.Dataset, targets: Targets) -> tuple[float, float]:
    """Of the fit with these kinds of target against the free one, and its p-value; or NaN."""
    free, held = record["log_likelihood"].to_series().reindex(["free", fit_name(targets)])
    ratio = 2 * (free - held) if targets.given else np.nan
    return ratio, float(chdtrc(len(targets.given), ratio))


def basis(record: xr.Dataset, targets: Targets) -> str:
    """The fit with these kinds of target, or the free one if the data reject what it was held to.

    A fit meets targets that the data reject by bending the premium of bonds, which has no target.
    """
    if fit_name(targets) in record["fit"] and not likelihood_ratio(record, targets)[1] < REJECTED:
        return fit_name(targets)
    if "free" not in record["fit"]:
        raise ConvergenceError(
            "The estimate of the market has not converged with a target of null. "
            "Give all four of today.targets, or lengthen today.market_sample."
        )
    return "free"


def market_for(record: xr.Dataset, targets: Targets) -> Market:
    """The market of their `basis`, `moved` to the `targets` unless it meets them."""
    fit = basis(record, targets)
    market = fitted_market(record, fit)
    if fit == fit_name(targets) and is_fitted_to(record, targets):
        return market
    return market_from(elements(moved(market, **long_run(market) | targets.given)))


def _quantities(numbers: Array) -> dict[str, float]:
    market = coordinates.market_of(numbers)
    return statistics(market) | {"noise_bp": 1e4 * coordinates.noise_of(numbers)} | elements(market)


def _yearly(sample: Sample) -> dict[str, Array]:
    """In percent: growth over each year, and yields at its end."""
    inflation, stocks = 100 * sample.returns[1:].reshape(-1, 4, 2).sum(axis=1).T
    closing = dict(zip(sample.maturities, 100 * sample.yields[4::4].T, strict=True))
    yields = {f"yield_{years}y": closing[years] for years in (1, 10) if years in closing}
    return {"inflation": inflation, "stock_return": stocks, **yields}
