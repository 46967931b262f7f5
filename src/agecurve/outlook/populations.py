"""All the populations of the outlook: three official projections, a baseline and its scenarios."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.yield_models import reported_years
from agecurve.demography.ages import close_ages
from agecurve.errors import InputError
from agecurve.outlook import scenarios
from agecurve.outlook.scenarios import Change, covering
from agecurve.yields.model.panel import quarters_of

OFFICIAL = {"ssa": "us_population", "census": "us_census_projection", "un": "us_un_projection"}


def gather(
    tables: Mapping[str, pd.DataFrame],
    years: range,
    top_age: int,
    changes: Mapping[str, Change],
) -> xr.Dataset:
    """``people`` by (projection, year, age), all equal to the SSA's count up to `start_year`.

    ``tables`` holds the tidy tables by name, and `start_year` is the first of ``years`` that all
    have. The three publishers count different people, so the Census and UN paths are scaled age by
    age to the SSA's level in that year. ``published`` keeps each one's own count of it.
    """
    start_year = max(years[0], *(int(table["year"].min()) for table in tables.values()))
    start_year = min(start_year, years[-1])
    ssa = tables[OFFICIAL["ssa"]].pivot(index="year", columns="age", values="population")
    earlier = covering(ssa, range(years[0], start_year + 1), OFFICIAL["ssa"])
    projected = range(start_year, years.stop)

    def wide(name: str, column: str = "population") -> pd.DataFrame:
        return covering(
            tables[name].pivot(index="year", columns="age", values=column), projected, name
        )

    def closed(name: str, age: int, column: str = "population") -> np.ndarray:
        try:
            return close_ages(wide(name, column), age).to_numpy()
        except InputError as error:
            raise InputError(f"{name}: {error}") from None

    official = {source: closed(name, top_age) for source, name in OFFICIAL.items()}
    start = official["ssa"][0]
    paths = {source: counts * start / counts[0] for source, counts in official.items()}

    census = OFFICIAL["census"]
    oldest = int(min(tables[name]["age"].max() for name in (census, OFFICIAL["ssa"])))
    rates = scenarios.baseline_rates(
        closed(census, oldest), closed(census, oldest, "native"), wide("us_fertility", "rate")
    )
    latest = closed(OFFICIAL["ssa"], oldest)[0]
    for name, change in {"baseline": Change(), **changes}.items():
        counts = scenarios.project(latest, scenarios.changed(rates, change))
        paths[name] = np.column_stack([counts[:, :top_age], counts[:, top_age:].sum(axis=1)])

    published = [official.get(name, counts)[0] for name, counts in paths.items()]
    before = close_ages(earlier, top_age).to_numpy()[:-1]
    people = np.array([np.concatenate([before, path]) for path in paths.values()])
    return xr.Dataset(
        {
            "people": (("projection", "year", "age"), people),
            "published": (("projection", "age"), np.array(published)),
            "scenario": ("projection", [name in changes for name in paths]),
        },
        coords={"projection": list(paths), "year": list(years), "age": np.arange(top_age + 1)},
        attrs={"start_year": start_year},
    )


def quarterly_shares(people: xr.DataArray, quarters: pd.PeriodIndex) -> np.ndarray:
    """Age distributions on the first day of each quarter: (projection, quarter, age).

    `people` (projection, year, age) are head counts at 1 July. Each age's count L(s) is
    interpolated linearly between Julys, and its share is the fraction L(s) / Σ L, as in (3.3).
    """
    counts = people.interp(year=np.asarray(quarters.year + (quarters.quarter - 3) / 4)).to_numpy()
    return counts / counts.sum(axis=-1, keepdims=True)


def future(panel: xr.Dataset, last_year: int, extra: int = 0) -> pd.PeriodIndex:
    """The quarters after the panel through ``last_year``, and ``extra`` more."""
    return pd.period_range(quarters_of(panel)[-1] + 1, pd.Period(f"{last_year}Q4") + extra)


def julys(panel: xr.Dataset, last_year: int) -> pd.PeriodIndex:
    """The quarters ahead that begin on 1 July of the `reported_years`."""
    ahead = future(panel, last_year)
    return ahead[(ahead.quarter == 3) & ahead.year.isin(reported_years(last_year))]


def at_july(quarterly: pd.Series) -> pd.Series:
    """A series dated by the first days of quarters, at 1 July of each year."""
    chosen = quarterly[quarterly.index.month == 7]
    return chosen.set_axis(chosen.index.year.rename("year"))
