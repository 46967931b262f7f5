"""US markets and the MY ratio: Figures 5 to 10."""

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.equity.pairs import MY, MY_CHANGE, pair

US = {"series": "equity/estimates/us_series.parquet", "fits": "equity/estimates/us_fits.parquet"}
_YEARS_AHEAD = 50


def _sample(series: pd.DataFrame, fits: pd.DataFrame) -> pd.DataFrame:
    """The years that the regressions ask for, with or without data."""
    return series.reindex(pd.RangeIndex(fits["start"].min(), fits["end"].max() + 1, name="year"))


@exhibit(
    "equity/figure_05",
    title="The middle-young ratio",
    caption="US residents aged 40 to 49 over those aged 20 to 29. After the sample the line "
    "follows later estimates, and then the official projection.",
    inputs=US,
    data=("us_population",),
    if_present=("us_census_population",),
)
def my_ratio(series: pd.DataFrame, fits: pd.DataFrame) -> Drawn:
    first, last = fits["start"].min(), fits["end"].max()
    my = series.loc[first : last + _YEARS_AHEAD, "my"].dropna()
    figure, axes = style.panels()
    axes.plot(my.loc[:last], color=style.RED, label="In the sample")
    axes.plot(my.loc[last:], "--", color=style.GREY, label=f"After {last}")
    axes.set(xlabel="Year", ylabel="MY ratio")
    style.legend_below(figure)
    late = my.index[0] > first
    note = f"The data start in {my.index[0]}, later than the sample." if late else ""
    return Drawn(figure, my.reset_index(), note)


@exhibit(
    "equity/figure_06",
    title="The real S&P index",
    caption="The mean of each year, over consumer prices. Labels give the highest and the lowest "
    "points of the long swings.",
    inputs={**US, "values": "equity/values/evidence.json"},
    data=("us_stock_prices", "us_returns", "us_daily_stocks", "us_cpi"),
)
def real_price(series: pd.DataFrame, fits: pd.DataFrame, values: dict[str, float]) -> Drawn:
    sample = _sample(series, fits)
    price = sample["real_price"].dropna()
    figure, axes = style.panels()
    axes.plot(price)
    around = price.rolling(21, center=True, min_periods=1)
    for extremes, offset in ((around.max(), 5), (around.min(), -13)):
        for year, level in price[price == extremes].items():
            if year < price.index[0] + 5:  # too near the start to tell
                continue
            axes.plot(year, level, "o", color=style.BLUE, markersize=3)
            axes.annotate(
                f"{year}: {level:,.0f}",
                (year, level),
                xytext=(0, offset),
                textcoords="offset points",
                ha="center",
                fontsize=8.5,
            )
    axes.set(xlabel="Year", ylabel=f"Index, in dollars of {series['dollar_year'].iloc[0]}")
    axes.margins(x=0.05, y=0.12)
    late = price.index[0] > sample.index[0]
    note = f"The data start in {price.index[0]}, later than the sample." if late else ""
    swings = ("yearly_loss", "yearly_rise", "loss_1965_1982", "rise_1982_2000")
    if all(f"real_price_{swing}" in values for swing in swings):
        note += (
            " From 1965 to 1982 the yearly mean fell by {:.0f}%, and by 2000 it was {:.1f} times "
            "as high. Between the extreme months of those years the figures are {:.0f}% and {:.1f}."
        ).format(*(values[f"real_price_{swing}"] for swing in swings))
    return Drawn(figure, price.reset_index(), note.strip())


@exhibit(
    "equity/figure_07",
    title="The price-earnings ratio and the MY ratio",
    caption="The S&P index over its earnings, as a mean of each year.",
    inputs=US,
    data=("us_stock_prices", "us_population"),
    if_present=("us_census_population",),
)
def price_earnings(series: pd.DataFrame, fits: pd.DataFrame) -> Drawn:
    return pair(_sample(series, fits), ("pe", "PE ratio"), "Price over earnings", MY)


@exhibit(
    "equity/figure_08",
    title="Real stock returns and the change in the MY ratio",
    caption="The return on the S&P index during each year, with dividends and after inflation.",
    inputs=US,
    data=("us_returns", "us_population"),
    if_present=("us_census_population",),
)
def stock_returns(series: pd.DataFrame, fits: pd.DataFrame) -> Drawn:
    return pair(_sample(series, fits), ("stock_return", "Real return"), "Percent a year", MY_CHANGE)


@exhibit(
    "equity/figure_09",
    title="The real short rate and the change in the MY ratio",
    caption="The return on Treasury bills during each year, after that year's inflation.",
    inputs=US,
    data=("us_returns", "us_population"),
    if_present=("us_census_population",),
)
def short_rate(series: pd.DataFrame, fits: pd.DataFrame) -> Drawn:
    return pair(
        _sample(series, fits), ("short_rate", "Real short rate"), "Percent a year", MY_CHANGE
    )


@exhibit(
    "equity/figure_10",
    title="The equity premium ahead and the MY ratio",
    caption="The geometric mean real return on stocks less that on bills, over the years from "
    "each date on. Near the end of the sample it is over the years that remain, down to half the "
    "horizon.",
    inputs=US,
    data=("us_returns", "us_population"),
    if_present=("us_census_population",),
)
def premium(series: pd.DataFrame, fits: pd.DataFrame) -> Drawn:
    label = f"Premium over {series['premium_years'].iloc[0]} years"
    return pair(_sample(series, fits), ("premium", label), "Percent a year", MY)
