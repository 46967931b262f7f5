"""Build one tidy table from its pinned sources."""

from agecurve import store
from agecurve.common.discover import declared_in
from agecurve.data.build import build
from agecurve.data.schema import Table
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    choice = job.params.provider
    (table,) = (t for t in declared_in(choice["module"], Table) if t.name == job.wildcards.table)
    frame = build(table, choice["edition"], job.config["cache"], job.config["mirror"])
    store.save(frame, job.output.table)


run(main, globals())
