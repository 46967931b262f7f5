"""Sample one model afresh in a share of the expanding windows, and forecast from each.

A variant that cannot be estimated has no windows, and the reason as its attribute `not_estimated`.
"""

import xarray as xr

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.errors import AgecurveError
from agecurve.workflow.job import Job, log, run
from agecurve.yields.forecasts.forecast import forecast_window
from agecurve.yields.forecasts.race import entrant_to_sample, origins
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors


def main(job: Job) -> None:
    panel, params = store.load(job.input.panel), job.params
    chosen = store.load(job.input.kappa)["kappa"] if job.input.kappa else 0
    name = entrant_to_sample(params.entries, chosen)
    entry = params.entries[name]
    panel.attrs["basis"] = entry["basis"] or panel.attrs["basis"]
    kappa, quarters = entry["kappa"] or chosen, quarters_of(panel)
    rows = origins(quarters, panel.attrs["sample_end"], beyond=entry["beyond"], **params.origins)
    rows = rows[int(job.wildcards.part) - 1 :: job.settings.forecasts.splits]
    windows: list[xr.Dataset] = []
    attributes = {"entrant": name, "model": entry["model"], "kappa": kappa}
    for count, row in enumerate(rows, start=1):
        try:
            window = forecast_window(
                panel,
                row,
                job.settings.forecasts.horizons,
                entry["model"],
                kappa,
                seed=derive_seed(job.settings.seed, f"{name} {quarters[row]}"),
                priors=Priors(**entry["priors"]),
                settings=SamplerOptions(**job.settings.forecasts.sampler.model_dump()),
                level=job.settings.forecasts.interval,
            )
        except AgecurveError as error:
            reason = f"In the window up to {quarters[row]}: {error}"
            if not entry["varies"]:
                remedy = "A later forecasts.first_origin makes the windows longer."
                raise type(error)(f"{reason} {remedy}") from None
            log.warning("%s is not estimated. %s", entry["label"], reason)
            windows, attributes = [], attributes | {"not_estimated": reason}
            break
        windows.append(window)
        if count % 20 == 0:
            log.info("%d of %d windows", count, len(rows))
    joined = xr.concat(windows, "origin", data_vars="all") if windows else xr.Dataset()
    store.save(joined.assign_attrs(attributes), job.output.windows)


run(main, globals())
