"""Estimate one submodel from its tidy tables, or read its stored estimates."""

import logging

import xarray as xr

from agecurve import store
from agecurve.pensions.findings.diagnostics import with_diagnostics
from agecurve.pensions.market.moments import restate
from agecurve.pensions.submodels import estimation, stored
from agecurve.workflow.job import Job, run

log = logging.getLogger("agecurve")


def main(job: Job) -> None:
    submodel, settings = job.wildcards.submodel, job.params.settings
    arguments = {
        key.removeprefix(f"{submodel}.").replace(".", "_"): settings[key] for key in settings
    }
    if reference := job.input.get("stored"):
        log.info("using the estimates stored from the archive edition")
        fits = stored.from_record(store.load(reference))
        if submodel == "term_factors":
            fits[submodel] = restate(fits[submodel], estimation.curve_market(arguments))
    else:
        tables = {name: store.load(file) for name, file in job.input.items() if name != "code"}
        fits = getattr(estimation, submodel)(**tables, **arguments)
    tree = xr.DataTree.from_dict({name: with_diagnostics(fit) for name, fit in fits.items()})
    store.save(tree, job.output.fit)


run(main, globals())
