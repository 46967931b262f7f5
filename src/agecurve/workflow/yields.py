"""From tidy tables and settings to the panel of the yields study, for a job or the API."""

from collections.abc import Sequence

import pandas as pd
import xarray as xr

from agecurve.common.samples import Timing
from agecurve.common.yield_models import Basis
from agecurve.data.graduate import single_ages
from agecurve.demography.ages import count_year
from agecurve.yields.model.panel import (
    by_year_and_age,
    longest_sample,
    make_panel,
    quarterly_yields,
)


def country_panel(
    table: pd.DataFrame,
    ages: pd.DataFrame,
    *,
    country: str,
    sample: tuple[str, str] | None,
    timing: Timing,
    maturities: Sequence[int] | None,
    top_age: int,
    window: int,
    basis: Basis,
    horizon: int = 0,
    to_end_of_data: bool = False,
) -> xr.Dataset:
    """A country's quarterly yields beside its ages. No `sample` means the longest there is."""
    population = by_year_and_age(single_ages(ages, country), top_age)
    _, end = sample = sample or longest_sample(table, population, window, timing, maturities)
    yields = quarterly_yields(table, sample, timing, maturities, to_end_of_data)
    # After the sample, the panel goes only as far as both tables do.
    yields = yields[(count_year(yields.index) <= population.index.max()) | (yields.index <= end)]
    panel = make_panel(yields, population, window, horizon)
    return panel.assign_attrs(country=country, sample_end=end, basis=basis)
