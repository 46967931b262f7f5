"""One model, sampled afresh in each expanding window and forecast from there (section 5.4)."""

from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from agecurve.errors import AgecurveError
from agecurve.yields.forecasts.forecast import FORECAST_DRAWS, carry_forward
from agecurve.yields.model.afns import Maturities
from agecurve.yields.model.basis import expected_regressors, yield_regressors
from agecurve.yields.model.panel import quarters_of
from agecurve.yields.sampling.draws import BATCHES, tails
from agecurve.yields.sampling.expanding import Expanding
from agecurve.yields.sampling.fit import pose
from agecurve.yields.sampling.independence import Run, SamplerOptions
from agecurve.yields.sampling.posterior import Priors, parameter_names, unflatten

CELLS = ("horizon", "maturity")
DIMENSIONS = {
    "batches": ("batch", *CELLS),
    "low": CELLS,
    "high": CELLS,
    "impact": ("regressor", "batch"),
    "thinning": (),
    **dict.fromkeys(("rhat", "ess_bulk", "ess_tail"), ("parameter",)),
}


def forecast_windows(
    panel: xr.Dataset,
    seeds: Mapping[int, int],
    horizons: Sequence[int],
    model: str,
    kappa: int,
    *,
    priors: Priors,
    settings: SamplerOptions,
    level: float = 0.9,
) -> xr.Dataset:
    """Forecasts in percent a year, with intervals of that `level` and diagnostics, by `origin`.

    `seeds` has one for each row of the panel at which a window ends. A window's result rests on
    the rows up to its own, and on the windows before it, which guide its sampler. `batches` are
    the mean forecasts of parts of the draws, from which Monte Carlo errors follow.
    """
    yields, maturities = panel["yields"].to_numpy(), panel["maturity"].to_numpy().tolist()
    expected = expected_regressors(panel, model, kappa)
    regressors, rows = yield_regressors(expected, maturities), sorted(seeds)
    future = np.stack([yield_regressors(expected, maturities, h) for h in horizons], axis=1)
    sampler, bonds, found = Expanding(settings), Maturities.of(maturities), []
    for row in rows:
        rng = np.random.Generator(np.random.SFC64(seeds[row]))  # the fastest of NumPy's
        try:
            if row == rows[0]:  # a regressor that first moves later is refused here
                expected_regressors(panel.isel(quarter=slice(row + 1)), model, kappa)
            problem = pose(yields[: row + 1], regressors[: row + 1], maturities, priors)
            run = sampler.sample(problem, rng)
        except AgecurveError as error:
            raise type(error)(f"In the window up to {quarters_of(panel)[row]}: {error}") from None
        found.append(_forecast(run, bonds, future[row], horizons, level, rng))
    return xr.Dataset(
        {
            name: (("origin", *dimensions), np.array([window[name] for window in found]))
            for name, dimensions in DIMENSIONS.items()
        },
        coords={
            "origin": panel["quarter"].to_numpy()[rows],
            "horizon": list(horizons),
            "maturity": maturities,
            "parameter": parameter_names(regressors.shape[-1]),
        },
    )


def _forecast(
    run: Run,
    bonds: Maturities,
    future: np.ndarray,
    horizons: Sequence[int],
    level: float,
    rng: np.random.Generator,
) -> dict:
    """One window's entry for each of the `DIMENSIONS`."""
    some = run.thinned(FORECAST_DRAWS)
    draws = unflatten(some.flat)
    law = carry_forward(draws, some.mean, some.covariance, bonds, future, horizons)
    low, high = law.quantiles(tails(level), rng)
    return {
        "batches": law.mean.reshape(BATCHES, -1, *low.shape).mean(axis=1),
        "low": low,
        "high": high,
        "impact": draws.impact.reshape(-1, BATCHES, FORECAST_DRAWS // BATCHES).mean(axis=-1),
        "thinning": run.chains.thinning,
        **run.chains.diagnostics._asdict(),
    }
