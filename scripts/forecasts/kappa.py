"""Choose κ afresh in each window of the sample."""

import xarray as xr

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.forecasts.race import kappa_in_window, origins
from agecurve.yields.model.panel import quarters_of


def main(job: Job) -> None:
    panel = store.load(job.input.panel)
    rows = origins(quarters_of(panel), beyond=False, **job.params.origins)
    chosen = [kappa_in_window(panel, row, **job.params.choice) for row in rows]
    dates = {"origin": panel["quarter"].to_numpy()[rows]}
    store.save(xr.Dataset({"kappa": ("origin", chosen)}, dates), job.output.chosen)


run(main, globals())
