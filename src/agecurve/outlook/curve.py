"""The F-AFNS yield curve after an origin: its trend regressors plus the factors' own path."""

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.yield_models import RECORD_HORIZONS
from agecurve.outlook.record import score
from agecurve.yields.forecasts.forecast import predictive
from agecurve.yields.model.afns import Parameters, affine_terms
from agecurve.yields.model.basis import short_rate_regressors, yield_regressors
from agecurve.yields.model.kalman import kalman_filter, observations
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.model.units import ONE_PERCENT, variance_of

MODEL = "F-AFNS"


def regressors(shares: np.ndarray, draws: Parameters) -> np.ndarray:
    """z of (2.5), with as many Fourier terms as the draws have."""
    return short_rate_regressors(shares, MODEL, len(draws.impact))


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
    maturities = panel["maturity"].to_numpy().tolist()
    data = observations(
        panel["yields"].to_numpy() * ONE_PERCENT,
        yield_regressors(regressors(panel["shares"].to_numpy(), draws), maturities),
        maturities,
        variance_of(first_state_sd_bp),
    )
    _, mean, covariance = map(np.asarray, kalman_filter(draws, data))

    def noise(variance: np.ndarray, count: int) -> np.ndarray:
        root = np.linalg.cholesky(np.moveaxis(variance, -1, 0))
        return np.einsum("dij,tjd->tid", root, rng.standard_normal((count, *mean.shape)))

    factors = [mean + noise(covariance, 1)[0]]
    for shock in noise(draws.covariance, steps - 1):
        factors.append(draws.intercept + (draws.transition * factors[-1]).sum(axis=1) + shock)
    intercepts, loadings, _ = map(np.asarray, affine_terms(draws, data.maturities))
    return (intercepts.T[:, None] + np.einsum("nid,tid->dtn", loadings, factors)) / ONE_PERCENT


def trend_curves(
    draws: Parameters, shares: np.ndarray, maturities: list[int], steps: int
) -> np.ndarray:
    """y* of (3.7) along a path of quarterly age distributions: (draw, step, maturity), percent."""
    path = regressors(shares, draws)
    averaged = np.stack([yield_regressors(path, maturities, step) for step in range(steps)])
    return np.moveaxis(averaged @ draws.impact, -1, 0) / ONE_PERCENT


def forecast_draws(
    draws: Parameters, panel: xr.Dataset, first_state_sd_bp: float, sample_end: pd.Period
) -> np.ndarray:
    """Expected yields (draw, origin, horizon, maturity) from each quarter from ``sample_end`` on.

    The parameters stay as drawn. Each forecast uses the yields and ages known at its origin.
    """
    yields, maturities = panel["yields"].to_numpy(), panel["maturity"].to_numpy().tolist()
    paths, size = regressors(panel["shares"].to_numpy(), draws), panel.sizes["quarter"]
    past, forecasts = yield_regressors(paths, maturities), []
    for known in range(quarters_of(panel).get_loc(sample_end) + 1, size + 1):
        ahead = np.array(
            [yield_regressors(paths[known - 1], maturities, h) for h in RECORD_HORIZONS]
        )
        law = predictive(
            draws,
            yields[:known],
            past[:known],
            maturities,
            ahead,
            RECORD_HORIZONS,
            first_state_sd_bp,
        )
        forecasts.append(law.mean)
    return np.stack(forecasts, axis=1)


def record(forecasts: np.ndarray, panel: xr.Dataset) -> list[dict]:
    """Score the mean of ``forecast_draws`` for the shortest and the longest yield."""
    quarters, means, rows = quarters_of(panel), forecasts.mean(axis=0), []
    for column in (0, -1):
        maturity = int(panel["maturity"][column])
        observed = pd.Series(panel["yields"].to_numpy()[:, column], quarters)
        for place, horizon in enumerate(RECORD_HORIZONS):
            made = pd.Series(means[:, place, column], quarters[-len(means) :] + horizon)
            labels = {
                "id": f"yield_{maturity}q_{horizon}q_ahead",
                "model": MODEL,
                "series": f"{maturity}-quarter yield",
                "horizon": f"{horizon} quarters",
            }
            rows.append(labels | score(observed, made, observed.shift(horizon)))
    return rows
