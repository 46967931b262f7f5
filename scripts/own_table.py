"""Read the user's own files as a tidy table, and record what was left out of it."""

from agecurve import store
from agecurve.data.catalog import table
from agecurve.data.user.read import read_table
from agecurve.data.user.tidy.combine import shortfall
from agecurve.errors import InputError
from agecurve.runner.job import Job, log, run
from agecurve.runner.logs import NOTE


def main(job: Job) -> None:
    declared, files = table(job.wildcards.table), list(job.params.files)
    frame, notes = read_table(declared, files, **job.params.hints)
    for note in notes:
        print(note, flush=True)  # in full to the log alone, as it may name thousands of rows
        if note.warns:
            log.warning("%s", note)
    if rows := {(note.file, row) for note in notes for row in note.rows}:
        log.log(
            NOTE, "left out %d row(s) in whole or part; %s says why", len(rows), job.output.notes
        )
    if cause := shortfall(frame, declared):
        raise InputError(f"{', '.join(files)}: {cause}.")
    store.save(frame, job.output.table)
    store.save({"notes": [note.record() for note in notes]}, job.output.notes)


run(main, globals())
