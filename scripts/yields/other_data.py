"""Estimate F-AFNS again on other yields and other ages."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve import store
from agecurve.workflow.job import Job, run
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


def main(job: Job) -> None:
    panel, fafns, single = map(store.load, (job.input.panel, job.input.fafns, job.input.single))
    rng, draws = np.random.default_rng(job.seed), job.settings.yields.summary_draws
    sampler = SamplerOptions(**job.settings.yields.sampler.model_dump())
    snapshot = nearest_in(quarters_of(panel), pd.Period(job.settings.yields.snapshot))

    def joint(other: xr.Dataset) -> dict[str, float]:
        seed = int(rng.integers(2**32))
        chains = fit(*data_for(fafns, other), seed=seed, priors=priors_of(fafns), settings=sampler)
        tree = to_tree(chains, **fafns["posterior"].attrs)
        impact = np.asarray(thin(from_tree(tree), draws).impact)
        function = impact_function(impact, other.sizes["age"])
        shares = pd.DataFrame(other["shares"].sel(ahead=0), quarters_of(other))
        return (
            parameter_numbers(tree)
            | fit_numbers(decompose_stored(tree, other, draws, rng), other)
            | trend_numbers(function, shares, job.settings.yields.generations, snapshot)
        )

    def joint_and_single(other: xr.Dataset) -> dict[str, float]:
        again = regress(other, observed_series(single), single.attrs["kappa"], single.attrs["lags"])
        return joint(other) | single_equation_numbers(again)

    counts = store.load(job.input.census)
    counts = counts[counts["year"].isin(panel["year"].to_numpy())]
    census = by_year_and_age(counts, job.settings.yields.top_age)
    numbers = curve_trials(panel, store.load(job.input.curves), joint)
    numbers |= age_trials(panel, census, job.settings.yields.survival_window, joint_and_single)
    store.save(numbers, job.output.numbers)


run(main, globals())
