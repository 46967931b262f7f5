"""Tables 1 and 2 and Figure 22: the financial model."""

from typing import Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.pensions import drawing

MARKET = {"market": "pensions/market.nc"}

# For each setting: its block, its symbol, and whether the paper prints it in percent.
PARAMETERS = {
    "mean_reversion": ("Term factors", "K", True),
    "short_rate": ("Short rate", "δ₀ R", True),
    "short_rate_loadings": ("Short rate", "δ₁ R", True),
    "inflation": ("Expected inflation", "δ₀ π", True),
    "inflation_loadings": ("Expected inflation", "δ₁ π", True),
    "inflation_volatility": ("Realised inflation", "σ Π", True),
    "equity_premium": ("Stock return", "η S", True),
    "stock_volatility": ("Stock return", "σ S", True),
    "price_of_risk": ("Prices of risk", "Λ₀", False),
    "price_of_risk_loadings": ("Prices of risk", "Λ₁", False),
}


@exhibit(
    "pensions/table_01",
    title="Parameters of the financial model",
    caption="These are inputs, set under pensions.market. The defaults are Draper's estimates as "
    "the Dutch central bank calibrated them for 2015Q2. Elements that are zero are not shown.",
    inputs=MARKET,
)
def parameters(market: Any) -> Tabled:
    rows = market[["key", "element", "value"]].to_dataframe()
    rows = rows[rows["key"].isin(PARAMETERS)]
    shown = []
    for key, element, value in rows[rows["value"] != 0].to_numpy():
        block, symbol, percent = PARAMETERS[key]
        text = f"{100 * value:.4g}%" if percent else f"{value:.4g}"
        shown.append((block, f"{symbol} ({element})" if element else symbol, key, text))
    return Tabled(rows, pd.DataFrame(shown, columns=["Block", "Symbol", "Setting", "Value"]))


@exhibit(
    "pensions/table_02",
    title="Long-run rates and returns",
    caption="In percent a year, in closed form from the parameters of Table 1 with exact "
    "discretisation. The s.d. is that of simple annual returns.",
    inputs=MARKET,
)
def statistics(market: Any) -> Tabled:
    bonds = f"Bonds of constant {float(market['bond_maturity']):g}-year maturity"
    rows = pd.DataFrame(
        {
            "Series": ["Ultimate forward rate", "Inflation", "Stocks", "Cash", bonds],
            "Geometric mean": np.append(market["ufr"], market["geometric_mean"]),
            "Annual s.d.": np.append(np.nan, market["sd"]),
        }
    )
    return Tabled(rows, decimals=2)


@exhibit(
    "pensions/figure_22",
    title="Coefficients of the term structure",
    caption="The yield at maturity τ is −A(τ)/τ, its long-run mean, plus −B(τ)/τ times the two "
    "factors. Yields are continuously compounded.",
    inputs=MARKET,
)
def coefficients(market: Any) -> Drawn:
    figure, (left, right) = style.panels(1, 2)
    parts = [drawing.line(left, "-A/tau", market["level"], label=r"$-A(\tau)/\tau$")]
    limit = 100 * np.log1p(float(market["ufr"]) / 100)
    left.axhline(limit, color=style.GREY, linestyle=":", label="Ultimate forward rate")
    for term, colour, dashes in [(1, style.RED, "--"), (2, style.GREEN, "-.")]:
        options = {"color": colour, "linestyle": dashes, "label": rf"$-B_{term}(\tau)/\tau$"}
        parts.append(
            drawing.line(right, f"-B{term}/tau", market["loading"].sel(term=term), **options)
        )
    style.zero_line(right)
    left.set(title="Mean yield", xlabel="Maturity, years", ylabel="Percent a year")
    right.set(title="Loadings", xlabel="Maturity, years", ylabel="Percentage points per unit")
    style.legend_below(figure)
    return drawing.drawn(figure, parts)
