"""Tables 7 to 9, and what the text draws from them. A sample cut short is left out."""

from typing import Any

import numpy as np
import pandas as pd

from agecurve.equity.evidence.regression import ADF_CRITICAL
from agecurve.equity.findings.dated import Recipes, Values, near, possible, span

FIT_COLUMNS = ("intercept", "intercept_se", "slope", "slope_se", "r2", "adf")
RECORD_COLUMNS = ("predicted", "observed", "rmse_fit", "rmse_random_walk", "rmse_mean")
COUNTRIES = {"DEU": "germany", "FRA": "france", "GBR": "uk", "JPN": "japan"}


def us(fits: pd.DataFrame, record: pd.DataFrame) -> Values:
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

    def significant(outcome: str, start: int) -> bool:
        return values[f"{outcome}_slope_{start}"] > 1.96 * values[f"{outcome}_slope_se_{start}"]

    return values | possible(
        {
            "pe_slopes_significant": lambda: significant("pe", 1945) and significant("pe", 1965),
            "pe_unit_root_rejected_1910": lambda: values["pe_adf_1910"] < ADF_CRITICAL[5],
            "stock_return_significant": lambda: significant("stock_return", 1945),
            "stock_return_explained_1945": lambda: 100 * values["stock_return_r2_1945"],
            "short_rate_significant_only_from_1965": lambda: (
                significant("short_rate", 1965) and not significant("short_rate", 1945)
            ),
        }
    )


def _cell(fit: Any) -> str:
    return f"{COUNTRIES.get(fit.outcome, fit.outcome.lower())}_{fit.regressor}"


def countries(series: pd.DataFrame, fits: pd.DataFrame) -> Values:
    """Table 9, as ``<country>_<measure>_<column>``; the later sample ends in ``_late``."""
    values = {
        f"{_cell(fit)}_{name}" + ("" if fit.main else "_late"): getattr(fit, name)
        for fit in fits[fits["complete"]].itertuples()
        for name in FIT_COLUMNS
    }
    for fit in fits[fits["complete"] & fits["main"]].itertuples():
        plain_t = np.sign(fit.slope) * np.sqrt((fit.last - fit.first - 1) * fit.r2 / (1 - fit.r2))
        values[f"{_cell(fit)}_ols_t"] = plain_t
    japan = series[series["country"] == "JPN"].set_index("year")
    cells = [
        f"{country}_{measure}" for country in COUNTRIES.values() for measure in ("my", "savers")
    ]
    european = [cell for cell in cells if not cell.startswith("japan")]

    def related(cell: str) -> bool:
        """A positive slope whose residuals reject a unit root at 5%."""
        return values[f"{cell}_slope"] > 0 and values[f"{cell}_adf"] < ADF_CRITICAL[5]

    def japan_turns_with_my() -> bool:
        peak = span(japan["my"], 1975, 2001).idxmax()
        return near(span(japan["real_price"], 1975, 2001).idxmax(), peak, peak)

    recipes: Recipes = {
        "germany_unrelated": lambda: not (related("germany_my") or related("germany_savers")),
        "france_follows_my_only": lambda: related("france_my") and not related("france_savers"),
        "uk_follows_savers_only": lambda: related("uk_savers") and not related("uk_my"),
        "europe_fits_better_late": lambda: all(
            values[f"{cell}_r2_late"] > values[f"{cell}_r2"] for cell in european
        ),
        "japan_fits_my_best": lambda: all(
            values["japan_my_r2"] >= values[f"{country}_my_r2"] for country in COUNTRIES.values()
        ),
        "japan_turns_with_my": japan_turns_with_my,
    }
    signs = {
        f"{c}_slope_positive": values[f"{c}_slope"] > 0 for c in cells if f"{c}_slope" in values
    }
    return values | signs | possible(recipes)
