"""Sample the yields to quarters, and pair them with the age distributions known at the time."""

import logging

from agecurve import store
from agecurve.demography.ages import count_year
from agecurve.workflow.job import Job, run
from agecurve.yields.model.panel import by_year_and_age, make_panel, quarterly_yields


def main(job: Job) -> None:
    yields = quarterly_yields(store.load(job.input.yields), **job.params.sampling)
    population = by_year_and_age(store.load(job.input.population), job.params.top_age)
    if job.params.sampling.get("to_end_of_data"):  # which is where either table ends
        counted = count_year(yields.index) <= population.index.max()
        yields = yields[counted | (yields.index <= job.params.sampling["sample"][1])]
    logging.getLogger("agecurve").info(
        "%s to %s; maturities of %s quarters; %d yields missing",
        *yields.index[[0, -1]],
        ", ".join(map(str, yields.columns)),
        yields.isna().sum(axis=None),
    )
    store.save(
        make_panel(yields, population, job.params.window, job.params.horizon), job.output.panel
    )


run(main, globals())
