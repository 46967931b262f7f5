"""The argument `trend` of `fit_yields`, in the forms that a notebook has it."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

import numpy as np
import pandas as pd

from agecurve.common.yield_models import INFLATION
from agecurve.errors import InputError
from agecurve.yields.model.slow_inputs import inflation_from, named_series, series_in

Term: TypeAlias = str | pd.Series | pd.DataFrame
Trend: TypeAlias = Term | Sequence[Term]


def dated_series(trend: Trend, cpi: Callable[[], pd.DataFrame]) -> dict[str, pd.Series]:
    """Each regressor by name. `cpi` gives the table of prices, if trend inflation needs it."""
    found = named_series(
        (name, _dated(name, values))
        for term in _terms(trend)
        for name, values in _columns(term, cpi)
    )
    if not found:
        raise InputError("trend holds no series.")
    return found


def has_inflation(trend: Trend | None) -> bool:
    return any(isinstance(term, str) and term == INFLATION for term in _terms(trend))


def _terms(trend: Trend | None) -> Sequence[object]:
    return trend if isinstance(trend, list | tuple) else [trend]


def _columns(term: object, cpi: Callable[[], pd.DataFrame]) -> Iterator[tuple[object, pd.Series]]:
    if isinstance(term, str) and term == INFLATION:
        yield INFLATION, inflation_from(cpi())
    elif isinstance(term, pd.Series):
        yield "own" if term.name is None else term.name, term
    elif not isinstance(term, pd.DataFrame):
        got = repr(term) if isinstance(term, str) else f"a {type(term).__name__}"
        raise InputError(f"trend takes {INFLATION!r}, a dated Series or a DataFrame (got {got}).")
    elif {"date", "series", "value"} <= set(term):
        yield from series_in(term)
    else:
        yield from (term.set_index("date") if "date" in term else term).items()


def _dated(name: object, values: pd.Series) -> pd.Series:
    """By timestamps. A year's value is known at its end."""
    dates = values.index
    try:
        if dates.inferred_type in ("integer", "floating"):
            if not (dates.isin(range(1700, 2260))).all():
                raise ValueError("its index holds numbers that are not years")
            dates = dates.astype(int).astype(str)
        if dates.inferred_type == "string":
            dates = pd.PeriodIndex([pd.Period(date) for date in dates])
        if isinstance(dates, pd.PeriodIndex):
            dates = dates.to_timestamp(how="end" if dates.freqstr.startswith("Y") else "start")
        dates = pd.DatetimeIndex(dates).tz_localize(None)
        numbers = values.to_numpy(float, na_value=np.nan)
    except (TypeError, ValueError) as error:
        raise InputError(f"The regressor {name} must be numbers by date: {error}.") from None
    if dates.hasnans or not dates.is_unique or np.isinf(numbers).any():
        raise InputError(f"The regressor {name} has a missing or repeated date, or an infinity.")
    return pd.Series(numbers, dates)
