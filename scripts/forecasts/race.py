"""Line the sampled models up with DNS and the random walk, and score them all."""

import xarray as xr

from agecurve import store
from agecurve.common.yield_models import AFRESH, RIVALS, model_id
from agecurve.workflow.job import Job, run
from agecurve.yields.forecasts import race, scores
from agecurve.yields.model.panel import quarters_of


def main(job: Job) -> None:
    panel, params, end = store.load(job.input.panel), job.params, job.params.origins["sample_end"]
    rows = race.origins(quarters_of(panel), beyond=True, **params.origins)
    entrants, by_kappa = {}, {}
    for name, label in params.labels.items():
        if parts := [part for part in map(store.load, job.input[name]) if part]:
            windows = xr.concat(parts, "origin").sortby("origin")
            entrants[label] = race.entrant(windows, panel, end)
            if name == "fafns" or name.startswith("kappa"):
                by_kappa[windows.attrs["kappa"]] = entrants[label]
    chosen = store.load(job.input.chosen)["kappa"]
    entrants[AFRESH] = race.with_kappa_afresh(by_kappa, chosen)
    entrants |= race.rival_forecasts(
        panel, rows, params.horizons, params.decay, params.interval, params.joint
    )

    lined_up = race.line_up(entrants, race.outcomes(panel, rows, params.horizons, end))
    table = scores.score(lined_up, params.origins["step"])
    ids = {label: name for name, label in params.labels.items() if label in entrants}
    ids |= {label: model_id(label) for label in (AFRESH, *RIVALS)}
    numbers = scores.score_numbers(table, lined_up, ids) | scores.race_statements(table)

    stored = lined_up.mean("batch").rename(batches="forecast").assign(kappa=chosen)
    kappa = store.load(job.input.kappa)["kappa"]
    attributes = {
        "sample_end": end,
        "interval": params.interval,
        "kappa": kappa,
        "prior": params.prior,
    }
    store.save(stored.assign_attrs(attributes), job.output.race)
    store.save(table, job.output.scores)
    store.save(numbers, job.output.numbers)


run(main, globals())
