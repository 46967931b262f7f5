"""Run the paper's sampler again, on the first of the curves that mix their sources."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.common.trials import other_seeds
from agecurve.config.yields import Gibbs
from agecurve.steps import Numbers
from agecurve.yields.analysis.other_data import mixed_curves, with_each_curve
from agecurve.yields.analysis.stored import data_for, priors_of
from agecurve.yields.findings.parameters import inefficiency_numbers
from agecurve.yields.sampling.draws import to_tree
from agecurve.yields.sampling.fit import pose
from agecurve.yields.sampling.gibbs import sample_gibbs


def other_chain(
    panel: xr.Dataset, fafns: xr.DataTree, curves: pd.DataFrame, length: Gibbs, seed: int
) -> Numbers:
    mixed, *_ = mixed_curves(panel, *with_each_curve(panel, curves).values())
    problem = pose(*data_for(fafns, mixed), priors_of(fafns))
    rng = np.random.default_rng(derive_seed(seed, "yields_other_chain"))
    chain = sample_gibbs(problem, rng, length.draws, length.burn_in)
    return other_seeds("mixed_chain", inefficiency_numbers(to_tree(chain)))
