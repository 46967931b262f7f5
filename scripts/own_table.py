"""Read the user's own files as a tidy table."""

from pathlib import Path

from agecurve import store
from agecurve.data.catalog import table
from agecurve.data.user.combine import shortfall
from agecurve.data.user.hints import Hints
from agecurve.data.user.read import read_files
from agecurve.errors import InputError
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    declared, files = table(job.wildcards.table), list(job.input.files)
    frame = read_files(declared, list(map(Path, files)), Hints(**job.params.hints))
    if cause := shortfall(frame, declared):
        raise InputError(f"{', '.join(files)}: {cause}.")
    store.save(frame, job.output.table)


run(main, globals())
