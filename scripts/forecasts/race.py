"""Line the sampled models up with DNS and the random walk, and score them all."""

import pandas as pd
import xarray as xr

from agecurve import store
from agecurve.common.yield_models import NO_LOOK_AHEAD
from agecurve.workflow.job import Job, log, run
from agecurve.yields.findings.forecasts import race_numbers
from agecurve.yields.forecasts import race, variants
from agecurve.yields.forecasts.scores import score
from agecurve.yields.model.basis import basis_of
from agecurve.yields.model.panel import quarters_of


def against_rivals(job: Job, panel: xr.Dataset, sampled: dict, beyond: bool) -> xr.Dataset:
    end, horizons = panel.attrs["sample_end"], job.settings.forecasts.horizons
    rows = race.origins(quarters_of(panel), end, beyond=beyond, **job.params.origins)
    rivals = race.rival_forecasts(
        panel,
        rows,
        horizons,
        job.settings.forecasts.dns_decay,
        job.settings.forecasts.interval,
        joint=job.settings.forecasts.dns_dynamics == "var",
    )
    return race.line_up(sampled | rivals, race.outcomes(panel, rows, horizons, end))


def main(job: Job) -> None:
    panel, entries = store.load(job.input.panel), job.params.entrants
    windows = list(map(store.load, job.input.windows))
    parts = {name: [part for part in windows if part.attrs["entrant"] == name] for name in entries}
    chosen = store.load(job.input.chosen)["kappa"] if job.input.get("chosen") else None
    field = variants.gather(entries, parts, panel, chosen)
    for label, reason in field.not_estimated.items():
        log.warning("%s is not estimated. %s", label, reason)

    unseen = field.entrants.pop(entries.get(NO_LOOK_AHEAD, {}).get("label"), None)
    lined_up = against_rivals(job, panel, field.entrants, beyond=True)
    scores = score(lined_up, job.settings.forecasts.step)
    if unseen:  # a race of its own, as the bill rates to forecast are others too
        other = against_rivals(job, store.load(job.input.known), {"F-AFNS": unseen}, beyond=False)
        rows = score(other, job.settings.forecasts.step, periods=["sample"])
        scores = pd.concat([scores, rows.assign(period=NO_LOOK_AHEAD)], ignore_index=True)
    scores.attrs["not_estimated"] = field.not_estimated

    stored = lined_up.mean("batch").rename(batches="forecast").merge(field.described())
    stored["batches"] = lined_up["batches"]  # so that other periods can be scored
    if chosen is not None:
        stored["kappa"] = chosen
    stored.attrs = {
        "sample_end": panel.attrs["sample_end"],
        "interval": job.settings.forecasts.interval,
        "kappa": store.load(job.input.kappa)["kappa"],
        "prior": job.settings.yields.priors.impact,
        "basis": basis_of(panel),
    }
    store.save(stored, job.output.race)
    store.save(scores, job.output.scores)
    store.save(race_numbers(scores, lined_up, field.ids), job.output.numbers)


run(main, globals())
