"""Set the yields study's results for four countries side by side."""

import xarray as xr

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.findings.countries import country_numbers, country_summary


def main(job: Job) -> None:
    given, step = job.input, job.settings.forecasts.step
    files = zip(given.panels, given.posteriors, given.trends, given.races, strict=True)
    found = [country_summary(step, *map(store.load, names)) for names in files]
    summaries = {summary.attrs["country"]: summary for summary in found}
    store.save(xr.DataTree.from_dict(summaries), job.output.curves)
    store.save(country_numbers(summaries), job.output.numbers)


run(main, globals())
