"""Forecast one country from each origin, as `today` would have then, and score the forecasts."""

import logging
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.common.seeds import derive_seed
from agecurve.config.pensions import Mortality
from agecurve.config.today import Today
from agecurve.pensions.findings.calibration import measures
from agecurve.pensions.findings.calibration.naive import naive_forecast
from agecurve.pensions.findings.calibration.scores import scored
from agecurve.pensions.findings.calibration.without_economy import (
    WithoutEconomy,
    population_scenarios,
)
from agecurve.pensions.scenarios.estimates import Estimates
from agecurve.pensions.scenarios.simulation import BLOCK
from agecurve.steps.pensions import demography

ORIGINS = range(1990, 2016, 5)
HORIZONS = (1, 5, 10, 20)

Tables = Mapping[str, pd.DataFrame]  # deaths, exposures and fertility


def forecasts(countries: Sequence[str], seed: int, **tables: pd.DataFrame) -> pd.DataFrame:
    """A row for each country, origin, model, measure and horizon whose outcome is known."""
    rows = []
    for country in countries:
        needed = _rows_of(tables, [country, *Mortality().countries])
        outcomes = measures.observed(**needed, country=country)
        for origin in ORIGINS:
            with _without_warnings():
                made = forecasts_from(needed, country, origin, seed)
            for (model, name), draws in made.items():
                seen = outcomes.get(f"{name}_by_sex") if model == "calibrated" else None
                seen = (outcomes[name] if seen is None else seen).reindex(np.add(origin, HORIZONS))
                for horizon, each, outcome in zip(HORIZONS, draws, seen, strict=True):
                    if origin + horizon < outcomes.index[-1]:  # the last year's end is projected
                        case = {"country": country, "origin": origin, "model": model}
                        case |= {"variable": name, "horizon": horizon, "outcome": outcome}
                        rows.append(case | {"median": np.median(each)} | scored(each, outcome))
    return pd.DataFrame(rows)


def forecasts_from(
    tables: Tables, country: str, origin: int, seed: int
) -> dict[tuple[str, str], Array]:
    """Draws as (horizon, scenario) by model and measure, from the data up to the origin alone."""
    known = {name: table[table["year"] <= origin] for name, table in tables.items()}
    made: dict[tuple[str, str], Array] = {}
    for model, section in _sections(country, origin).items():
        fits: dict[str, xr.Dataset] = {}
        own = known if section.mortality.by_sex else _sexes_together(known)
        prefix = "calibrated_" * section.calibrated
        for submodel in ("mortality", "population", f"{prefix}fertility", f"{prefix}migration"):
            fits |= demography.ESTIMATORS[submodel](section, **own)
        fits = demography.chosen(section, fits)
        estimates = Estimates(*(fits.get(name, xr.Dataset()) for name in Estimates._fields))
        joint = WithoutEconomy(estimates, **demography.model_fields(section, fits))
        stream = derive_seed(seed, f"calibration {country} {origin}")
        drawn = measures.simulated(population_scenarios(joint, max(HORIZONS) + 1, stream), HORIZONS)
        made |= {(model, name): drawn[name] for name in measures.MEASURES}
    past = measures.observed(**known, country=country)
    return made | {
        ("naive", n): naive_forecast(past[n], HORIZONS, BLOCK) for n in measures.MEASURES
    }


def _sections(country: str, origin: int) -> dict[str, Today]:
    """The defaults of `pensions` and of `today`, with samples that end in the origin."""
    same: dict[str, Any] = {"country": country, "start_year": origin + 1}
    same |= {"working_ages": measures.WORKING_AGES}
    papers, todays = Mortality(), Today().mortality
    return {
        name: Today.model_construct(
            **dict(Today(country=country, demography=name))
            | same  # type: ignore[arg-type]
            | {"mortality": own.model_copy(update={"years": (own.years[0], origin)})}
        )
        for name, own in [("paper", papers), ("calibrated", todays)]
    }


def _rows_of(tables: Tables, countries: Sequence[str]) -> Tables:
    """With labels as categories, which makes the many selections several times as fast."""
    return {
        name: table[table["country"].isin(countries)].astype(
            {label: "category" for label in ("country", "sex") if label in table}
        )
        for name, table in tables.items()
    }


def _sexes_together(tables: Tables) -> Tables:
    return {
        name: table.drop(columns="sex")
        .groupby(["country", "year", "age"], observed=True, as_index=False)
        .sum(min_count=2)
        if "sex" in table
        else table
        for name, table in tables.items()
    }


@contextmanager
def _without_warnings() -> Iterator[None]:
    """What hundreds of past fits would warn of is of no use here. Errors still fail the job."""
    before = logging.root.manager.disable
    logging.disable(logging.WARNING)
    try:
        yield
    finally:
        logging.disable(before)
