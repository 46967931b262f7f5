"""Gather the official projections, and run the baseline population and its scenarios."""

from collections.abc import Mapping

import pandas as pd
import xarray as xr

from agecurve.config.outlook import Scenario
from agecurve.demography.ages import count_year
from agecurve.errors import InputError
from agecurve.outlook.populations import gather
from agecurve.outlook.scenarios import Change
from agecurve.yields.model.panel import quarters_of


def populations(
    panel: xr.Dataset, last_year: int, scenarios: Mapping[str, Scenario], **tables: pd.DataFrame
) -> xr.Dataset:
    quarters = quarters_of(panel)
    if quarters[-1].year >= last_year:
        raise InputError(f"us_yields runs to {quarters[-1]}: raise outlook.last_year.")
    bond_years = int(panel["maturity"].max()) // 4 + 2
    return gather(
        tables,
        years=range(count_year(quarters)[-1], last_year + bond_years + 1),
        top_age=int(panel["age"].max()),
        changes={name: Change(**keys.model_dump()) for name, keys in scenarios.items()},
    )
