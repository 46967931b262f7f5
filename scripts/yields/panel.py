"""Sample a country's yields to quarters, and pair them with its ages as known at the time."""

from agecurve import store
from agecurve.workflow.job import Job, log, run
from agecurve.workflow.yields import country_panel
from agecurve.yields.model.panel import (
    quarters_of,
)


def main(job: Job) -> None:
    panel = country_panel(
        store.load(job.input.yields),
        store.load(job.input.ages),
        **job.params.sampling,
        top_age=job.settings.yields.top_age,
        window=job.settings.yields.survival_window,
        basis=job.settings.yields.basis,
        horizon=job.params.horizon,
    )
    log.info(
        "%s, %s to %s; maturities of %s quarters; %d yields missing",
        panel.attrs["country"],
        quarters_of(panel).min(),
        quarters_of(panel).max(),
        ", ".join(map(str, panel.indexes["maturity"])),
        panel["yields"].isnull().sum(),
    )
    store.save(panel, job.output.panel)


run(main, globals())
