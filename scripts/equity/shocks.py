"""Solve the paper's economies with shocks."""

from dataclasses import replace

from agecurve import store
from agecurve.equity.findings.shock_statements import statements
from agecurve.equity.findings.shock_tables import numbers
from agecurve.equity.findings.shock_trials import trials
from agecurve.equity.findings.shock_variants import solve_variants
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.study import Check
from agecurve.equity.markov.tables import solve_panels, stacked
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    chosen = job.settings.equity.shocks
    base, low = Economy(**chosen.calibration()), chosen.low_ratio
    check = Check(chosen.tolerance, chosen.histories, chosen.periods, job.seed)
    panels = solve_panels(
        base,
        chosen.no_equity_share,
        chosen.no_borrowing_share,
        replace(base, small=low.small, dividends=low.dividends),
        low.risk_aversions,
        check,
    )
    for name, table in stacked(panels).items():
        store.save(table, job.output[name])
    variants = solve_variants(panels, check)
    store.save(
        numbers(panels, variants) | statements(panels, variants) | trials(panels),
        job.output.numbers,
    )


run(main, globals())
