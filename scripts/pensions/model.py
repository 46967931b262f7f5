"""Join the submodels, the market and the starting population into the model."""

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.workflow.pensions.fits import read_estimated
from agecurve.workflow.pensions.model import joint_model
from agecurve.workflow.pensions.study import section_of


def main(job: Job) -> None:
    model = joint_model(section_of(job), read_estimated(job.input.fits))
    store.save(model.to_tree(), job.output.model)


run(main, globals())
