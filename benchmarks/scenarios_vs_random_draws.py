"""The time for the population and market paths, over the time to draw the normals that they use."""

from typing import Any

import numpy as np
from stopwatch import timed

from agecurve import store
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.simulation import BLOCK, simulate, simulate_block, streams
from agecurve.runner.job import Job, run

SCENARIOS, YEARS, REPEATS = 5000, 100, 3
BUFFER = 25_000  # normals a call: they stay in the cache, and nothing is allocated


class Counting:
    """A generator that counts the normals taken from it."""

    def __init__(self, rng: np.random.Generator) -> None:
        self.rng, self.count = rng, 0

    def standard_normal(self, size: Any = None, *, out: Any = None) -> Any:
        drawn = self.rng.standard_normal(size, out=out)
        self.count += drawn.size
        return drawn


def main(job: Job) -> None:
    model = Model.from_tree(store.load(job.input.model))
    counters: list[Any] = [Counting(rng) for rng in streams(0, 0)]
    _, first_block = timed(lambda: simulate_block(model, YEARS, counters))
    _, later_block = timed(lambda: simulate_block(model, YEARS, streams(0, 0)))
    normals = sum(counter.count for counter in counters) * SCENARIOS // BLOCK

    def draw() -> None:
        rng, buffer = np.random.default_rng(0), np.empty(BUFFER)
        for done in range(0, normals, BUFFER):
            rng.standard_normal(out=buffer[: normals - done])

    def paths() -> None:
        simulate(model, SCENARIOS, YEARS, cohort_measures=False)

    ours, draws = np.min([(timed(paths)[1], timed(draw)[1]) for _ in range(REPEATS)], axis=0)
    numbers = {
        "scenarios_vs_random_draws": ours / draws,
        "scenarios_seconds": ours,
        "scenarios_compile_seconds": max(first_block - later_block, 0),
        "scenarios_random_draws_seconds": draws,
        "scenarios_normals": normals,
    }
    store.save(numbers, job.output[0])


run(main, globals())
