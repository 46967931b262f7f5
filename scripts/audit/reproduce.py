"""Fail if a number has drifted from the committed reference."""

from agecurve import store
from agecurve.audit.reproduce import drifts
from agecurve.audit.values import load_values
from agecurve.errors import AgecurveError
from agecurve.runner.job import Job, log, run
from agecurve.runner.logs import NOTE


def main(job: Job) -> None:
    reference = job.params.reference
    if found := list(drifts(load_values(job.input.numbers), store.load(reference))):
        changed = ", ".join(job.params.changed)
        hint = (
            f"This run changes {changed}."
            if changed
            else "If that is meant: ./run update_reference"
        )
        heading = f"{len(found)} numbers have drifted from {reference}."
        raise AgecurveError("\n  ".join([heading, *found, hint]))
    log.log(NOTE, "no number has drifted from %s", reference)


run(main, globals())
