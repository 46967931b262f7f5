"""A scenario set in the layout of the Dutch central bank's (CP2022), for tools that read that one.

The yearly compounded zero rate of maturity τ at date t is exp(-(phi[τ, t] + Psi[τ] · X_t) / τ) - 1.
The real curves follow the same formula. That layout has three states and ours two, so the third
is zero.
"""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from agecurve.common.arrays import Array
from agecurve.data.formats.start_curves import PARAMETERS, PHI, PSI, START_STATES
from agecurve.exhibits.spreadsheets import write_sheets

YEARS = MATURITIES = 100
CELLS_A_SCENARIO = 3 * (YEARS + 1) + 3 * YEARS  # states, and returns
FIRST_STATE_ROW = 47  # of the sheet of parameters
DISCLAIMER = (
    "This is no statutory scenario set. Only its layout is that of De Nederlandsche Bank; "
    "the model is that of Muns (2015), as rebuilt by agecurve."
)


def write_central_bank_workbook(
    path: Path,
    states: Array,
    stock_returns: Array,
    inflation: Array,
    phi: Array,
    psi: Array,
    parameters: Mapping[str, float],
    real: tuple[Array, Array] | None = None,
    remarks: Sequence[str] = (),
) -> None:
    """`states` are (scenario, date, factor), `phi` is (maturity, date), `psi` (maturity, factor).

    Returns and inflation are (scenario, year), continuously compounded and in percent.
    `real` is the `phi` and the `psi` of real bonds. `remarks` end the sheet of parameters.
    """
    states = _with_third(states)
    simple_inflation = np.expm1(inflation / 100)
    sheets = {
        **{f"{n}_Toestandsvariabele_{n}": states[..., n - 1] for n in (1, 2, 3)},
        "4_Aandelenrendement": np.expm1(stock_returns / 100),
        "5_Prijsinflatie_EU": simple_inflation,  # the model has one price index
        "6_Prijsinflatie_NL": simple_inflation,
        PHI: phi,
        PSI: _with_third(psi),
    }
    if real is not None:
        sheets["9_Renteparameter_phi_R_EU"] = real[0]
        sheets["10_Renteparameter_Psi_R"] = _with_third(real[1])
        sheets["11_Renteparameter_phi_R_NL"] = real[0]
    rows = ((name, (row.tolist() for row in sheet)) for name, sheet in sheets.items())
    first = [*_parameter_rows(parameters, states[0, 0]), *([None, text] for text in remarks)]
    write_sheets([(PARAMETERS, first), *rows], path)


def _with_third(factors: Array) -> Array:
    return np.concatenate([factors, np.zeros_like(factors[..., :1])], axis=-1)


def _parameter_rows(parameters: Mapping[str, float], start: Array) -> Iterator[list[Any]]:
    """Our parameters stand beside the cells of the central bank's, which our model lacks."""
    yield []
    yield [None, "Parameter", "Waarde", None, "Parameter of this model", "Value"]
    yield from ([None] * 4 + [name, value] for name, value in parameters.items())
    yield from [[]] * (FIRST_STATE_ROW - 3 - len(parameters))
    yield from ([None, name, x] for name, x in zip(START_STATES, start.tolist(), strict=True))
    yield [None, DISCLAIMER]
    yield [None, "v0, r0 and π0 are the three states at the start: two term factors, and zero."]
