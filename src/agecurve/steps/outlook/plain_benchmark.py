"""Project the US short rate by a plain benchmark, with bands and a record from past errors."""

from functools import partial

import pandas as pd
import xarray as xr

from agecurve.abroad import record, yearly
from agecurve.abroad.findings.numbers import record as record_numbers
from agecurve.abroad.forecasters import Ages
from agecurve.common.countries import USA
from agecurve.common.yield_models import Basis
from agecurve.config.abroad import Abroad
from agecurve.config.outlook import Benchmark
from agecurve.outlook import benchmark
from agecurve.outlook.findings.benchmark import numbers
from agecurve.steps import Numbers, Outputs
from agecurve.yields.model.basis import short_rate_regressors


def plain_benchmark(
    yields: pd.DataFrame,
    cpi: pd.DataFrame,
    population: pd.DataFrame,
    country_rates: pd.DataFrame | None,
    ages: pd.DataFrame | None,
    rates: xr.Dataset,
    of_fafns: Numbers,
    trends: pd.DataFrame,
    economy: pd.DataFrame,
    *,
    abroad: Abroad,
    rule: Benchmark,
    last_year: int,
    top_age: int,
    basis: Basis,
) -> Outputs:
    span, inflation, rules = abroad.years, abroad.inflation_years, abroad.record
    benchmarks = rule.model_dump()
    design = partial(short_rate_regressors, model="F-AFNS", kappa=abroad.kappa, basis=basis)
    shares = partial(yearly.age_shares, top_age=top_age)

    people, own = population.assign(country=USA), yearly.us_rates(yields, cpi)
    us = yearly.rates(own, (max(min(span), people["year"].min()), last_year), inflation)
    years = range(int(us["year"].min()), last_year + 1)
    us_shares = shares(people, [USA], years, name="us_population")
    if country_rates is not None:
        panel = yearly.rates(country_rates, span, inflation, abroad.countries)
        panel_shares = shares(ages, panel["country"].data, panel["year"].data)
    else:
        panel, panel_shares = us, us_shares.sel(year=us["year"])
    series = [name for name in benchmarks if name in us["series"] and name in panel["series"]]
    panel, panel_ages = panel.sel(series=series), Ages.of(panel_shares, design, rules.share_ages)

    errors = record.errors(panel, panel_ages, rules.half_life)
    scores = record.scores(errors, **rules.model_dump(exclude={"half_life"}))
    outlook = benchmark.project(
        us.sel(series=series, country=USA),
        Ages.of(us_shares, design, rules.share_ages),
        panel,
        panel_ages,
        errors,
        benchmark.other_paths(rates, trends, economy),
        benchmarks=benchmarks,
        last_year=last_year,
        half_life=rules.half_life,
        level=rules.level,
    )
    found = numbers(outlook, of_fafns, int(rates["maturity"].min())) | record_numbers(scores)
    return {"outlook": outlook, "scores": scores, "numbers": found}
