"""Project the US short rate by a plain benchmark, with bands and a record from past errors."""

from functools import partial

from agecurve import store
from agecurve.abroad import record, yearly
from agecurve.abroad.findings.numbers import record as record_numbers
from agecurve.abroad.forecasters import Ages
from agecurve.common.countries import USA
from agecurve.outlook import benchmark
from agecurve.outlook.findings.benchmark import numbers
from agecurve.workflow.job import Job, run
from agecurve.yields.model.basis import short_rate_regressors


def main(job: Job) -> None:
    last_year, rules = job.settings.outlook.last_year, job.settings.abroad.record
    span, inflation = job.settings.abroad.years, job.settings.abroad.inflation_years
    benchmarks = job.settings.outlook.benchmark.model_dump()
    kappa, basis = job.settings.abroad.kappa, job.settings.yields.basis
    design = partial(short_rate_regressors, model="F-AFNS", kappa=kappa, basis=basis)
    shares = partial(yearly.age_shares, top_age=job.settings.yields.top_age)

    people = store.load(job.input.population).assign(country=USA)
    own = yearly.us_rates(store.load(job.input.yields), store.load(job.input.cpi))
    us = yearly.rates(own, (max(min(span), people["year"].min()), last_year), inflation)
    years = range(int(us["year"].min()), last_year + 1)
    us_shares = shares(people, [USA], years, name="us_population")
    if job.input.panel:
        panel = yearly.rates(
            store.load(job.input.panel), span, inflation, job.settings.abroad.countries
        )
        panel_shares = shares(store.load(job.input.ages), panel["country"].data, panel["year"].data)
    else:
        panel, panel_shares = us, us_shares.sel(year=us["year"])
    series = [name for name in benchmarks if name in us["series"] and name in panel["series"]]
    panel, panel_ages = panel.sel(series=series), Ages.of(panel_shares, design, rules.share_ages)

    errors = record.errors(panel, panel_ages, rules.half_life)
    scores = record.scores(errors, **rules.model_dump(exclude={"half_life"}))
    rates = store.load(job.input.rates)
    outlook = benchmark.project(
        us.sel(series=series, country=USA),
        Ages.of(us_shares, design, rules.share_ages),
        panel,
        panel_ages,
        errors,
        benchmark.other_paths(rates, store.load(job.input.trends), store.load(job.input.economy)),
        benchmarks=benchmarks,
        last_year=last_year,
        half_life=rules.half_life,
        level=rules.level,
    )
    found = numbers(outlook, store.load(job.input.of_fafns), int(rates["maturity"].min()))
    store.save(outlook, job.output.outlook)
    store.save(scores, job.output.scores)
    store.save(found | record_numbers(scores), job.output.numbers)


run(main, globals())
