"""Estimate one submodel from its tidy tables, or read its stored estimates."""

import logging

import xarray as xr

from agecurve import store
from agecurve.pensions.findings.diagnostics import with_diagnostics
from agecurve.workflow.job import Job, run
from agecurve.workflow.pensions.fits import estimate, read_stored
from agecurve.workflow.pensions.study import section_of

log = logging.getLogger("agecurve")


def main(job: Job) -> None:
    study = section_of(job)
    if file := job.input.get("stored"):
        log.info("using the estimates stored from the archive edition")
        fits = read_stored(study, file)
    else:
        tables = {role: store.load(file) for role, file in job.input.items() if role != "code"}
        fits = estimate(study, job.wildcards.submodel, tables)
    if study.name == "pensions":  # the paper has figures of them
        fits = {name: with_diagnostics(fit) for name, fit in fits.items()}
    store.save(xr.DataTree.from_dict(fits), job.output.fit)


run(main, globals())
