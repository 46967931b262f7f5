"""Estimate F-AFNS again on other yields and other ages."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.seeds import derive_seed
from agecurve.config.yields import Sampler
from agecurve.steps import Numbers
from agecurve.yields.analysis.decomposition import decompose_stored
from agecurve.yields.analysis.single_equations import observed_series, regress
from agecurve.yields.analysis.stored import data_for, priors_of
from agecurve.yields.analysis.trend import impact_function, nearest_in
from agecurve.yields.findings.fit import fit_numbers
from agecurve.yields.findings.parameters import parameter_numbers
from agecurve.yields.findings.single_equations import single_equation_numbers
from agecurve.yields.findings.trend import trend_numbers
from agecurve.yields.findings.trials import age_trials, curve_trials
from agecurve.yields.model.panel import by_year_and_age, quarters_of
from agecurve.yields.sampling.draws import from_tree, thin, to_tree
from agecurve.yields.sampling.fit import fit
from agecurve.yields.sampling.independence import SamplerOptions


def other_data(
    panel: xr.Dataset,
    fafns: xr.DataTree,
    single: xr.Dataset,
    curves: pd.DataFrame,
    census: pd.DataFrame,
    *,
    sampler: Sampler,
    summary_draws: int,
    snapshot: str,
    generations: Sequence[int],
    top_age: int,
    survival_window: int,
    seed: int,
) -> Numbers:
    rng = np.random.default_rng(derive_seed(seed, "yields_other_data"))
    options, priors = SamplerOptions(**sampler.model_dump()), priors_of(fafns)
    about = {str(key): value for key, value in fafns["posterior"].attrs.items()}
    quarter = nearest_in(quarters_of(panel), pd.Period(snapshot))

    def joint(other: xr.Dataset) -> dict[str, float]:
        own_seed = int(rng.integers(2**32))
        chains = fit(*data_for(fafns, other), seed=own_seed, priors=priors, settings=options)
        tree = to_tree(chains, **about)
        impact = np.asarray(thin(from_tree(tree), summary_draws).impact)
        function = impact_function(impact, other.sizes["age"])
        shares = pd.DataFrame(other["shares"].sel(ahead=0), quarters_of(other))
        return (
            parameter_numbers(tree)
            | fit_numbers(decompose_stored(tree, other, summary_draws, rng), other)
            | trend_numbers(function, shares, generations, quarter)
        )

    def joint_and_single(other: xr.Dataset) -> dict[str, float]:
        again = regress(other, observed_series(single), single.attrs["kappa"], single.attrs["lags"])
        return joint(other) | single_equation_numbers(again)

    counts = by_year_and_age(census[census["year"].isin(panel["year"].to_numpy())], top_age)
    numbers = curve_trials(panel, curves, joint)
    return numbers | age_trials(panel, counts, survival_window, joint_and_single)
