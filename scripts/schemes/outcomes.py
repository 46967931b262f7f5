"""Measure every plan and cohort in one chunk of scenarios."""

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.outcomes import outcomes
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    schemes = job.settings.schemes
    design = Design.from_settings(schemes.model_dump(), schemes.cohorts_from(model.first_year))
    wanted = range(int(job.wildcards.first), int(job.wildcards.last) + 1)
    seed = derive_seed(job.settings.seed, model.name)  # that of the scenario set
    store.save(outcomes(model, design, wanted, seed), job.output.chunk)


run(main, globals())
