"""Fit the yield curve to the ages, to other slow regressors, or to both."""

import warnings
from typing import TYPE_CHECKING, Any

import pandas as pd
import xarray as xr

from agecurve.api.tables import load_table
from agecurve.api.yields.trends import Trend, dated_series, has_inflation
from agecurve.common.countries import USA
from agecurve.common.precision import in_float64
from agecurve.common.yield_models import INFLATION, SAMPLED, edge_warning
from agecurve.config.validate import validate, validate_section
from agecurve.config.yields import Yields
from agecurve.data.catalog import country_table, table
from agecurve.data.checks import checked
from agecurve.errors import InputError
from agecurve.steps.yields.kappa import kappa
from agecurve.steps.yields.panel import panel as country_panel
from agecurve.steps.yields.posterior import posterior
from agecurve.yields.model.slow import timing_of, with_slow

if TYPE_CHECKING:
    from arviz import InferenceData


@in_float64
def fit_yields(
    yields: pd.DataFrame | None = None,
    ages: pd.DataFrame | None = None,
    *,
    model: str = "F-AFNS",
    trend: Trend | None = None,
    cpi: pd.DataFrame | None = None,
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
        trend: Other slow regressors, which join the ages in `z`, or with `model="AFNS"` take their
            place: `"inflation"` for trend inflation, a dated Series, a DataFrame with a column for
            each, or a list of these. Each is expected to stay constant over a bond's life, unless
            `regressors` says otherwise, as in `regressors={"debt": "10y"}` for a half-life.
        cpi: Columns `date` and `cpi`, monthly, for trend inflation; by default the US's.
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
    if model not in SAMPLED:
        raise InputError(f"Unknown model {model!r}: choose F-AFNS, MY-AFNS or AFNS.")
    if section.trends or (trend is None and set(section.regressors) - {INFLATION}):
        raise InputError("A fit has one trend. Pass its series as trend=, and leave out trends=.")
    panel, chosen = panel_from(yields, ages, section, data), None
    if yields is not None and "country" not in settings:
        if ages is None and model != "AFNS":
            _warn("Your yields are fitted on US ages. Pass country= or ages=.")
        if cpi is None and has_inflation(trend):
            _warn("Your yields are fitted on US inflation. Pass country= or cpi=.")
    if trend is not None:
        panel = _with_trend(panel, trend, cpi, section, data)
        model = "+".join([model, *panel.indexes["term"]])
    if model.startswith("F-AFNS"):
        rule = section.kappa_candidates, section.criterion, section.block_share
        chosen = kappa(panel, section.kappa, *rule, model)["chosen"]
        if not section.kappa and (edge := edge_warning(chosen["kappa"], section.kappa_candidates)):
            _warn(f"{edge} kappa_criteria shows what the other criteria choose.")
    priors = section.prior_settings()
    tree = posterior(panel, chosen, model=model, priors=priors, sampler=section.sampler, seed=seed)
    groups: dict[str, Any] = {name: group.to_dataset() for name, group in tree.children.items()}
    with warnings.catch_warnings(action="ignore"):  # that `diagnostics` is no group of ArviZ's own
        panel = panel.assign_attrs(settings=section.model_dump_json(), seed=seed)
        return arviz.InferenceData(**groups, constant_data=panel)


def _warn(message: str) -> None:
    warnings.warn(message, stacklevel=4)  # the user's line, past `in_float64`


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
        phase_counts=section.phase_counts,
        **reach,
    ).assign_attrs(timing=timing_of(yields, timing))


def _with_trend(
    panel: xr.Dataset, trend: Trend, cpi: pd.DataFrame | None, section: Yields, data: str
) -> xr.Dataset:
    def prices() -> pd.DataFrame:
        if cpi is not None:
            return checked(cpi, table("cpi"), "The argument cpi")
        if section.country != USA:
            raise InputError(f"Trend inflation for {section.country} needs its prices as cpi=.")
        return load_table("us_cpi", data=data)

    series = dated_series(trend, prices)
    if absent := [name for name in section.regressors if name not in (INFLATION, *series)]:
        raise InputError(f"regressors names {absent[0]}, but trend holds {', '.join(series)}.")
    expected = {name: section.regressors.get(name, "constant") for name in series}
    return with_slow(panel, series, expected, panel.attrs["timing"])
