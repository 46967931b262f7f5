"""Build one tidy table from its pinned sources."""

from agecurve import store
from agecurve.common.discover import declared_in
from agecurve.data.checks import checked
from agecurve.data.fetch import fetch, folders
from agecurve.data.schema import Files, Table
from agecurve.data.sources import pinned
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    choice = job.params.provider
    (table,) = (t for t in declared_in(choice["module"], Table) if t.name == job.wildcards.table)
    provider = table.provider(choice["edition"])
    assert provider is not None  # the plan has refused a table without one
    cache, mirror = folders(job.config["cache"], job.config["mirror"])
    paths = {name: fetch(pinned()[name], cache, mirror) for name in provider.sources}
    frame = provider.build(Files(paths))
    store.save(checked(frame, table, f"The {choice['edition']} data"), job.output.table)


run(main, globals())
