"""Sample another model's term premium to the quarters and the maturity of our risk premium."""

import pandas as pd
import xarray as xr

from agecurve.common.samples import Timing
from agecurve.errors import InputError
from agecurve.yields.model.panel import quarters_of, to_quarters


def term_premium(premia: xr.Dataset, theirs: pd.DataFrame, timing: Timing) -> xr.Dataset:
    ours = premia.sel(maturity=20, method="nearest")
    months = 3 * int(ours["maturity"])
    series = theirs[theirs["maturity"] == months].set_index("date")[["premium"]]
    other = to_quarters(series, timing)["premium"].reindex(quarters_of(ours))
    if other.count() < 3:
        raise InputError(f"us_term_premia has no premium at {months} months within yields.sample.")
    return ours[["premium", "recession"]].assign(other=("quarter", other.to_numpy()))
