"""F-AFNS, the yield curve with a demographic trend (Cai, Chen and Niu 2021)."""

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.api.tables import load_table
from agecurve.common.precision import in_float64
from agecurve.config.validate import validate, validate_section
from agecurve.config.yields import Yields
from agecurve.data.catalog import country_table, table
from agecurve.data.checks import checked
from agecurve.errors import InputError
from agecurve.steps.yields.kappa import kappa
from agecurve.steps.yields.panel import panel as country_panel
from agecurve.steps.yields.posterior import posterior
from agecurve.yields.analysis.stored import data_for, priors_of
from agecurve.yields.analysis.trend import impact_function, shares_with_projection
from agecurve.yields.forecasts.forecast import FORECAST_DRAWS, predictive
from agecurve.yields.model import basis
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.units import BOUNDS, ONE_PERCENT
from agecurve.yields.sampling import draws

if TYPE_CHECKING:
    from arviz import InferenceData


@in_float64
def fit_yields(
    yields: pd.DataFrame | None = None,
    ages: pd.DataFrame | None = None,
    *,
    model: str = "F-AFNS",
    data: str = "packaged",
    seed: int = 0,
    **settings: Any,
) -> "InferenceData":
    """Sample the posterior of `y[t,n] = α'z[t,n] + a[n] + b[n]'X[t] + ε[t,n]`.

    `z` holds the age distribution that is expected over the bond's life, and `X` the level, slope
    and curvature. With a run's settings and seed, the draws are that run's. Chains that fail their
    diagnostics raise `ConvergenceError`.

    Args:
        yields: Columns `date`, `maturity` (months) and `yield` (percent a year, continuous zeros);
            by default the edition's. For your own, `sample` defaults to all of them and `timing`
            to `first_month`.
        ages: Columns `year`, `age` and `population`; by default the edition's, for `country`.
        model: `F-AFNS`, `MY-AFNS` or `AFNS`.
        **settings: Keys under `yields`, such as `kappa`, `sample` or `country`.

    Returns:
        ArviZ draws, in decimals a quarter, with the groups `diagnostics` and `constant_data`.

    Example:
        >>> fit = fit_yields(sample=["1960Q1", "2007Q4"], kappa=5)
        >>> bool(fit.diagnostics["rhat"].max() < 1.01)
        True
    """
    import arviz  # here, as it takes a second

    section = validate_section(Yields, settings)
    panel = panel_from(yields, ages, section, data)
    if yields is not None and ages is None and "country" not in settings and model != "AFNS":
        warnings.warn("Your yields are fitted on US ages. Pass country= or ages=.", stacklevel=2)
    chosen = None
    if model == "F-AFNS":
        rule = section.kappa_candidates, section.criterion, section.block_share
        chosen = kappa(panel, section.kappa, *rule)["chosen"]
    priors = section.prior_settings()
    tree = posterior(panel, chosen, model=model, priors=priors, sampler=section.sampler, seed=seed)
    groups: dict[str, Any] = {name: group.to_dataset() for name, group in tree.children.items()}
    with warnings.catch_warnings(action="ignore"):  # that `diagnostics` is no group of ArviZ's own
        panel = panel.assign_attrs(survival_window=section.survival_window)
        return arviz.InferenceData(**groups, constant_data=panel)


@in_float64
def impact_curve(fit: "InferenceData", level: float = 0.95) -> pd.DataFrame:
    """The impact function `g(s) = α'Ψ(s)` of equation (2.6), from a fit of F-AFNS.

    Returns:
        By age, the median (`centre`) and the band of that `level`, in percent a year: the short
        rate's trend if everyone had that age.

    Example:
        >>> list(impact_curve(fit))
        ['low', 'centre', 'high']
    """
    tree, panel = _parts(fit)
    if tree["posterior"].attrs["model"] != "F-AFNS":
        raise InputError("Only F-AFNS has an impact function.")
    impact = np.asarray(draws.from_tree(tree).impact)
    function = impact_function(impact, panel.sizes["age"], basis.basis_of(panel))
    return pd.DataFrame(draws.band(function, level).T, panel.indexes["age"], BOUNDS)


@in_float64
def yield_trend(fit: "InferenceData", ahead: int = 0, level: float = 0.95) -> pd.DataFrame:
    """The short rate's demographic trend `∫ g(s) f[t](s) ds` of equation (3.1).

    Args:
        ahead: Quarters past the sample, on the ages that are expected at its end.

    Returns:
        By quarter, the median (`centre`) and the band of that `level`, in percent a year.

    Example:
        >>> yield_trend(fit, ahead=8).index[-1]
        Period('2009Q4', 'Q-DEC')
    """
    tree, panel = _parts(fit)
    path = _short_rate_regressors(tree, panel, ahead)
    trend = (path.to_numpy() @ draws.from_tree(tree).impact).T / ONE_PERCENT
    return pd.DataFrame(draws.band(trend, level).T, path.index.rename("quarter"), BOUNDS)


@in_float64
def forecast_yields(
    fit: "InferenceData", horizons: Sequence[int] = (4, 20), level: float = 0.9, seed: int = 0
) -> pd.DataFrame:
    """The yields `h` quarters after the sample: `α'z[T+h,n] + a[n] + b[n]'E X[T+h]` (section 5.4).

    Returns:
        By horizon and maturity, both in quarters, the mean (`centre`) and the predictive band of
        that `level`, in percent a year.

    Example:
        >>> forecast_yields(fit, horizons=[4, 20]).shape
        (12, 3)
    """
    if np.ndim(horizons) != 1 or not len(horizons) or min(horizons) < 1:
        raise InputError(f"The horizons must be a list, of one quarter or more (got {horizons}).")
    tree, panel = _parts(fit)
    rates, regressors, maturities = data_for(tree, panel)
    path = _short_rate_regressors(tree, panel, max(horizons) + max(maturities))
    expected = path.loc[quarters_of(panel).max() :].to_numpy()
    future = np.array([basis.yield_regressors(expected, maturities, ahead) for ahead in horizons])
    sample = draws.thin(draws.from_tree(tree), FORECAST_DRAWS)
    first_sd = priors_of(tree).first_state_sd_bp
    law = predictive(sample, rates, regressors, maturities, future, horizons, first_sd)
    low, high = law.quantiles(draws.tails(level), np.random.default_rng(seed))
    cells = pd.MultiIndex.from_product([horizons, maturities], names=["horizon", "maturity"])
    return pd.DataFrame(np.reshape([low, law.mean.mean(axis=0), high], (3, -1)).T, cells, BOUNDS)


def panel_from(
    yields: pd.DataFrame | None, ages: pd.DataFrame | None, section: Yields, data: str, **reach: Any
) -> xr.Dataset:
    """The panel of the user's tables, or else the edition's. `reach` goes to its step."""
    sample, timing = section.sample, section.timing or "first_month"
    if yields is None:
        run = validate({"data": data, "yields": section.model_dump()})
        yields = load_table(run.country_table("yields"), data=data)
        timing = run.yields_timing
    else:
        yields = checked(yields, table("yields"), "The argument yields")
        sample = sample if "sample" in section.model_fields_set else None
    if ages is None:
        ages = load_table(country_table(section.country, "ages", data), data=data)
    else:
        ages = checked(ages, table("ages"), "The argument ages")
    return country_panel(
        yields,
        ages,
        country=section.country,
        sample=sample,
        timing=timing,
        maturities=section.maturities,
        top_age=section.top_age,
        survival_window=section.survival_window,
        basis=section.basis,
        **reach,
    )


def _parts(fit: "InferenceData") -> tuple[xr.DataTree, xr.Dataset]:
    groups = {name: fit[name] for name in ("posterior", "diagnostics")}
    return xr.DataTree.from_dict(groups), fit["constant_data"]


def _short_rate_regressors(tree: xr.DataTree, panel: xr.Dataset, ahead: int) -> pd.DataFrame:
    """z by quarter, over the sample and `ahead` quarters past it."""
    population, window = panel["population"].to_pandas(), int(panel.attrs["survival_window"])
    shares = shares_with_projection(population, quarters_of(panel), ahead, window)
    model, terms = tree["posterior"].attrs["model"], int(tree["posterior"].attrs["kappa"])
    path = basis.short_rate_regressors(shares.to_numpy(), model, terms, basis.basis_of(panel))
    return pd.DataFrame(path, shares.index)
