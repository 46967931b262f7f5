"""Sample a country's yields to quarters, and pair them with its ages as known at the time."""

from agecurve import store
from agecurve.data.graduate import single_ages
from agecurve.demography.ages import count_year
from agecurve.workflow.job import Job, log, run
from agecurve.yields.model.panel import (
    by_year_and_age,
    longest_sample,
    make_panel,
    quarterly_yields,
)


def main(job: Job) -> None:
    table, sampling = store.load(job.input.yields), dict(job.params.sampling)
    country, window = sampling.pop("country"), job.settings.yields.survival_window
    ages = single_ages(store.load(job.input.ages), country)
    population = by_year_and_age(ages, job.settings.yields.top_age)
    _, end = sampling["sample"] = sampling["sample"] or longest_sample(
        table, population, window, sampling["timing"], sampling["maturities"]
    )
    yields = quarterly_yields(table, **sampling)
    # After the sample, the panel goes only as far as both tables do.
    yields = yields[(count_year(yields.index) <= population.index.max()) | (yields.index <= end)]
    log.info(
        "%s, %s to %s; maturities of %s quarters; %d yields missing",
        country,
        *yields.index[[0, -1]],
        ", ".join(map(str, yields.columns)),
        yields.isna().sum(axis=None),
    )
    panel = make_panel(yields, population, window, job.params.horizon)
    described = {"country": country, "sample_end": end, "basis": job.settings.yields.basis}
    store.save(panel.assign_attrs(described), job.output.panel)


run(main, globals())
