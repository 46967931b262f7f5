"""Write the best estimate of the death probabilities by sex, age and year."""

from agecurve import store
from agecurve.pensions.findings.today.start import death_probabilities
from agecurve.pensions.scenarios.model import Model
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    store.save(death_probabilities(model, job.settings.today.horizon), job.output.table)


run(main, globals())
