"""Reduce today's scenario set to its bands and numbers."""

import xarray as xr

from agecurve import store
from agecurve.pensions.findings.scenarios import QUANTILES
from agecurve.pensions.findings.today import start
from agecurve.pensions.findings.today.bands import bands
from agecurve.pensions.scenarios.model import Model
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    with xr.open_dataset(job.input.scenarios, engine="h5netcdf", cache=False) as scenarios:
        draws = start.life_expectancies(scenarios)
        quantiles = draws.quantile(QUANTILES, "scenario").assign_coords(year=draws["year"])
        summary = xr.DataTree.from_dict(
            {
                "bands": bands(scenarios, model),
                "life_expectancy": quantiles,
                "curves": start.start_curves(model),
                "returns": start.mean_returns(scenarios, model),
            }
        )
        summary.attrs = {"country": model.country, "scenarios": scenarios.sizes["scenario"]}
        store.save(summary, job.output.summary)
        store.save(start.start_numbers(scenarios, model), job.output.numbers)


run(main, globals())
