"""The slow series that the settings name, from the user's table and from consumer prices."""

import logging
import re
from collections.abc import Iterable, Mapping

import pandas as pd
import xarray as xr

from agecurve.common.samples import Timing
from agecurve.common.yield_models import INFLATION, Expected
from agecurve.errors import InputError
from agecurve.yields.model.slow import trend_inflation, with_slow

log = logging.getLogger("agecurve")


def plain_name(heading: object) -> str:
    """`Debt/GDP` as `debt_gdp`."""
    return re.sub(r"[\W_]+", "_", str(heading).lower()).strip("_")


def named_series(series: Iterable[tuple[object, pd.Series]]) -> dict[str, pd.Series]:
    """Dated series by the `plain_name` of each heading."""
    found = {}
    for heading, values in series:
        if (name := plain_name(heading)) in found or not name:
            raise InputError(f"Each regressor needs a name of its own, and {heading!r} is none.")
        if values.isna().all():
            raise InputError(f"The regressor {heading} has no value.")
        found[name] = values
    return found


def series_in(table: pd.DataFrame) -> list[tuple[object, pd.Series]]:
    """Those of the tidy table (date, series, value)."""
    return list(table.set_index("date").groupby("series", sort=False)["value"])


def inflation_from(cpi: pd.DataFrame) -> pd.Series:
    return trend_inflation(cpi.set_index("date")["cpi"])


def with_regressors(
    panel: xr.Dataset,
    regressors: Mapping[str, Expected],
    timing: Timing,
    cpi: pd.DataFrame | None,
    own: pd.DataFrame | None,
) -> xr.Dataset:
    """The panel with each of the `regressors`; but without prices, without trend inflation."""
    series = {} if own is None else named_series(series_in(own))
    if absent := [name for name in regressors if name not in (INFLATION, *series)]:
        has = f"holds only {', '.join(series)}" if series else "is not set"
        raise InputError(f"yields.regressors names {absent[0]}, but inputs.regressors {has}.")
    if INFLATION in series:
        raise InputError(
            f"inputs.regressors has a series {INFLATION}, which is the name of the trend that is "
            "made from consumer prices. Rename yours."
        )
    if unused := [name for name in series if name not in regressors]:
        log.warning(
            "No trend uses your series %s. To try one, state how it is expected to move, as in "
            "yields.regressors={%s: constant}.",
            ", ".join(unused),
            unused[0],
        )
    if cpi is not None:
        series[INFLATION] = inflation_from(cpi)
    used = {name: series[name] for name in regressors if name in series}
    return with_slow(panel, used, regressors, timing)
