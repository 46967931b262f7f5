"""Build one tidy table from its pinned sources."""

from agecurve import store
from agecurve.common.discover import declared_in
from agecurve.data.build import build
from agecurve.data.schema import Table
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    choice, places = job.params.provider, job.params.places
    (table,) = (t for t in declared_in(choice["module"], Table) if t.name == job.wildcards.table)
    frame = build(table, choice["edition"], places["cache"], places["mirror"])
    store.save(frame, job.output.table)


run(main, globals())
