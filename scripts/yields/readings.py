"""The trials that need no new posterior: other readings of the text, and other seeds."""

from agecurve import store
from agecurve.workflow.job import Job, run
from agecurve.yields.analysis.single_equations import observed_series, regress
from agecurve.yields.findings.parameters import two_step_estimates
from agecurve.yields.findings.single_equations import single_equation_numbers
from agecurve.yields.findings.trials import reading_trials


def main(job: Job) -> None:
    panel, single = store.load(job.input.panel), store.load(job.input.single)
    rate, kappa = observed_series(single)[["rate"]], single.attrs["kappa"]
    numbers = reading_trials(
        store.load(job.input.parameters) | store.load(job.input.cycle),
        store.load(job.input.gibbs),
        two_step_estimates(panel, job.settings.forecasts.dns_decay),
        lambda lags: single_equation_numbers(regress(panel, rate, kappa, lags)),
    )
    store.save(numbers, job.output.numbers)


run(main, globals())
