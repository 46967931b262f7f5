"""Workbooks that hold a euro curve: the Dutch central bank's scenario set, and EIOPA's rates.

Each gives `maturity` in months and `yield` in percent a year, continuously compounded.
"""

import io
from typing import Any

import numpy as np
import pandas as pd

# The central bank's layout (CP2022), which `exhibits.central_bank` also writes.
PARAMETERS, PHI, PSI = "0_Parameters", "7_Renteparameter_phi_N", "8_Renteparameter_Psi_N"
START_STATES = ("v0", "r0", "π0")

EIOPA_SHEET, EIOPA_COLUMN = "RFR_spot_no_VA", "Euro"


def read_central_bank(content: bytes) -> pd.DataFrame:
    """The curve at the start. The log price of maturity τ is phi[τ, 0] + Psi[τ] · X_0."""
    book = _workbook(content)
    named = dict(book[PARAMETERS].iter_rows(min_col=2, max_col=3, values_only=True))
    phi, psi = (
        np.array(list(book[sheet].iter_rows(max_col=columns, values_only=True)), float)
        for sheet, columns in [(PHI, 1), (PSI, len(START_STATES))]
    )
    log_prices = phi[:, 0] + psi @ [named[state] for state in START_STATES]
    years = np.arange(1, len(log_prices) + 1)
    return pd.DataFrame({"maturity": 12 * years, "yield": -100 * log_prices / years})


def read_eiopa(
    content: bytes, sheet: str = EIOPA_SHEET, column: str = EIOPA_COLUMN
) -> pd.DataFrame:
    """One spot curve, by default the euro's without volatility adjustment.

    The workbook quotes yearly compounded fractions, under a few rows of parameters.
    """
    rows = list(_workbook(content)[sheet].iter_rows(min_col=2, values_only=True))
    position = next(row.index(column) for row in rows if column in row)
    pairs = [(row[0], row[position]) for row in rows if len(row) > position]
    quotes = [(n, rate) for n, rate in pairs if str(n)[0].isdigit() or _is_fraction(n, rate)]
    years, rates = np.array(quotes, float).T
    if not np.array_equal(years, np.round(years)):
        raise ValueError("a rate has no whole number of years beside it")
    return pd.DataFrame({"maturity": (12 * years).astype(int), "yield": 100 * np.log1p(rates)})


def _is_fraction(label: Any, cell: Any) -> bool:
    """Whether a row whose label is no maturity holds a rate all the same."""
    return isinstance(cell, float) and abs(cell) < 1 and str(label).lower() not in ("alpha", "va")


def _workbook(content: bytes) -> Any:
    from openpyxl import load_workbook  # here, to keep the Snakefile's imports light

    return load_workbook(io.BytesIO(content), read_only=True, data_only=True)
