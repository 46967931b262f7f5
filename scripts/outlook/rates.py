"""Project the trend and the yield curve under each population."""

import numpy as np
import xarray as xr

from agecurve import store
from agecurve.outlook import rates
from agecurve.outlook.findings import rates as findings
from agecurve.outlook.sensitivity import variant_trends
from agecurve.workflow.job import Job, run
from agecurve.yields.sampling.draws import from_tree, thin


def main(job: Job) -> None:
    tree, panel = store.load(job.input.posterior), store.load(job.input.panel)
    populations, last_year = store.load(job.input.populations), job.settings.outlook.last_year
    draws = thin(from_tree(tree), job.settings.yields.summary_draws)
    projection = rates.project(
        draws,
        tree["posterior"].attrs["first_state_sd_bp"],
        panel,
        populations,
        last_year,
        np.random.default_rng(job.seed),
    )
    own = xr.Dataset({"impact": (("regressor", "draw"), draws.impact)}, attrs={"label": "F-AFNS"})
    variants = {"fafns": own, **store.load(job.input.variants).children}
    by_variant = variant_trends(variants, panel, populations["people"], last_year)
    store.save(projection.bands, job.output.rates)
    store.save(by_variant.bands, job.output.variants)
    numbers = findings.projection(projection.draws) | findings.variants(by_variant.draws)
    store.save(numbers, job.output.numbers)


run(main, globals())
