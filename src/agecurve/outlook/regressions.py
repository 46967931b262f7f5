"""The real rate's least-squares trend on the SSA's path, and how it changes with κ."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
import xarray as xr
from scipy.special import ndtri

from agecurve.common.yield_models import other_basis
from agecurve.outlook.populations import future, quarterly_shares
from agecurve.outlook.record import score_frozen
from agecurve.yields.model.basis import basis_of, short_rate_regressors
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.regression import least_squares

LEVEL = 0.9


def trends(
    real_rate: pd.Series,
    panel: xr.Dataset,
    people: xr.DataArray,
    last_year: int,
    kappas: Iterable[int],
    lags: int,
) -> pd.DataFrame:
    """A row for each κ and quarter, past and ahead, in percent a year.

    ``real`` is the real rate's own regression (2.5), with a 90% Newey-West band.
    ``real_other_basis`` is the same on the basis that the panel does not name.
    """
    ahead = future(panel, last_year)
    shares = np.concatenate(
        [
            panel["shares"].isel(ahead=0).to_numpy(),
            quarterly_shares(people.sel(projection="ssa"), ahead),
        ]
    )
    frames = []
    for kappa in kappas:
        design = short_rate_regressors(shares, "F-AFNS", kappa, basis_of(panel))
        real = least_squares(real_rate.to_numpy(), design[: len(real_rate)], "newey_west", lags)
        centre, error = real.predict(design)
        reach = ndtri((1 + LEVEL) / 2) * error
        other = short_rate_regressors(shares, "F-AFNS", kappa, other_basis(basis_of(panel)))
        on_other = least_squares(real_rate.to_numpy(), other[: len(real_rate)])
        columns = {
            "kappa": kappa,
            "real": centre,
            "real_low": centre - reach,
            "real_high": centre + reach,
            "real_other_basis": on_other.predict(other)[0],
            "observed": real_rate,
        }
        frames.append(pd.DataFrame(columns, index=quarters_of(panel).append(ahead)))
    frame = pd.concat(frames)
    return frame.assign(projected=frame.index >= ahead[0]).to_timestamp().rename_axis("quarter")


def real_record(real_rate: pd.Series, panel: xr.Dataset, sample_end: pd.Period, kappa: int) -> dict:
    """The real rate's regression, fixed at ``sample_end``, on the ages that came about.

    A quarter's real rate is noisy, so model and random walk are scored on four-quarter means.
    """
    shares = panel["shares"].isel(ahead=0).to_numpy()
    design = short_rate_regressors(shares, "F-AFNS", kappa, basis_of(panel))
    estimate = least_squares(real_rate.where(real_rate.index <= sample_end).to_numpy(), design)
    path = pd.Series(estimate.predict(design)[0], real_rate.index)
    labels = {"id": "real_trend", "model": "Real-rate trend", "series": "Real rate"}
    observed = real_rate.rolling(4).mean()
    overlap = (observed.index > sample_end) & (observed.index < sample_end + 4)
    scores = score_frozen(observed[~overlap], path.rolling(4).mean(), sample_end)
    return labels | {"horizon": f"From {sample_end}"} | scores
