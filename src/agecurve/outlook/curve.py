"""The F-AFNS yield curve after an origin: its trend regressors plus the factors' own path."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.yield_models import RECORD_HORIZONS, Basis
from agecurve.outlook.record import score
from agecurve.yields.model import matrices as mx
from agecurve.yields.model.afns import Maturities, Parameters, advance, affine_terms
from agecurve.yields.model.basis import basis_of, short_rate_regressors, yield_regressors
from agecurve.yields.model.kalman import kalman_filter, observations
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.units import ONE_PERCENT, variance_of

MODEL = "F-AFNS"


def regressors(shares: np.ndarray, draws: Parameters, basis: Basis) -> np.ndarray:
    """z = Σ_s w(s) Ψ(s) of (2.5), with as many terms as the draws have: (..., regressor).

    `shares` are the age distributions w (..., age), as fractions. z has no unit.
    """
    return short_rate_regressors(shares, MODEL, len(draws.impact), basis)


def _factors_after(
    draws: Parameters, panel: xr.Dataset, first_state_sd_bp: float
) -> tuple[mx.Batch, mx.Batch]:
    """Mean and covariance of X in the quarter after the panel."""
    maturities = panel["maturity"].to_numpy().tolist()
    path = regressors(panel["shares"].to_numpy(), draws, basis_of(panel))
    data = observations(
        panel["yields"].to_numpy() * ONE_PERCENT,
        yield_regressors(path, maturities),
        maturities,
        variance_of(first_state_sd_bp),
    )
    filtered = kalman_filter(draws, data)
    return filtered.mean, filtered.covariance


def cycles(
    draws: Parameters,
    panel: xr.Dataset,
    first_state_sd_bp: float,
    steps: int,
    rng: np.random.Generator,
) -> np.ndarray:
    """a + b'X in the ``steps`` quarters after the panel: (draw, step, maturity), percent.

    X follows (3.5) from its filtered law, with one simulated path a draw.
    """
    mean, covariance = _factors_after(draws, panel, first_state_sd_bp)
    factors = [mean + mx.apply(mx.cholesky(covariance), rng.standard_normal(mean.shape))]
    root = mx.cholesky(draws.covariance)
    for shock in rng.standard_normal((steps - 1, *mean.shape)):
        factors.append(advance(draws, factors[-1]) + mx.apply(root, shock))
    intercepts, loadings, _ = affine_terms(draws, Maturities.of(panel["maturity"].to_numpy()))
    paths = np.array([intercepts + mx.apply(loadings, state) for state in factors])
    return np.moveaxis(paths, -1, 0) / ONE_PERCENT


def trend_curves(
    draws: Parameters, path: np.ndarray, maturities: list[int], steps: int
) -> np.ndarray:
    """y*[t,n] = α' (1/n) Σ_{h<n} z[t+h] of (3.7): (draw, step, maturity), in percent a year.

    `path` is z by quarter, and must cover `steps` quarters and the longest of the `maturities`.
    """
    averaged = np.stack([yield_regressors(path, maturities, step) for step in range(steps)])
    return np.moveaxis(averaged @ draws.impact, -1, 0) / ONE_PERCENT


def forecast_draws(
    draws: Parameters, panel: xr.Dataset, first_state_sd_bp: float, sample_end: pd.Period
) -> np.ndarray:
    """Expected yields (draw, origin, horizon, maturity) from each quarter from ``sample_end`` on.

    The parameters stay as drawn. Each forecast uses the yields and ages known at its origin. The
    factors' law is carried from one origin to the next by (3.5) and (3.11), not filtered anew.
    """
    first = quarters_of(panel).get_loc(sample_end)
    before, later = panel.isel(quarter=slice(first)), panel.isel(quarter=slice(first, None))
    mean, covariance = _factors_after(draws, before, first_state_sd_bp)
    maturities = panel["maturity"].to_numpy().tolist()
    intercepts, loadings, _ = affine_terms(draws, Maturities.of(maturities))
    paths, forecasts = regressors(later["shares"].to_numpy(), draws, basis_of(panel)), []

    def expected(path: np.ndarray, factors: mx.Batch, ahead: int) -> mx.Batch:
        trend = yield_regressors(path, maturities, ahead) @ draws.impact
        return trend + intercepts + mx.apply(loadings, factors)

    for path, yields in zip(paths, later["yields"].to_numpy() * ONE_PERCENT, strict=True):
        seen = np.isfinite(yields)
        surprise = (yields[:, None] - expected(path, mean, 0))[seen] / draws.noise
        weights = loadings[seen] / draws.noise
        filtered = mx.gram(mx.whitener(mx.gram(mx.whitener(covariance)) + mx.gram(weights)))
        factors = [mean + mx.apply(filtered, mx.apply(mx.transpose(weights), surprise))]
        for _ in range(max(RECORD_HORIZONS)):
            factors.append(advance(draws, factors[-1]))
        forecasts.append([expected(path, factors[h], h) for h in RECORD_HORIZONS])
        mean, covariance = factors[1], mx.sandwich(draws.transition, filtered) + draws.covariance
    return np.moveaxis(np.array(forecasts), -1, 0) / ONE_PERCENT


def record(forecasts: np.ndarray, panel: xr.Dataset) -> list[dict]:
    """Score the mean of ``forecast_draws`` for the shortest and the longest yield.

    `forecasts` are (draw, origin, horizon, maturity) in percent a year, and their origins are the
    panel's last quarters. Each maturity and horizon gets a row of `record.score`, in which the
    random walk is the yield at the origin.
    """
    means, rows = forecasts.mean(axis=0), []
    quarters = quarters_of(panel)[-len(means) :]  # the origins
    for column in (0, -1):
        maturity = int(panel.indexes["maturity"][column])
        observed = panel["yields"].to_numpy()[-len(means) :, column]
        for place, horizon in enumerate(RECORD_HORIZONS):
            made, walk = means[:-horizon, place, column], observed[:-horizon]
            labels = {
                "id": f"yield_{maturity}q_{horizon}q_ahead",
                "model": MODEL,
                "series": f"{maturity}-quarter yield",
                "horizon": f"{horizon} quarters",
                "maturity": maturity,
                "ahead": horizon,
            }
            rows.append(labels | score(quarters[horizon:], observed[horizon:], made, walk))
    return rows
