"""Solve the paper's economies with shocks."""

from dataclasses import replace

from agecurve import store
from agecurve.equity.findings.shock_statements import statements
from agecurve.equity.findings.shock_tables import numbers
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.study import Check, paper_economies, solve_and_check, stacked
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    base = Economy(**job.params.calibration)
    low = job.params.low_ratio
    economies = paper_economies(
        base,
        low_ratio=replace(base, small=low["small"], dividends=low["dividends"]),
        risk_aversions=low["risk_aversions"],
        **job.params.shares,
    )
    check = Check(**job.params.check, seed=job.seed)
    solved = {name: solve_and_check(name, economy, check) for name, economy in economies.items()}
    for name, table in stacked(solved).items():
        store.save(table, job.output[name])
    store.save(numbers(solved) | statements(solved), job.output.numbers)


run(main, globals())
