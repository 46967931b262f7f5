"""Rewrite the stored estimates that stand in for archive data in the packaged edition."""

from collections.abc import Callable
from functools import partial

from agecurve import store
from agecurve.pensions.findings.diagnostics import DIAGNOSTICS
from agecurve.pensions.market import moments
from agecurve.pensions.scenarios.correlations import shock_table
from agecurve.pensions.submodels import stored
from agecurve.runner.job import Job, run
from agecurve.steps.pensions.estimate import fits_in

REDUCTIONS: dict[str, Callable] = {
    "fertility": moments.reduce_fertility,
    "calibrated_fertility": partial(moments.reduce_fertility, name="calibrated_fertility"),
    "wages": moments.reduce_wages,
    "term_factors": moments.reduce_term_factors,
}


def main(job: Job) -> None:
    trees = {submodel: store.load(file) for submodel, file in job.files.items()}
    estimated = fits_in(trees.values())
    # The term factors' shocks come last, where `moments.restate` looks for them.
    names = sorted((n for n in estimated if "shock" in estimated[n]), key="term_factors".__eq__)
    shocks = shock_table({name: estimated[name] for name in names})
    for submodel, (target, header) in job.params.targets.items():
        fits = fits_in([trees[submodel]])
        if submodel in REDUCTIONS:
            fits[submodel] = REDUCTIONS[submodel](fits[submodel], shocks)
        lean = {name: fit.drop_vars(DIAGNOSTICS, errors="ignore") for name, fit in fits.items()}
        text = stored.to_text(lean, {"format_version": store.FORMAT_VERSION, **header})
        store.write_text(text, target)


run(main, globals())
