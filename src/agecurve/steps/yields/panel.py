"""Sample a country's yields to quarters, and pair them with its ages as known at the time."""

import logging
from collections.abc import Mapping, Sequence

import pandas as pd
import xarray as xr

from agecurve.common.countries import USA
from agecurve.common.samples import Timing
from agecurve.common.yield_models import Basis, Expected
from agecurve.data.graduate import single_ages
from agecurve.demography.ages import count_year
from agecurve.yields.model.panel import (
    by_year_and_age,
    longest_sample,
    make_panel,
    quarterly_yields,
    quarters_of,
)
from agecurve.yields.model.slow import timing_of
from agecurve.yields.model.slow_inputs import with_regressors

log = logging.getLogger("agecurve")


def panel(
    yields: pd.DataFrame,
    ages: pd.DataFrame,
    cpi: pd.DataFrame | None = None,
    own: pd.DataFrame | None = None,
    *,
    country: str,
    sample: tuple[str, str] | None,
    timing: Timing,
    maturities: Sequence[int] | None,
    top_age: int,
    survival_window: int,
    basis: Basis,
    phase_counts: bool | None = None,
    regressors: Mapping[str, Expected] | None = None,
    horizon: int = 0,
    to_end_of_data: bool = False,
) -> xr.Dataset:
    """No `sample` means the longest there is. `horizon` is the longest forecast, in quarters.

    The `regressors` are trend inflation, from `cpi`, and series of the user's `own` table.
    """
    if phase_counts is None:
        phase_counts = country != USA or ages["age"].nunique() < top_age
    population = by_year_and_age(single_ages(ages, country), top_age)
    sample = sample or longest_sample(yields, population, survival_window, timing, maturities)
    rates, end = quarterly_yields(yields, sample, timing, maturities, to_end_of_data), sample[1]
    # After the sample, the panel goes only as far as both tables do.
    rates = rates[(count_year(rates.index) <= population.index.max()) | (rates.index <= end)]
    made = make_panel(rates, population, survival_window, horizon, phase_counts)
    made = with_regressors(made, regressors or {}, timing_of(yields, timing), cpi, own)
    log.info(
        "%s, %s to %s; maturities of %s quarters; %d yields missing",
        *(country, quarters_of(made).min(), quarters_of(made).max()),
        *(", ".join(map(str, made.indexes["maturity"])), made["yields"].isnull().sum()),
    )
    return made.assign_attrs(country=country, sample_end=end, basis=basis)
