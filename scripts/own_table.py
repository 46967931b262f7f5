"""Read the user's own file as a tidy table."""

from pathlib import Path

from agecurve import store
from agecurve.data.catalog import table
from agecurve.data.user.read import read_file
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    store.save(read_file(table(job.wildcards.table), Path(job.input.file)), job.output.table)


run(main, globals())
