"""Tables 7 to 9, and what the text draws from them. A sample cut short is left out."""

from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from agecurve.equity.evidence.regression import ADF_CRITICAL
from agecurve.equity.findings.dated import Findings, Recipes, near, possible, span

FIT_COLUMNS = ("intercept", "intercept_se", "slope", "slope_se", "r2", "adf")
RECORD_COLUMNS = ("predicted", "observed", "rmse_fit", "rmse_random_walk", "rmse_mean")
SIGNIFICANT = 1.96
EUROPE = ("DEU", "FRA", "GBR")
MEASURES = ("my", "savers")
COUNTRIES = {"DEU": "germany", "FRA": "france", "GBR": "uk", "JPN": "japan"}


def us(fits: pd.DataFrame, record: pd.DataFrame) -> Findings:
    """Tables 7 and 8, as ``<outcome>_<column>_<first year>``."""
    fits = fits[fits["complete"]]
    values = {
        f"{fit.outcome}_{name}_{fit.start}": getattr(fit, name)
        for fit in fits.itertuples()
        for name in FIT_COLUMNS
    }
    values |= {
        f"pe_later_{name}_{row.first}": getattr(row, name)
        for row in record.itertuples()
        for name in RECORD_COLUMNS
    }

    by_sample = fits.set_index(["outcome", "start"])
    t = by_sample["slope"] / by_sample["slope_se"]
    return values | possible(
        {
            "pe_slopes_significant": lambda: min(t["pe", 1945], t["pe", 1965]) > SIGNIFICANT,
            "pe_unit_root_rejected_1910": lambda: by_sample["adf"]["pe", 1910] < ADF_CRITICAL[5],
            "stock_return_significant": lambda: t["stock_return", 1945] > SIGNIFICANT,
            "stock_return_explained_1945": lambda: 100 * by_sample["r2"]["stock_return", 1945],
            "short_rate_significant_only_from_1965": lambda: (
                t["short_rate", 1965] > SIGNIFICANT >= t["short_rate", 1945]
            ),
        }
    )


def _cell(fit: Any) -> str:
    return f"{COUNTRIES.get(fit.outcome, fit.outcome.lower())}_{fit.regressor}"


def countries(series: pd.DataFrame, fits: pd.DataFrame) -> Findings:
    """Table 9, as ``<country>_<measure>_<column>``; the later sample ends in ``_late``."""
    fits = fits[fits["complete"]]
    values = {
        f"{_cell(fit)}_{name}" + ("" if fit.main else "_late"): getattr(fit, name)
        for fit in fits.itertuples()
        for name in FIT_COLUMNS
    }
    main = {(fit.outcome, fit.regressor): fit for fit in fits.itertuples() if fit.main}
    late = {(fit.outcome, fit.regressor): fit for fit in fits.itertuples() if not fit.main}
    for fit in main.values():
        plain_t = np.sign(fit.slope) * np.sqrt((fit.last - fit.first - 1) * fit.r2 / (1 - fit.r2))
        values[f"{_cell(fit)}_ols_t"] = plain_t
        if fit.outcome in COUNTRIES:
            values[f"{_cell(fit)}_slope_positive"] = fit.slope > 0
    japan = series[series["country"] == "JPN"].set_index("year")

    def related(country: str) -> set[str]:
        """The measures with a positive slope whose residuals reject a unit root at 5%."""
        own = (main[country, measure] for measure in MEASURES)
        return {fit.regressor for fit in own if fit.slope > 0 and fit.adf < ADF_CRITICAL[5]}

    def japan_turns_with_my() -> bool:
        peak = span(japan["my"], 1975, 2001).idxmax()
        return near(span(japan["real_price"], 1975, 2001).idxmax(), peak, peak)

    recipes: Recipes = {
        "germany_unrelated": lambda: not related("DEU"),
        "france_follows_my_only": lambda: related("FRA") == {"my"},
        "uk_follows_savers_only": lambda: related("GBR") == {"savers"},
        "europe_fits_better_late": lambda: all(
            late[cell].r2 > main[cell].r2 for cell in product(EUROPE, MEASURES)
        ),
        "japan_fits_my_best": lambda: all(
            main["JPN", "my"].r2 > main[country, "my"].r2 for country in EUROPE
        ),
        "japan_turns_with_my": japan_turns_with_my,
    }
    return values | possible(recipes)
