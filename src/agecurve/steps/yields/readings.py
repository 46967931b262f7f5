"""The trials that need no new posterior: other readings of the text, and other seeds."""

import xarray as xr

from agecurve.steps import Numbers
from agecurve.yields.analysis.single_equations import observed_series, regress
from agecurve.yields.findings.parameters import two_step_estimates
from agecurve.yields.findings.single_equations import single_equation_numbers
from agecurve.yields.findings.trials import reading_trials


def readings(
    panel: xr.Dataset,
    single: xr.Dataset,
    gibbs: xr.DataTree,
    parameters: Numbers,
    cycle: Numbers,
    dns_decay: float,
) -> Numbers:
    rate, kappa = observed_series(single)[["rate"]], single.attrs["kappa"]
    return reading_trials(
        parameters | cycle,
        gibbs,
        two_step_estimates(panel, dns_decay),
        lambda lags: single_equation_numbers(regress(panel, rate, kappa, lags)),
    )
