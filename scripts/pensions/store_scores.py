"""Rewrite the stored scores of `calibration`, which the default report shows."""

from agecurve import store
from agecurve.runner.job import Job, run


def main(job: Job) -> None:
    for name, target in job.params.targets.items():
        store.save(store.load(job.files[name]).round(6), target)


run(main, globals())
