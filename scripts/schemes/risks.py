"""The standard deviation of each plan's outcomes under one risk at a time."""

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.risks import single_risk_deviations
from agecurve.workflow.job import Job, run

SCENARIOS = 1000


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    schemes = job.settings.schemes
    design = Design.from_settings(schemes.model_dump(), schemes.cohorts_from(model.first_year))
    count = min(schemes.scenarios, SCENARIOS)
    seed = derive_seed(job.settings.seed, model.name)  # that of the scenario set
    store.save(single_risk_deviations(model, design, count, seed), job.output.risks)


run(main, globals())
