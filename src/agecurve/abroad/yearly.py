"""Yearly interest rates and age distributions by country, from the tidy tables."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.countries import USA
from agecurve.errors import InputError

MONTHS = {"short_rate": 3, "long_rate": 120}
WELL_COVERED = 0.9  # of the years that the best covered maturity has


def _whole_year_means(dated: pd.DataFrame) -> pd.DataFrame:
    """Of the years with an observation in each quarter."""
    quarterly = dated.groupby(pd.DatetimeIndex(dated.index).to_period("Q")).mean()
    by_year = quarterly.groupby(quarterly.index.year.rename("year"))
    return by_year.mean().where(by_year.count() == 4)


def us_rates(yields: pd.DataFrame, cpi: pd.DataFrame) -> pd.DataFrame:
    """`us_yields` and `us_cpi` in the form of `country_rates`.

    The short and the long rate are the well covered maturities nearest to 3 months and 10 years.
    """
    means = _whole_year_means(yields.pivot(index="date", columns="maturity", values="yield"))
    covered = means.columns[means.count() >= WELL_COVERED * means.count().max()]
    columns = {name: means[covered[abs(covered - n).argmin()]] for name, n in MONTHS.items()}
    prices = _whole_year_means(cpi.set_index("date")[["cpi"]])
    return pd.DataFrame(columns).join(prices, how="outer").reset_index().assign(country=USA)


def rates(
    table: pd.DataFrame,
    years: Sequence[int],
    inflation_years: int,
    countries: Sequence[str] | None = None,
) -> xr.DataArray:
    """Rates by (series, country, year), in percent a year, as far as the table covers `years`.

    The series are `short`, `long`, `real_short` and `real_long`; one with no value is left out. A
    real rate is the nominal one less mean log inflation over the past `inflation_years`. A single
    missing year takes the mean of its neighbours.
    """
    known = sorted(set(table["country"]))
    if absent := sorted(set(countries or ()) - set(known)):
        raise InputError(f"country_rates lacks {', '.join(absent)}; it has {', '.join(known)}.")
    wide = table.set_index(["country", "year"]).to_xarray().sel(country=list(countries or known))
    wide = wide.reindex(year=np.arange(table["year"].min(), table["year"].max() + 1))
    wide = wide.fillna((wide.shift(year=1) + wide.shift(year=-1)) / 2)
    growth = np.log(wide["cpi"] / wide["cpi"].shift(year=inflation_years))
    series = {"short": wide["short_rate"], "long": wide["long_rate"]}
    series |= {f"real_{k}": rate - 100 * growth / inflation_years for k, rate in series.items()}
    found = xr.Dataset(series).to_dataarray("series").sel(year=slice(*years))
    covered = found.dropna("year", how="all").indexes["year"]
    if covered.empty:
        raise InputError(f"The rates have no whole year from {years[0]} on: change abroad.years.")
    return found.sel(year=slice(covered.min(), covered.max())).dropna("series", how="all")


def age_shares(
    table: pd.DataFrame,
    countries: Sequence[str],
    years: Sequence[int],
    top_age: int,
    name: str = "world_ages",
) -> xr.DataArray:
    """Age distributions by (country, year, age), over single ages of which the last is open.

    Each group is spread evenly over its ages, which is to average the basis within it. `name`
    is that of the tidy table.
    """
    rows = table[table["country"].isin(countries) & table["year"].isin(years)]
    wanted = pd.MultiIndex.from_product([countries, years])
    groups = rows.pivot(index=["country", "year"], columns="age", values="population")
    groups = groups.reindex(wanted)
    if (incomplete := groups.isna().any(axis=1) | groups.empty).any():
        country, year = incomplete.idxmax()
        raise InputError(f"{name} lacks ages of {country} in {year}.")
    starts = groups.columns.to_numpy()
    if starts[0] != 0 or starts[-1] < top_age:
        raise InputError(
            f"{name} has groups that start at {starts[0]} to {starts[-1]}, and needs 0 to "
            f"yields.top_age ({top_age})."
        )
    widths = np.append(np.diff(starts), 1)
    single = np.repeat(groups.to_numpy() / widths, widths, axis=1)
    closed = np.column_stack([single[:, :top_age], single[:, top_age:].sum(axis=1)])
    shares = closed / closed.sum(axis=1, keepdims=True)
    return xr.DataArray(
        shares.reshape(len(countries), len(years), -1),
        {"country": list(countries), "year": list(years), "age": np.arange(top_age + 1)},
    )


def populous(table: pd.DataFrame, people: float) -> list[str]:
    """The countries with that many people in the table's first year."""
    first = table[table["year"] == table["year"].min()].groupby("country")["population"].sum()
    return list(first.index[(first >= people) & (first > 0)])
