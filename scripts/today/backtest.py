"""Hold the paper's scenario set against what has happened since."""

import xarray as xr

from agecurve import store
from agecurve.pensions.findings.today.bands import backtest, backtest_numbers, bands
from agecurve.pensions.scenarios.model import Model
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    model, history = Model.from_tree(store.load(job.input.model)), store.load(job.input.history)
    with xr.open_dataset(job.input.scenarios, engine="h5netcdf", cache=False) as scenarios:
        past = bands(scenarios.sel(year=slice(int(history["year"][-1]))), model)
    tested = backtest(past, history)
    store.save(tested, job.output.tested)
    store.save(backtest_numbers(tested), job.output.numbers)


run(main, globals())
