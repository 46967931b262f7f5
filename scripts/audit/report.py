"""Write the report page."""

from agecurve import store
from agecurve.audit.report import report
from agecurve.audit.values import load_values
from agecurve.config.validate import validate
from agecurve.runner.job import Job, run
from agecurve.targets.outline import Outline


def main(job: Job) -> None:
    provenance, scorecard = store.load(job.input.provenance), store.load(job.input.scorecard)
    outline = Outline(validate(provenance["config"] | job.params.places))
    page = report(outline, scorecard, load_values(job.input.numbers), provenance)
    store.write_text(page, job.output.page)


run(main, globals())
