"""Score the yield paper's model on the quarters after its sample."""

import pandas as pd

from agecurve import store
from agecurve.outlook import curve, record, regressions
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.single_equations import fisher_series
from agecurve.yields.sampling.draws import from_tree, thin, with_mcse


def main(job: Job) -> None:
    params, panel, tree = job.params, store.load(job.input.panel), store.load(job.input.posterior)
    fitted_with, sample_end = tree["posterior"].attrs, pd.Period(params.sample_end)
    kappa, draws = int(fitted_with["kappa"]), thin(from_tree(tree), params.draws)
    real_rate = fisher_series(panel, store.load(job.input.cpi), params.timing)["real_rate"]

    forecasts = curve.forecast_draws(draws, panel, fitted_with["first_state_sd_bp"], sample_end)
    real_record = regressions.real_record(real_rate, panel, sample_end, kappa)

    def scores(rows: slice) -> pd.DataFrame:
        return record.table([*curve.record(forecasts[rows], panel), real_record])

    store.save(scores(slice(None)), job.output.record)
    numbers = with_mcse(lambda rows: record.numbers(scores(rows)), len(forecasts))
    store.save(numbers, job.output.numbers)


run(main, globals())
