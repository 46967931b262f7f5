"""Project the least-squares trend of the real rate, for each κ."""

from agecurve import store
from agecurve.outlook import regressions
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.single_equations import fisher_series


def main(job: Job) -> None:
    params, panel = job.params, store.load(job.input.panel)
    kappa = store.load(job.input.kappa)["kappa"]
    trends = regressions.trends(
        fisher_series(panel, store.load(job.input.cpi), params.timing)["real_rate"],
        panel,
        store.load(job.input.populations)["people"],
        params.last_year,
        sorted({kappa, *params.candidates}),
        params.lags,
    ).assign(model_kappa=kappa, real_kappa=store.load(job.input.single)["kappa_real_rate"])
    store.save(trends, job.output.trends)
    store.save(regressions.numbers(trends), job.output.numbers)


run(main, globals())
