"""Where the solver of the economy with shocks succeeds: a lattice of economies, and random ones."""

import logging
from collections.abc import Iterator
from dataclasses import asdict, replace
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
from stopwatch import timed

from agecurve import store
from agecurve.common.seeds import derive_seed
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.study import Check, solve_and_check
from agecurve.errors import ConvergenceError
from agecurve.runner.job import Job, log, run

RESTRICTIONS: list[tuple[Any, float]] = [("A", 0.0), *product("BC", (0.1, 0.3, 0.5, 0.7, 0.9))]


def lattice() -> Iterator[Economy]:
    for alpha, ratio, (case, share) in product(
        (1, 1.5, 2, 3, 4, 5, 6), (1, 1.15, 1.3, 1.45, 1.6), RESTRICTIONS
    ):
        yield Economy(79, 79 / ratio, alpha, case=case, restricted_share=share)


def random_economies(rng: np.random.Generator, draws: int, wide: bool) -> Iterator[Economy]:
    """The lattice's range with other discounts and dividends; if `wide`, with other wages too."""
    for _ in range(draws):
        economy = Economy(
            small=79 / rng.uniform(1, 1.6),
            risk_aversion=rng.uniform(1, 6),
            discount=rng.uniform(0.2, 1),
            dividends=tuple((rng.uniform(20, 140) * rng.uniform(0.6, 1.4, 4)).tolist()),
            case=("B", "C")[rng.integers(2)],
            restricted_share=rng.uniform(0, 0.9),
        )
        if wide:
            economy = replace(
                economy,
                small=79 / rng.uniform(1, 2),
                risk_aversion=rng.uniform(0.5, 10),
                young_wages=tuple(rng.uniform(1.4, 2.6, 4).tolist()),
                middle_wages=tuple(rng.uniform(2.1, 3.9, 4).tolist()),
            )
        yield economy


def attempt(economy: Economy, check: Check) -> dict[str, object]:
    def solve() -> dict[str, object]:
        try:
            solved = solve_and_check("swept", economy, check)
        except ConvergenceError as error:
            log.info("%s %s", error, economy)
            return {"failure": str(error)}
        return {"nodes": len(solved.equilibrium.policy), "error": max(solved.accuracy)}

    outcome, seconds = timed(solve)
    return asdict(economy) | outcome | {"seconds": seconds}


def main(job: Job) -> None:
    logging.getLogger("agecurve.equity").setLevel(logging.WARNING)
    seed = derive_seed(job.params.seed, job.name)
    rng, check = np.random.default_rng(seed), Check(histories=200, periods=10, seed=seed)
    families = {
        "lattice": lattice(),
        "random": random_economies(rng, 300, wide=False),
        "wide": random_economies(rng, 150, wide=True),
    }
    rows = [{"family": name} | attempt(e, check) for name, each in families.items() for e in each]
    store.save(pd.DataFrame(rows), job.output[0])


run(main, globals())
