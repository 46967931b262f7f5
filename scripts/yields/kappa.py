"""Choose κ by cross-validation of the simultaneous equation, unless the config fixes it."""

from functools import partial

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.model.basis import panel_regressors
from agecurve.yields.model.regression import criteria_by_kappa


def main(job: Job) -> None:
    panel, candidates = store.load(job.input.panel), job.settings.yields.kappa_candidates
    design = partial(panel_regressors, panel, "F-AFNS")
    criteria = criteria_by_kappa(
        panel["yields"].to_numpy(), design, candidates, job.settings.yields.block_share
    )
    best = int(criteria[job.settings.yields.criterion].idxmin())
    store.save(criteria.reset_index(), job.output.criteria)
    kappa = job.settings.yields.kappa or best
    store.save({"kappa": kappa, "kappa_simultaneous": best}, job.output.kappa)


run(main, globals())
