"""Sample F-AFNS under the other prior on α, each other κ and the other basis; keep α.

A variant that cannot be estimated has no draws, and the reason as its attribute `not_estimated`.
"""

import xarray as xr

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.errors import AgecurveError
from agecurve.workflow.job import Job, log, run
from agecurve.yields.model.basis import basis_of, panel_regressors
from agecurve.yields.sampling.draws import thin
from agecurve.yields.sampling.fit import fit
from agecurve.yields.sampling.independence import SamplerOptions
from agecurve.yields.sampling.posterior import Priors


def main(job: Job) -> None:
    params, panel = job.params, store.load(job.input.panel)
    chosen, groups = store.load(job.input.kappa)["kappa"], {}
    for name, variant in params.variants.items():
        if variant["kappa"] == chosen:  # that is F-AFNS itself
            continue
        kappa, basis = variant["kappa"] or chosen, variant["basis"] or basis_of(panel)
        groups[name] = xr.Dataset(attrs={"label": variant["label"], "kappa": kappa, "basis": basis})
        try:
            chains = fit(
                panel["yields"].to_numpy(),
                panel_regressors(panel.assign_attrs(basis=basis), "F-AFNS", kappa),
                panel["maturity"].to_numpy().tolist(),
                seed=derive_seed(job.seed, name),
                priors=Priors(**variant["priors"]),
                settings=SamplerOptions(**job.settings.yields.sampler.model_dump()),
            )
        except AgecurveError as error:
            log.warning("%s is not estimated. %s", variant["label"], error)
            groups[name].attrs["not_estimated"] = str(error)
        else:
            draws = thin(chains.parameters, job.settings.yields.summary_draws)
            groups[name]["impact"] = ("regressor", "draw"), draws.impact
    store.save(xr.DataTree.from_dict(groups), job.output.draws)


run(main, globals())
