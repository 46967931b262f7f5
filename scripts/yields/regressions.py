"""The single-equation regressions of section 2."""

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.single_equations import fisher_series, regress, single_criteria
from agecurve.yields.findings.statements import single_equation_statements


def main(job: Job) -> None:
    panel, params = store.load(job.input.panel), job.params
    cpi = store.load(job.input.cpi) if job.input.cpi else None
    series = fisher_series(panel, cpi, params.timing)
    single = regress(panel, series, store.load(job.input.kappa)["kappa"], params.lags)
    criteria = single_criteria(panel, series, params.candidates, params.block_share)
    best = {f"kappa_{name}": criteria.loc[name, params.criterion].idxmin() for name in series}
    store.save(single, job.output.single)
    store.save(criteria.reset_index(), job.output.criteria)
    statements = {} if cpi is None else single_equation_statements(single)
    store.save(best | statements, job.output.numbers)


run(main, globals())
