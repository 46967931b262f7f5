"""Rewrite the stored estimates that stand in for archive data in the packaged edition."""

from agecurve import store
from agecurve.pensions.findings.diagnostics import DIAGNOSTICS
from agecurve.pensions.market import moments
from agecurve.pensions.scenarios.correlations import shock_table
from agecurve.pensions.scenarios.model import Estimates
from agecurve.pensions.submodels import stored
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    groups = [group for file in job.input.fits for group in store.load(file).children.values()]
    fits = {g.name: g.to_dataset().drop_vars(DIAGNOSTICS, errors="ignore") for g in groups}
    shocks = shock_table(Estimates(**fits)._asdict())
    fits["wages"] = moments.reduce_wages(fits["wages"], shocks)
    fits["term_factors"] = moments.reduce_term_factors(fits["term_factors"], shocks)
    for submodel, target, settings in job.params.targets:
        own = {name: fit for name, fit in fits.items() if name.endswith(submodel)}
        header = {"format_version": store.FORMAT_VERSION, "settings": settings}
        store.write_text(stored.to_text(own, header), target)


run(main, globals())
