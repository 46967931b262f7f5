"""The Dutch central bank's scenarios (CP2022), simulated anew from its published parameters.

The states X = (v, r, π) are a variance, the short rate and expected inflation:

    dX = K (E - X) dt + Σ √(Γ_0 + v Γ) dW,    Γ_0 = diag(0, 1, 1, 1, 1).

Stocks earn r + η_s and euro prices grow at π + η_π, with exposures σ_S and σ_Π to the same five
shocks. A bond's log price is phi[τ, t] + Psi[τ] · X.
"""

from collections.abc import Iterator

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.pensions.validation.statistics import HORIZONS, YIELDS, describe

SCENARIOS, STEPS = 20_000, 12  # as many as its set has; Euler steps a year
STATES = ("v", "r", "π")


def central_bank_statistics(model: pd.DataFrame) -> xr.Dataset:
    """`figures` by `horizon`, `variable` and `statistic`, from the table `central_bank_model`."""
    years = [
        xr.Dataset({name: describe(values) for name, values in drawn.items()}).to_dataarray()
        for year, drawn in enumerate(central_bank_years(model, max(HORIZONS)), start=1)
        if year in HORIZONS
    ]
    return xr.concat(years, pd.Index(HORIZONS, name="horizon")).to_dataset(name="figures")


def central_bank_years(model: pd.DataFrame, years: int) -> Iterator[dict[str, Array]]:
    """Each year's log returns and its closing yields, by scenario and in percent."""
    cells = model.set_index(["name", "row", "column"])["value"].sort_index()
    phi, psi = (cells[name].unstack().to_numpy() for name in ("phi", "Psi"))
    given = cells.xs((0, 0), level=["row", "column"]).to_dict()
    level, start = ([given[form.format(x)] for x in STATES] for form in ("EP{}∞", "{}0"))
    reversion = np.array([[given.get(f"K{j},{i}", 0.0) for j in STATES] for i in STATES])
    exposures = np.array(
        [
            [given["ω"], 0, 0, 0, 0],
            *([given[f"σv{x}"], given[f"σ{x}1"], given[f"σ{x}2"], 0, 0] for x in STATES[1:]),
            *([given[f"σ{x}{n}"] for n in range(1, 6)] for x in "SП"),
        ]
    )
    floor = np.array([[0.0], [1], [1], [1], [1]])
    slope = np.array([[given[f"Г({n},{n})"]] for n in range(1, 6)])
    premia = np.array([[given["ηs"]], [given["ηπ"]]])

    rng, states = np.random.default_rng(0), np.outer(start, np.ones(SCENARIOS))
    for year in range(1, years + 1):
        growth, cash = np.zeros((2, SCENARIOS)), np.zeros(SCENARIOS)
        for _ in range(STEPS):
            variance = (floor + slope * np.maximum(states[0], 0)) / STEPS
            shocks = exposures @ (np.sqrt(variance) * rng.standard_normal(variance.shape))
            growth += (states[1:] + premia) / STEPS - exposures[3:] ** 2 @ variance / 2 + shocks[3:]
            cash += states[1] / STEPS
            states = states + reversion @ (np.c_[level] - states) / STEPS + shocks[:3]
        drawn = {"stock_return": growth[0], "inflation": growth[1], "cash_return": cash}
        for name, n in YIELDS.items():
            drawn[name] = -(phi[n - 1, year] + psi[n - 1] @ states) / n
        yield {name: 100 * values for name, values in drawn.items()}
