"""The PE regression carried past its sample."""

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.equity.markets import US


@exhibit(
    "equity/figure_afterwards",
    title="What the PE regression predicted, and what happened",
    caption="Each regression of Table 7, with its coefficients fixed, applied to the MY ratio "
    "that came about. The shaded years are after the sample.",
    inputs={**US, "record": "equity/estimates/pe_record.parquet"},
    data=("us_stock_prices", "us_population"),
    if_present=("us_census_population",),
    beyond_packaged=("us_stock_prices",),
)
def afterwards(series: pd.DataFrame, fits: pd.DataFrame, record: pd.DataFrame) -> Drawn:
    fits = fits[fits["outcome"] == "pe"]
    years = series.loc[fits["first"].min() :, ["pe", "my"]].dropna()
    figure, axes = style.panels(height=3.7)
    axes.plot(years["pe"], color=style.BLACK, label="Observed")
    for place, fit in enumerate(fits.itertuples(), start=1):
        column = f"fit_{fit.start}"
        years[column] = fit.intercept + fit.slope * years.loc[fit.first :, "my"]
        dashes = style.DASHES[place % len(style.DASHES)]
        axes.plot(years[column], linestyle=dashes, label=f"Fit on {fit.first}–{fit.last}")
    axes.axvspan(fits["last"].max(), years.index[-1], color=style.LIGHT_GREY, alpha=0.5, zorder=0)
    axes.set(xlabel="Year", ylabel="Price over earnings", ylim=(0, None))
    style.legend_below(figure)
    if record.empty:
        return Drawn(figure, years.reset_index(), "The data end with the sample.")
    longest = record.loc[record["first"].idxmin()]
    first, last, until = longest[["first", "last", "until"]].astype(int)
    note = (
        f"For {last + 1} to {until} the fit on {first}–{last} predicted a mean PE ratio of "
        f"{longest['predicted']:.1f}, and it was {longest['observed']:.1f}. The root mean squared "
        f"error is {longest['rmse_fit']:.1f}, against {longest['rmse_random_walk']:.1f} for the "
        f"ratio of {last} (a random walk) and {longest['rmse_mean']:.1f} for the sample's mean."
    )
    return Drawn(figure, years.reset_index(), note)
