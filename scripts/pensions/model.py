"""Join the submodels, the market and the starting population into the model."""

from agecurve import store
from agecurve.pensions.findings.estimates import estimate_numbers
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.model import Estimates, Model
from agecurve.pensions.submodels.estimation import initial_population
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    groups = [group for file in job.input.fits for group in store.load(file).children.values()]
    estimates = Estimates(**{group.name: group.to_dataset() for group in groups})
    first_year = int(estimates.group_mortality["year"][-1]) + 1
    options = job.params.options
    people = initial_population(store.load(job.input.population), options["country"], first_year)
    model = Model(estimates, people, Market(**job.params.market), **options)
    store.save(model.to_tree(), job.output.model)
    store.save(estimate_numbers(model), job.output.numbers)


run(main, globals())
