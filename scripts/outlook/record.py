"""Score the yield paper's model on the quarters after its sample."""

import pandas as pd

from agecurve import store
from agecurve.outlook import curve, record, regressions
from agecurve.outlook.findings.record import numbers
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.single_equations import fisher_series
from agecurve.yields.sampling.draws import from_tree, thin, with_mcse


def main(job: Job) -> None:
    panel, tree = store.load(job.input.panel), store.load(job.input.posterior)
    fitted_with, sample_end = tree["posterior"].attrs, pd.Period(panel.attrs["sample_end"])
    draws = thin(from_tree(tree), job.settings.yields.summary_draws)
    real_rate = fisher_series(panel, store.load(job.input.cpi), job.params.timing)["real_rate"]

    forecasts = curve.forecast_draws(draws, panel, fitted_with["first_state_sd_bp"], sample_end)
    real_record = regressions.real_record(real_rate, panel, sample_end, int(fitted_with["kappa"]))

    def scores(rows: slice) -> list[dict]:
        return [*curve.record(forecasts[rows], panel), real_record]

    store.save(record.table(scores(slice(None))), job.output.record)
    store.save(with_mcse(lambda rows: numbers(scores(rows)), len(forecasts)), job.output.numbers)


run(main, globals())
