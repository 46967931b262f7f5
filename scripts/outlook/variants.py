"""Sample F-AFNS under the other prior on α and each other κ, and keep the draws of α."""

import xarray as xr

from agecurve import store
from agecurve.errors import AgecurveError
from agecurve.workflow.job import Job, derive_seed, run
from agecurve.yields.basis import panel_regressors
from agecurve.yields.draws import thin
from agecurve.yields.fit import fit
from agecurve.yields.independence import Settings
from agecurve.yields.posterior import Priors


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
                settings=Settings(**params.sampler),
            )
        except AgecurveError as error:
            message = f"In the variant {variant['label']}: {error}"
            if variant["kappa"]:
                message += " To do without it, drop it from yields.kappa_candidates."
            raise type(error)(message) from None
        impact = ("regressor", "draw"), thin(chains.parameters, params.draws).impact
        groups[name] = xr.Dataset({"impact": impact}, attrs={"label": variant["label"]})
    store.save(xr.DataTree.from_dict(groups), job.output.draws)


run(main, globals())
