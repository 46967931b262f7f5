"""The observed past of the variables that are simulated."""

from agecurve import store
from agecurve.pensions.findings.today.history import history
from agecurve.pensions.scenarios.model import Model
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    files = {role: file for role, file in job.input.items() if role not in ("code", "model")}
    tables = {role: store.load(file) for role, file in files.items()}
    store.save(history(model, tables), job.output.history)


run(main, globals())
