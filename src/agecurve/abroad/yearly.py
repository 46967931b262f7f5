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
    """`us_yields` and `us_cpi` as yearly means, in the form of `country_rates`.

    The short and the long rate are the well covered maturities nearest to 3 months and 10 years.

    Args:
        yields: date, maturity in months, and yield in percent a year.
        cpi: date and cpi, an index.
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
    """Rates by (series, country, year), in percent a year.

    The series are `short`, `long`, `real_short` and `real_long`; one with no value is left out. A
    real rate is r[t] - 100 ln(cpi[t] / cpi[t-n]) / n. A single missing year takes the mean of its
    neighbours.

    Args:
        table: The tidy table `country_rates`.
        years: The first and last year wanted, as far as the table covers them.
        inflation_years: n.
        countries: ISO codes; None takes all.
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
    """The shares w of the yields paper's equation (2.4), by (country, year, age). They sum to 1.

    Each age group is spread evenly over its single ages, which is to average the basis within it.

    Args:
        table: country, year, age (the start of a group) and population.
        countries: ISO codes.
        years: Every year wanted.
        top_age: The last age, which holds all who are older.
        name: What to call the table in an error.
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
