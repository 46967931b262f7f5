"""The estimates again, on other substitute data and under other readings of the text.

A number computed the other way is `<id>__<label>`. config/claims/trials/pensions.csv says what
each label means.
"""

from collections import ChainMap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import product

import pandas as pd
import xarray as xr
from statsmodels.tsa.stattools import pacf

from agecurve.pensions.findings.diagnostics import with_diagnostics
from agecurve.pensions.findings.estimates import correlation_numbers, estimate_numbers
from agecurve.pensions.findings.scenarios import wage_numbers
from agecurve.pensions.findings.side_runs import YEARS, growth_correlations
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.simulation import simulate
from agecurve.pensions.submodels.dynamics_fit import fit_ar1
from agecurve.pensions.submodels.factor_model import submodel

Fits = Mapping[str, xr.Dataset]  # by their name in `Estimates`
Numbers = Mapping[str, float]

MORTALITY = ("group_mortality", "country_mortality")


def with_fits(model: Model, fits: Fits) -> Model:
    """The model with some of its submodels replaced."""
    return replace(model, estimates=model.estimates._replace(**fits))


def point(label: str, base: Numbers, other: Numbers) -> dict[str, float]:
    """The numbers that the trial moves."""
    moved = (id for id in base if id in other and abs(other[id] - base[id]) > 1e-9)
    return {f"{id}__{label}": other[id] for id in moved}


def spread(label: str, trials: Iterable[Numbers]) -> dict[str, float]:
    """The least and the greatest value of the numbers on which the trials disagree."""
    table = pd.DataFrame(list(trials))
    table = table[[id for id in table.columns if not id.endswith("_mcse")]]
    low, high = table.min().to_dict(), table.max().to_dict()
    return point(f"{label}_low", high, low) | point(f"{label}_high", low, high)


def reading_trials(
    model: Model, readings: Mapping[str, Fits], longer_migration: Mapping[int, Fits]
) -> dict[str, float]:
    """The estimates under each of `readings`, by its label, and under those that need no data.

    `longer_migration` holds that submodel by the first year of its series.
    """
    base = estimate_numbers(model)
    numbers = point("two_standard_errors", base, estimate_numbers(model, band=2.0))
    longer = {f"migration_from_{year}": fits for year, fits in longer_migration.items()}
    found = {
        label: estimate_numbers(with_fits(model, fits))
        for label, fits in {**readings, **longer, **_readings(model)}.items()
    }
    for label, other in found.items():
        numbers |= point(label, base, other)
    return numbers | spread("migration_start", (found[label] for label in longer))


def substitute_trials(model: Model, parts: Sequence[Sequence[Fits]]) -> dict[str, float]:
    """The spread over the alternatives for each part of the model; Table 3's over all mixes."""
    alone = [estimate_numbers(with_fits(model, fits)) for part in parts for fits in part]
    together = [
        correlation_numbers(with_fits(model, dict(ChainMap(*map(dict, chosen)))))
        for chosen in product(*([{}, *part] for part in parts))
    ]
    return spread("substitutes", [estimate_numbers(model), *alone, *together])


def migration_anchored(migration: pd.DataFrame, since: int) -> Fits:
    """Equations (12) and (13) on all years, with only the intercept from those `since`."""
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
    model: Model, closest: Fits, scenarios: int, seed: int, other_seeds: Iterable[int]
) -> dict[str, float]:
    """Section 5.3 and Figure 21 on the closest substitutes, and section 5.3 over seeds."""

    def run(model: Model, seed: int) -> xr.Dataset:
        return simulate(model, scenarios, YEARS, seed, cohort_measures=False)

    closer = with_fits(model, closest)
    paths = run(closer, seed)
    numbers = growth_correlations(paths) | wage_numbers(paths, closer)
    found = {"{}__closest{}".format(*id.partition("_mcse")[:2]): x for id, x in numbers.items()}
    runs = (growth_correlations(run(model, each)) for each in (seed, *other_seeds))
    return found | spread("seeds", runs)


def diagnosed(fits: Fits) -> Fits:
    """Fresh fits, ready for `estimate_numbers`."""
    return {name: with_diagnostics(fit) for name, fit in fits.items()}
