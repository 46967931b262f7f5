"""The time and memory to value a fund of a million members, from its file, in 5,000 scenarios."""

import resource
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
from stopwatch import timed

from agecurve import api, store
from agecurve.errors import ConvergenceError
from agecurve.pensions.scenarios.model import Model
from agecurve.runner.job import Job, run

MEMBERS, SCENARIOS, PARTS = 1_000_000, 5000, 20
HORIZONS = (15, 60)  # the default, and a long one
PENSION_AGE = 65


def write_members(file: Path) -> None:
    """Simulated members, a part at a time, so that making them does not set the peak of memory."""
    rng, size = np.random.default_rng(0), MEMBERS // PARTS
    for part in range(PARTS):
        rows = {
            "id": part * size + np.arange(size),
            "age": rng.integers(20, 101, size),
            "sex": rng.choice(["F", "M"], size),
            "pension": rng.lognormal(9, 0.8, size).round(2),
        }
        pd.DataFrame(rows).to_csv(file, mode="a", header=not part, index=False)


def liability_by_member(model: Model, members: pd.DataFrame) -> float:
    """Each member's pension times the annuity of their age and sex, on the scenario set's curve."""
    drawn = api.simulate_pensions(model, 10, horizon=2, maturities=range(1, 101))
    yields = np.append(0, drawn["yield_curve"][0, 0]) / 100
    prices, first = np.exp(-yields * np.arange(101)), range(model.first_year, model.first_year + 1)
    total = 0.0
    for lives in model.lives:
        annuities = np.zeros(101)
        for age in range(20, 101):
            rates = lives.central_cohorts(first, age)[0]
            worth = np.exp(rates - rates.cumsum()) * prices[: len(rates)]
            annuities[age] = worth[max(PENSION_AGE - age, 0) :].sum()
        own = members[members["sex"] == lives.sex] if lives.sex else members
        total += own["pension"].to_numpy() @ annuities[own["age"].to_numpy(int)]
    return total


def peak_megabytes() -> float:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.today))
    with tempfile.TemporaryDirectory() as folder:
        write_members(file := Path(folder, "members.csv"))
        members, reading = timed(lambda: api.load_table("members", file))
    numbers = {"fund_members": len(members), "fund_reading_seconds": reading}
    for years in HORIZONS:
        call = partial(api.value_fund, model, members, pension_age=PENSION_AGE, horizon=years)
        fund, seconds = timed(partial(call, scenarios=SCENARIOS))
        numbers[f"fund_seconds_{years}_years"] = reading + seconds
        numbers[f"fund_peak_mb_{years}_years"] = peak_megabytes()
    if not np.isclose(fund["liability"], liability_by_member(model, members), rtol=1e-9):
        raise ConvergenceError("The fund's liability is not the sum of its members' annuities.")
    store.save(numbers, job.output[0])


run(main, globals())
