"""Reduce the scenario set to the bands and numbers that the paper reports."""

import xarray as xr

from agecurve import store
from agecurve.pensions.findings.scenarios import scenario_numbers, summarise
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.variables import both_sexes
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    with xr.open_dataset(job.input.scenarios, engine="h5netcdf", cache=False) as stored:
        scenarios = both_sexes(stored.drop_dims("age", errors="ignore"))
        store.save(summarise(scenarios, model), job.output.summary)
        store.save(scenario_numbers(scenarios, model), job.output.numbers)


run(main, globals())
