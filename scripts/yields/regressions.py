"""The single-equation regressions of section 2."""

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.single_equations import fisher_series, regress, single_criteria
from agecurve.yields.findings.single_equations import kappa_numbers, single_equation_numbers


def main(job: Job) -> None:
    panel, kappa = store.load(job.input.panel), store.load(job.input.kappa)["kappa"]
    cpi = store.load(job.input.cpi) if job.input.cpi else None
    series = fisher_series(panel, cpi, job.params.timing)
    single = regress(panel, series, kappa, job.settings.yields.newey_west_lags)
    criteria = single_criteria(
        panel, series, job.settings.yields.kappa_candidates, job.settings.yields.block_share
    )
    store.save(single, job.output.single)
    store.save(criteria.reset_index(), job.output.criteria)
    chosen = kappa_numbers(criteria[job.settings.yields.criterion])
    store.save(chosen | single_equation_numbers(single), job.output.numbers)


run(main, globals())
