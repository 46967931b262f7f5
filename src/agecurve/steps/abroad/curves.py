"""Set the yields study's results for four countries side by side."""

from collections.abc import Sequence

import xarray as xr

from agecurve.steps import Outputs
from agecurve.yields.findings.countries import country_numbers, country_summary


def curves(
    panels: Sequence[xr.Dataset],
    posteriors: Sequence[xr.DataTree],
    trends: Sequence[xr.Dataset],
    races: Sequence[xr.Dataset],
    step: int,
) -> Outputs:
    each = zip(panels, posteriors, trends, races, strict=True)
    found = [country_summary(step, *results) for results in each]
    summaries = {summary.attrs["country"]: summary for summary in found}
    return {"curves": xr.DataTree.from_dict(summaries), "numbers": country_numbers(summaries)}
