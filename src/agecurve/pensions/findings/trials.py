"""The estimates again, on other substitute data and under other readings of the text."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, product

import pandas as pd
import xarray as xr
from statsmodels.tsa.stattools import pacf

from agecurve.common.trials import Numbers, point, spread
from agecurve.pensions.findings.diagnostics import with_diagnostics
from agecurve.pensions.findings.estimates import correlation_numbers, estimate_numbers
from agecurve.pensions.findings.scenarios import wage_numbers
from agecurve.pensions.findings.side_runs import growth_correlations
from agecurve.pensions.findings.variants import simulate_variants
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels.dynamics_fit import fit_ar1
from agecurve.pensions.submodels.factor_model import submodel

Fits = Mapping[str, xr.Dataset]  # by their name in `Estimates`

MORTALITY = ("group_mortality", "country_mortality")


def with_fits(model: Model, fits: Fits) -> Model:
    """The model with some of its submodels replaced."""
    return replace(model, estimates=model.estimates._replace(**fits))


def _moved(base: Numbers, other: Numbers) -> dict[str, float]:
    return {id: x for id, x in other.items() if abs(x - base.get(id, x)) > 1e-9}


def _spread(label: str, runs: Sequence[Numbers]) -> dict[str, float]:
    """Of the numbers on which the runs disagree."""
    varied = {id for run in runs for id in _moved(runs[0], run)}
    return spread(label, ({id: x for id, x in run.items() if id in varied} for run in runs))


def reading_trials(
    model: Model, readings: Mapping[str, Fits], longer_migration: Mapping[int, Fits]
) -> dict[str, float]:
    """The estimates under each of `readings`, by its label, and under those that need no data.

    `longer_migration` holds that submodel by the first year of its series.
    """
    base = estimate_numbers(model)
    numbers = point("two_standard_errors", _moved(base, estimate_numbers(model, band=2.0)))
    longer = {f"migration_from_{year}": fits for year, fits in longer_migration.items()}
    found = {
        label: estimate_numbers(with_fits(model, fits))
        for label, fits in {**readings, **longer, **_readings(model)}.items()
    }
    for label, other in found.items():
        numbers |= point(label, _moved(base, other))
    return numbers | _spread("migration_start", [found[label] for label in longer])


def substitute_trials(
    model: Model, parts: Sequence[Sequence[Fits]], counted: Numbers | None = None
) -> dict[str, float]:
    """The spread over the alternatives for each part of the model; Table 3's over pairs too.

    `<id>__substitutes_adds` is how many different results lie in that spread, besides the model's
    own and those of the trials that are `counted` by themselves.
    """
    alone = [estimate_numbers(with_fits(model, fits)) for part in parts for fits in part]
    together = [
        correlation_numbers(with_fits(model, {**first, **second}))
        for two in combinations(parts, 2)
        for first, second in product(*two)
    ]
    runs = [estimate_numbers(model), *alone, *together]
    numbers = _spread("substitutes", runs)
    for id in [id for id in runs[0] if f"{id}__substitutes_low" in numbers]:
        known = [runs[0][id], *(x for k, x in (counted or {}).items() if k.startswith(f"{id}__"))]
        results = [run[id] for run in runs if id in run]
        numbers[f"{id}__substitutes_adds"] = float(_distinct(known + results) - _distinct(known))
    return numbers


def _distinct(numbers: Sequence[float]) -> int:
    return 1 + sum(high - low > 1e-9 for low, high in pairwise(sorted(numbers)))


def without_small_sample_factor(wages: xr.Dataset) -> dict[str, float]:
    """The t-statistics of (17) under Newey and West's own formula: ours times √(T / (T - k)).

    Args:
        wages: The fit of the wage equation, on T years with k regressors.
    """
    years, t = wages.sizes["shock_year"], wages["t_statistic"].to_series()
    own, common = t * (years / (years - len(t))) ** 0.5
    return {"wage_t_dutch_productivity": own, "wage_t_common_productivity": common}


def migration_anchored(migration: pd.DataFrame, since: int) -> Fits:
    """n_xt = a_x + b_x N_t + ε (12) and N_t = ρ N_(t-1) + η (13), with a_x from later years only.

    Args:
        migration: Net migration n, in people, with years in rows and ages in columns.
        since: The first year of the mean a_x. All years enter the rest of the fit.
    """
    mean = migration.loc[since:].mean()
    process = fit_ar1(migration.sum(axis=1) - mean.sum(), "migration")
    return {"migration": submodel(migration, process, mean)}


def _readings(model: Model) -> dict[str, Fits]:
    """The readings that need no new estimate."""
    fits = model.estimates._asdict()
    readings: dict[str, Fits] = {
        "least_squares_pacf": {
            name: fit.assign(pacf=("lag", pacf(fit["factor"], fit.sizes["lag"], "ols")[1:]))
            for name, fit in fits.items()
            if "pacf" in fit
        }
    }
    for label, years in {"mortality_later": 1, "mortality_sooner": -1}.items():
        readings[label] = {
            name: fits[name].assign_coords(shock_year=fits[name]["shock_year"] + years)
            for name in MORTALITY
        }
    return readings


def simulation_trials(
    model: Model, variants: Mapping[str, Fits], scenarios: int, seed: int
) -> dict[str, float]:
    """Section 5.3 and Figure 21 under each variant, by its label."""
    numbers: dict[str, float] = {}
    for label, fits in variants.items():
        run = simulate_variants(varied := with_fits(model, fits), scenarios, seed)
        numbers |= point(label, growth_correlations(run) | wage_numbers(run, varied))
    return numbers


def diagnosed(fits: Fits) -> Fits:
    """Fresh fits, ready for `estimate_numbers`."""
    return {name: with_diagnostics(fit) for name, fit in fits.items()}
