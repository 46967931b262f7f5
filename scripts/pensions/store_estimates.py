"""Rewrite the stored estimates that stand in for archive data in the packaged edition."""

from agecurve import store
from agecurve.pensions import stored
from agecurve.pensions.diagnostics import DIAGNOSTICS
from agecurve.pensions.term_factors import without_history
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    for file, (target, settings) in zip(job.input.fits, job.params.targets, strict=True):
        fits = {
            name: group.to_dataset().drop_vars(DIAGNOSTICS, errors="ignore")
            for name, group in store.load(file).children.items()
        }
        if "term_factors" in fits:
            fits["term_factors"] = without_history(fits["term_factors"])
        header = {"format_version": store.FORMAT_VERSION, "settings": settings}
        store.write_text(stored.to_text(fits, header), target)


run(main, globals())
