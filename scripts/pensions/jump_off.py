"""Set the mortality fit's last year beside the observed one."""

from agecurve import store
from agecurve.pensions.findings.jump_off import jump_off_numbers
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.submodels.mortality import death_rates
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    fit = model.estimates.group_mortality
    year, oldest = int(fit["year"][-1]), int(fit["age"][-1])
    deaths, exposures = store.load(job.input.deaths), store.load(job.input.exposures)
    observed = death_rates(deaths, exposures, [model.country], (year, year), oldest)
    store.save(jump_off_numbers(model.estimates, observed.loc[year]), job.output.numbers)


run(main, globals())
