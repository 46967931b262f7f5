"""Record what the run was made from."""

from agecurve import store
from agecurve.audit.provenance import provenance
from agecurve.config.validate import validate
from agecurve.workflow.job import Job, run
from agecurve.workflow.plan import Plan


def main(job: Job) -> None:
    plan = Plan(validate(job.params.settings))
    files = zip(job.params.own_tables, job.input.notes, strict=True)
    notes = {table: store.load(file)["notes"] for table, file in files}
    store.save(provenance(plan, job.params.commit, notes), job.output.record)


run(main, globals())
