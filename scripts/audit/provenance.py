"""Record what the run was made from."""

from agecurve import store
from agecurve.audit.provenance import provenance
from agecurve.config.validate import validate
from agecurve.runner.job import Job, run
from agecurve.runner.records import Records
from agecurve.targets.outline import Outline


def main(job: Job) -> None:
    outline = Outline(validate(job.params.config | job.params.places))
    files = zip(job.params.own_tables, job.input.notes, strict=True)
    notes = {table: store.load(file)["notes"] for table, file in files}
    behind = Records(outline.settings.results).behind(job.input)
    warnings = [{"job": made.job, "text": text} for made in behind for text in made.warnings]
    record = provenance(outline, job.params.commit, notes) | {"warnings": warnings}
    store.save(record, job.output.record)


run(main, globals())
