"""Solve one of the user's own economies with shocks."""

from agecurve import store
from agecurve.equity.markov.economy import Economy
from agecurve.equity.markov.study import Check, solve_and_check
from agecurve.workflow.job import Job, run


def main(job: Job) -> None:
    check = Check(
        job.settings.equity.shocks.tolerance,
        job.settings.equity.shocks.histories,
        job.settings.equity.shocks.periods,
        job.seed,
    )
    solved = solve_and_check(job.wildcards.name, Economy(**job.params.economy), check)
    tables = {
        name: table.astype(object).where(table.notna(), None).to_dict("records")
        for name, table in solved.moments._asdict().items()
    }
    details = {"economy": job.params.economy, "accuracy": solved.accuracy._asdict(), **tables}
    store.save(details, job.output.details)
    store.save(solved.means, job.output.means)


run(main, globals())
