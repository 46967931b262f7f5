"""Choose κ afresh in each window of the sample."""

import xarray as xr

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.forecasts.race import kappa_in_window, origins
from agecurve.yields.model.panel import quarters_of


def main(job: Job) -> None:
    panel = store.load(job.input.panel)
    rows = origins(
        quarters_of(panel), panel.attrs["sample_end"], beyond=False, **job.params.origins
    )
    candidates, criterion = job.settings.yields.kappa_candidates, job.settings.yields.criterion
    share = job.settings.yields.block_share
    chosen = [kappa_in_window(panel, row, candidates, criterion, share) for row in rows]
    dates = {"origin": panel["quarter"].to_numpy()[rows]}
    store.save(xr.Dataset({"kappa": ("origin", chosen)}, dates), job.output.chosen)


run(main, globals())
