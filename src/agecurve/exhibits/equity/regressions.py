"""The regressions on demography, at home and abroad: Tables 7 to 9 and Figure 11."""

import pandas as pd

from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.equity.pairs import MY, pair

_US = {"fits": "equity/estimates/us_fits.parquet"}
_ABROAD = {"fits": "equity/estimates/country_fits.parquet"}
_ERRORS = "Newey-West standard errors are in brackets."
_ADF = "ADF is the t-statistic of a unit root in the residuals; below −2.76 it rejects one at 5%."
_LABELS = {
    "stock_return": "Real stock return",
    "short_rate": "Real short rate",
    "my": "MY ratio",
    "savers": "Ages 35 to 59",
    "DEU": "Germany",
    "FRA": "France",
    "GBR": "United Kingdom",
    "JPN": "Japan",
}


def _table(fits: pd.DataFrame, labels: dict[str, str], adf: bool = True, note: str = "") -> Tabled:
    """One row a regression, led by the columns in `labels` under their headings."""
    shown = fits[list(labels)].replace(_LABELS).rename(columns=labels)
    shown["Sample"] = [f"{fit.first}–{fit.last}" for fit in fits.itertuples()]
    for symbol, name in (("c", "intercept"), ("β", "slope")):
        estimates = zip(fits[name], fits[f"{name}_se"], strict=True)
        digits = 2 if name == "intercept" and fits[name].abs().max() < 20 else 1
        shown[symbol] = [f"{value:z.{digits}f} ({se:.{digits}f})" for value, se in estimates]
    shown["R²"] = fits["r2"]
    if adf:
        shown["ADF"] = fits["adf"]
    cut = fits.loc[~fits["complete"], ["start", "end"]].drop_duplicates()
    notes = [f"The data do not cover all of {start}–{end}." for start, end in cut.to_numpy()]
    return Tabled(fits, shown, 2, " ".join([*notes, note]).strip())


@exhibit(
    "equity/table_07",
    title="The price-earnings ratio regressed on the MY ratio",
    caption=f"PE = c + β MY + ε, on yearly data. {_ERRORS} {_ADF}",
    inputs=_US,
    data=("us_stock_prices", "us_population"),
    if_present=("us_census_population",),
)
def price_earnings(fits: pd.DataFrame) -> Tabled:
    return _table(fits[fits["outcome"] == "pe"], {})


@exhibit(
    "equity/table_08",
    title="Real returns regressed on the change in the MY ratio",
    caption=f"X = c + β ΔMY + ε, on yearly data, with X in percent. {_ERRORS}",
    inputs=_US,
    data=("us_returns", "us_population"),
    if_present=("us_census_population",),
)
def returns(fits: pd.DataFrame) -> Tabled:
    lag = fits["regressor_lag"].max()
    note = f"Stock returns follow ΔMY by {lag} year{'s' * int(lag > 1)}." if lag else ""
    return _table(fits[fits["outcome"] != "pe"], {"outcome": "X"}, adf=False, note=note)


@exhibit(
    "equity/table_09",
    title="Real stock prices regressed on demography, outside the US",
    caption="Index = c + β D + ε, where D is the MY ratio, or millions aged 35 to 59. Each index "
    "is 100 at the end of the sample, so c and β are not on the paper's scale; signs, R² and ADF "
    f"are comparable. {_ERRORS} The paper's match plain least-squares errors, which are smaller. "
    f"{_ADF}",
    inputs=_ABROAD,
    data=("country_stocks", "country_ages"),
)
def countries(fits: pd.DataFrame) -> Tabled:
    main, late = fits[fits["main"]], fits[~fits["main"]]
    better = (late["r2"].to_numpy() > main["r2"].to_numpy()).sum()
    note = (
        f"On {late['start'].iloc[0]}–{late['end'].iloc[0]} alone, R² is higher in {better} of the "
        f"{len(main)} regressions."
    )
    return _table(main.drop(columns="main"), {"outcome": "Country", "regressor": "D"}, note=note)


@exhibit(
    "equity/figure_11",
    title="Real stock prices and the MY ratio abroad",
    caption="The real index, at 100 in the last year of the sample.",
    inputs={**_ABROAD, "series": "equity/estimates/country_series.parquet"},
    data=("country_stocks", "country_ages"),
)
def japan(fits: pd.DataFrame, series: pd.DataFrame) -> Drawn:
    country, first, last = fits[fits["main"]].iloc[-1][["outcome", "first", "last"]]
    own = series[series["country"] == country].set_index("year").loc[first:last]
    name = _LABELS.get(country, country)
    drawn = pair(own, ("real_price", f"Real stock prices, {name}"), f"Index, {last} = 100", MY)
    note = (
        f"In {name} prices peak in {own['real_price'].idxmax()} and the MY ratio in "
        f"{own['my'].idxmax()}."
    )
    return Drawn(drawn.figure, drawn.numbers, note)
