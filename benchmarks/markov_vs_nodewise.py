"""Case A of the equity study: our solver against Appendix B done plainly."""

import nodewise
import numpy as np
from stopwatch import timed

from agecurve import store
from agecurve.equity.markov.accuracy import accuracy
from agecurve.equity.markov.conditions import LOG_EQUITY_PRICE
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.solver import solve
from agecurve.errors import ConvergenceError
from agecurve.runner.job import Job, run

NODES = 20
TOLERANCE = 1e-5  # iterating further leaves the baseline's error as it is
ROUNDS = 5


def main(job: Job) -> None:
    economy = Economy()
    first_call = timed(lambda: solve(economy))[1]
    rounds = [
        (
            timed(lambda: solve(economy), repeats=10)[1],
            timed(lambda: nodewise.solve(economy, NODES, TOLERANCE))[1],
        )
        for _ in range(ROUNDS)
    ]
    ours, baseline = np.median(rounds, axis=0)

    equilibrium, plain = solve(economy), nodewise.solve(economy, NODES, TOLERANCE)
    our_error = accuracy(equilibrium).euler
    visited, plain_error = nodewise.history(economy, plain, periods=1000)
    pyramid, shock, income, price = visited[10:].T
    wealth = np.log(np.take(economy.middle_wages, shock.astype(int)) + income)
    our_price = equilibrium.grid.interpolate(
        equilibrium.policy[:, LOG_EQUITY_PRICE],
        (pyramid * economy.shocks + shock).astype(int),
        np.column_stack([wealth, wealth]),
    )
    if our_error > plain_error:
        raise ConvergenceError(f"our error, {our_error:.1e}, is above {plain_error:.1e}")
    values = {
        "": baseline / ours,
        "_seconds": ours,
        "_compile_seconds": max(first_call - ours, 0),
        "_baseline_seconds": baseline,
        "_baseline_iterations": plain.iterations,
        "_euler_error": our_error,
        "_baseline_euler_error": plain_error,
        "_price_gap": np.abs(np.exp(our_price) / price - 1).max(),
    }
    store.save({f"markov_vs_nodewise{key}": value for key, value in values.items()}, job.output[0])


run(main, globals())
