"""Project the least-squares trend of the real rate, for each κ."""

from agecurve import store
from agecurve.outlook import regressions
from agecurve.outlook.findings.rates import real_trends
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.single_equations import fisher_series


def main(job: Job) -> None:
    panel = store.load(job.input.panel)
    kappa = store.load(job.input.kappa)["kappa"]
    trends = regressions.trends(
        fisher_series(panel, store.load(job.input.cpi), job.params.timing)["real_rate"],
        panel,
        store.load(job.input.populations)["people"],
        job.settings.outlook.last_year,
        sorted({kappa, *job.settings.yields.kappa_candidates}),
        job.settings.yields.newey_west_lags,
    ).assign(model_kappa=kappa, real_kappa=store.load(job.input.single)["kappa_real_rate"])
    store.save(trends, job.output.trends)
    store.save(real_trends(trends), job.output.numbers)


run(main, globals())
