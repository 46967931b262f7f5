"""Make this run's numbers the committed reference."""

from pathlib import Path

from agecurve import store
from agecurve.audit.values import load_values
from agecurve.errors import InputError
from agecurve.manual import picture
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    if changed := ", ".join(job.params.changed):
        raise InputError(f"A reference holds the default run, and this one changes {changed}.")
    rounded = {
        target: {id: float(f"{number:.9g}") for id, number in numbers.items()}
        for target, numbers in load_values(job.input.numbers).items()
    }
    store.save(rounded, job.params.reference)
    if job.params.edition == "archive" and picture.PICTURE.exists():
        picture.renew(Path(job.params.places["results"]), rounded)


run(main, globals())
