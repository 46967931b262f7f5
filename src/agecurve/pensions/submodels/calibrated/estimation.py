"""The calibrated submodels' estimation, from tidy tables."""

import logging
from collections.abc import Sequence

import pandas as pd
import xarray as xr

from agecurve.pensions.submodels import people
from agecurve.pensions.submodels.calibrated.fertility import fit_fertility
from agecurve.pensions.submodels.calibrated.migration import AGE_YEARS, fit_migration
from agecurve.pensions.submodels.fertility import fertility_rates
from agecurve.pensions.submodels.panels import Span

log = logging.getLogger(__name__)


def fertility(table: pd.DataFrame, country: str, group: Sequence[str], years: Span) -> xr.Dataset:
    """The group is those of its countries that the table has, or else the country alone."""
    rates = fertility_rates(table, country, years)
    rows = table[table["country"].isin(group) & table["year"].between(*years)]
    totals = rows.groupby(["year", "country"], observed=True)["rate"].sum(min_count=1).unstack()
    if not set(totals.columns) - {country}:
        log.warning(
            "The table of fertility has no other country of the group, so the long-run level "
            "rests on %s alone. With data=archive, the edition supplies the group.",
            country,
        )
        totals = rates.sum(axis=1).to_frame()
    return fit_fertility(rates, totals.where(totals > 0))


def migration(
    migrants: people.Migrants, exposures: pd.DataFrame, deaths: pd.DataFrame, group: Sequence[str]
) -> xr.Dataset:
    """The fit, with each year's total in `persons`. The group's migrants are from exposures."""
    last = int(migrants.persons.index[-1])
    others = people.group_rates(exposures, deaths, group, (last - AGE_YEARS + 1, last))
    fit = fit_migration(migrants.per_thousand, others or [migrants.per_thousand])
    return fit.assign(persons=("year", migrants.persons.sum(axis=1).to_numpy()))
