"""Sample F-AFNS under the other prior on α and each other κ, and keep the draws of α."""

import xarray as xr

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.errors import AgecurveError
from agecurve.workflow.job import Job, run
from agecurve.yields.model.basis import panel_regressors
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
        try:
            chains = fit(
                panel["yields"].to_numpy(),
                panel_regressors(panel, "F-AFNS", variant["kappa"] or chosen),
                panel["maturity"].to_numpy().tolist(),
                seed=derive_seed(job.seed, name),
                priors=Priors(**variant["priors"]),
                settings=SamplerOptions(**job.settings.yields.sampler.model_dump()),
            )
        except AgecurveError as error:
            message = f"In the variant {variant['label']}: {error}"
            if variant["kappa"]:
                message += " To do without it, drop it from yields.kappa_candidates."
            raise type(error)(message) from None
        impact = (
            ("regressor", "draw"),
            thin(chains.parameters, job.settings.yields.summary_draws).impact,
        )
        groups[name] = xr.Dataset({"impact": impact}, attrs={"label": variant["label"]})
    store.save(xr.DataTree.from_dict(groups), job.output.draws)


run(main, globals())
