"""The checks of a set's market. Their limits are our own choice."""

from collections.abc import Iterator, Mapping

import numpy as np
import xarray as xr

from agecurve.pensions.scenarios.economy_paths import yield_curves
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.validation.checks import Check
from agecurve.pensions.validation.martingales import ASSETS
from agecurve.pensions.validation.statistics import TAILS

STANDARD_ERRORS = 4  # that sampling may explain
NEAR = 0.1  # points from a target, beyond that
SETTLED, LAST_YEARS = 59, 20  # targets are checked on the last years of a set this long
SPREAD = (-0.5, 2.5)  # points by which the 10-year yield may exceed cash in the long run
MOST_NEGATIVE = 20.0  # percent of scenarios
MEANS = {"cash": "cash_return", "inflation": "inflation", "stocks": "stock_return"}


def curve_checks(scenarios: xr.Dataset, model: Model) -> Iterator[Check]:
    """Each scenario's first curve against the given one, at each of its maturities."""
    if (given := model.start_curve) is not None:
        factors = scenarios["term_factors"].isel(year=0).to_numpy()
        first = yield_curves(model, factors[None], given.maturities)
        error = 100 * np.abs(first - 100 * given.yields).max()
        yield Check("start_curve", "Largest error of the start curve, basis points", error, 0, 0.01)


def martingale_checks(errors: xr.Dataset) -> Iterator[Check]:
    """Each asset's worst horizon."""
    scores = abs(errors["error"] / errors["standard_error"]).max("horizon", skipna=False)
    for asset, name in ASSETS.items():
        label = f"Martingale error of {name}, standard errors"
        yield Check(
            f"martingale_{asset}", label, float(scores.sel(asset=asset)), 0, STANDARD_ERRORS
        )


def target_checks(outcomes: xr.Dataset, targets: Mapping[str, float]) -> Iterator[Check]:
    """The set's last years against the long-run `targets`, which are fractions a year.

    The 10-year yield has no target, and is held against cash.
    """
    if outcomes.sizes["horizon"] < SETTLED:
        return
    late, count = outcomes.isel(horizon=slice(-LAST_YEARS, None)), outcomes.sizes["scenario"]
    for name, variable in MEANS.items():
        means = late[variable].to_numpy().mean(axis=1)
        label = f"Long-run {'inflation' if name == 'inflation' else f'return on {name}'}, % a year"
        value, error = 100 * np.expm1(means.mean() / 100), means.std(ddof=1) / count**0.5
        yield _near(f"long_run_{name}", label, value, 100 * targets[name], error)
    sd = late["yield_10y"].to_numpy()[:, -1].std(ddof=1)
    label, wanted = "Long-run s.d. of the 10-year yield, points", 100 * targets["yield_sd"]
    yield _near("long_run_yield_sd", label, sd, wanted, wanted / (2 * count) ** 0.5)
    spreads = (late["yield_10y"] - late["cash_return"]).to_numpy().mean(axis=1)
    room = STANDARD_ERRORS * spreads.std(ddof=1) / count**0.5
    label = "Long-run 10-year yield less cash, points"
    yield Check("long_run_spread", label, spreads.mean(), SPREAD[0] - room, SPREAD[1] + room)


def negative_yield_checks(outcomes: xr.Dataset) -> Iterator[Check]:
    """The share of negative 10-year yields, over all years and scenarios."""
    share = 100 * float((outcomes["yield_10y"] < 0).mean())
    yield Check("negative_yields", "10-year yields below zero, %", share, 0, MOST_NEGATIVE)


def first_year_checks(
    outcomes: xr.Dataset, seen: Mapping[str, float], year: int
) -> Iterator[Check]:
    """What has since been `seen` of the first `year`, against the scenarios' 95% band."""
    for name, value in seen.items():
        low, high = np.quantile(outcomes[name].sel(horizon=1), TAILS)
        label = f"Observed {name.replace('_', ' ')} of {year}, %"
        yield Check(f"first_year_{name}", label, value, low, high)


def _near(id: str, label: str, value: float, target: float, error: float) -> Check:
    room = NEAR + STANDARD_ERRORS * error
    return Check(id, label, value, target - room, target + room)
