"""Reduce the chunks to percentiles, certainty equivalents and summary.csv."""

from contextlib import ExitStack

import xarray as xr

from agecurve import store
from agecurve.pensions.schemes.design import Design
from agecurve.pensions.schemes.summary import summarise, summary_table
from agecurve.workflow.job import Job, log, run


def main(job: Job) -> None:
    with ExitStack() as files:
        opened = (xr.open_dataset(f, engine="h5netcdf", cache=False) for f in job.input.chunks)
        chunks = [files.enter_context(chunk) for chunk in opened]
        cohorts = chunks[0]["cohort"].to_numpy().tolist()
        summary = summarise(
            chunks, Design.from_settings(job.settings.schemes.model_dump(), cohorts)
        )
    median = summary["contribution"].sel(percentile=50).to_series()
    for plan, years in median[median >= 100].reset_index().groupby("fixed_plan")["year"]:
        log.warning("%s takes the whole wage by %d in the median scenario.", plan, years.min())
    store.save(summary, job.output.summary)
    with store.atomic(job.output.table) as scratch:
        summary_table(summary).to_csv(scratch, index=False)


run(main, globals())
