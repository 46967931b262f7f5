"""Reduce the chunks to percentiles, certainty equivalents and summary.csv."""

import logging
from collections.abc import Sequence

import xarray as xr

from agecurve.config.schemes import Schemes
from agecurve.pensions.schemes.summary import summarise, summary_table
from agecurve.steps import Outputs
from agecurve.steps.schemes.chunk import design_of

log = logging.getLogger("agecurve")


def summary(chunks: Sequence[xr.Dataset], schemes: Schemes) -> Outputs:
    found = summarise(chunks, design_of(schemes, int(chunks[0]["year"][0])))
    median = found["contribution"].sel(percentile=50).to_series()
    for plan, years in median[median >= 100].reset_index().groupby("fixed_plan")["year"]:
        log.warning("%s takes the whole wage by %d in the median scenario.", plan, years.min())
    return {"summary": found, "table": summary_table(found)}
