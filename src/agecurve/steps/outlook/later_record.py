"""Score the yield paper's model on the quarters after its sample."""

import pandas as pd
import xarray as xr

from agecurve.common.samples import Timing
from agecurve.outlook import curve, record, regressions
from agecurve.outlook.findings.record import numbers
from agecurve.steps import Outputs
from agecurve.yields.analysis.single_equations import fisher_series
from agecurve.yields.sampling.draws import from_tree, thin, with_mcse


def later_record(
    panel: xr.Dataset, posterior: xr.DataTree, cpi: pd.DataFrame, timing: Timing, summary_draws: int
) -> Outputs:
    fitted_with, sample_end = posterior["posterior"].attrs, pd.Period(panel.attrs["sample_end"])
    draws = thin(from_tree(posterior), summary_draws)
    real_rate = fisher_series(panel, cpi, timing)["real_rate"]
    forecasts = curve.forecast_draws(draws, panel, fitted_with["first_state_sd_bp"], sample_end)
    real_record = regressions.real_record(real_rate, panel, sample_end, int(fitted_with["kappa"]))

    def scores(rows: slice) -> list[dict]:
        return [*curve.record(forecasts[rows], panel), real_record]

    found = with_mcse(lambda rows: numbers(scores(rows)), len(forecasts))
    return {"record": record.table(scores(slice(None))), "numbers": found}
