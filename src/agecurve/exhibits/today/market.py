"""The market's estimates beside the paper's Table 1."""

from typing import Any

import pandas as pd

from agecurve.exhibits.declare import Tabled, exhibit

MARKET_DATA = ("market_yields", "market_prices", "market_stocks")

# Each figure's label and decimals.
FIGURES = {
    "risk_neutral_slow_root": ("Mean reversion in bond prices, slow", 3),
    "risk_neutral_fast_root": ("Mean reversion in bond prices, fast", 3),
    "real_world_slow_root": ("Mean reversion over time, slow", 2),
    "real_world_fast_root": ("Mean reversion over time, fast", 2),
    "short_rate_volatility": ("Volatility of the short rate", 2),
    "yield_10y_volatility": ("Volatility of the 10-year yield", 2),
    "price_volatility": ("Volatility of prices", 2),
    "stock_volatility": ("Volatility of stocks", 1),
    "bond_premium": ("Premium of 5-year bonds, before the curve fit", 2),
    "long_run_cash": ("Long-run return on cash", 1),
    "long_run_inflation": ("Long-run inflation", 1),
    "long_run_stocks": ("Long-run return on stocks", 1),
    "long_run_yield_sd": ("Long-run s.d. of the 10-year yield", 1),
    "noise_bp": ("Error of a yield, basis points", 1),
}
USED = {
    "estimated": "The scenarios' market is estimated on the whole sample, under the run's targets.",
    "moved": "The scenarios' market is the estimate under the default targets, moved to the run's, "
    "so it has no standard errors.",
    "free_moved": "The data do not support the default targets. So the scenarios' market is the "
    "free estimate, moved to the run's targets, and has no standard errors.",
    "given": "The scenarios' market is given, and not estimated.",
}


@exhibit(
    "today/table_market",
    title="The market's estimates beside the paper's Table 1",
    caption="Maximum likelihood on quarterly yields, prices and stock returns, with standard "
    "errors in brackets. The figures are those that do not depend on how the two factors are "
    "defined; the CSV file also has every parameter. Mean reversion is a rate a year: the "
    "eigenvalues of K + Λ₁ in bond prices, and of K over time. The rest is in percent a year. "
    "The fit to the start curve changes the premium of bonds: the validation has their returns. "
    "Table 1 rests on Dutch data to 2013, and the central bank set its long-run means.",
    inputs={"estimates": "today/market.nc"},
    data=MARKET_DATA,
)
def estimates(estimates: Any) -> Tabled:
    shown = {"Figure": [label for label, _ in FIGURES.values()]}
    for name in estimates["fit"].to_numpy():
        fit = estimates.sel(fit=name)
        heading = {"table_1": "Table 1", "used": "In the scenarios"}.get(name)
        heading = heading or f"Free, {estimates.attrs['first_year']} to {int(fit['last_year'])}"
        shown[heading] = [_cell(fit.sel(quantity=q), digits) for q, (_, digits) in FIGURES.items()]
    numbers = estimates[["value", "error"]].to_dataframe(["quantity", "fit"]).dropna(how="all")
    return Tabled(numbers.reset_index(), pd.DataFrame(shown), note=USED[estimates.attrs["used"]])


def _cell(figure: Any, digits: int) -> str:
    value, error = float(figure["value"]), float(figure["error"])
    if pd.isna(value):
        return ""
    if pd.isna(error):
        return f"{value:.{digits}f}"
    return f"{value:.{digits}f} " + ("(target)" if error < 1e-7 else f"({error:.{digits}f})")
