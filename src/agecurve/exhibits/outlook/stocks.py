"""The life-cycle economy on the actual cohorts, beside the data."""

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.outlook import common
from agecurve.exhibits.outlook.common import CONDITIONAL, record_note
from agecurve.exhibits.yields.common import RATE


@exhibit(
    "outlook/figure_stocks",
    title="Stock prices and the real rate on the actual US cohorts",
    caption="The perfect-foresight path of the 15-period economy, with growth factored out and a "
    "constant dividend. It is calibrated, not fitted to these series. The observed rate is that of "
    f"Treasury bills after inflation; the model's is also the return on stocks. {CONDITIONAL}",
    inputs=common.ECONOMY
    | common.ECONOMY_RECORD
    | {"periods": "outlook/estimates/transition_periods.parquet"},
    data=common.STOCKS_DATA,
)
def stocks(years: pd.DataFrame, economy_record: pd.DataFrame, periods: pd.DataFrame) -> Drawn:
    figure, (cohorts, *prices) = style.panels(3, height=6.4, sharex=True, height_ratios=[2, 3, 3])
    shown = periods[periods["year"] <= years.index[-1]]
    cohorts.bar(shown["year"], 100 * (shown["cohort"] - 1), width=3.3)
    style.zero_line(cohorts)
    cohorts.set(title="Cohort aged 20 to 23, by its size at birth", ylabel="Percent above trend")
    for axes, column in zip(prices, ("pe", "rate"), strict=True):
        axes.plot(
            years.index + 0.5, years[f"observed_{column}"], label="Observed", **common.OBSERVED_LINE
        )
        axes.plot(years.index + 0.5, years[column], **common.ECONOMY_LINE)
        steady = years[f"steady_{column}"].iloc[0]
        axes.axhline(steady, color=style.BLACK, linestyle=":", linewidth=0.8, label="Steady state")
    prices[0].set(title="PE ratio", ylabel="Price over earnings", ylim=(0, None))
    prices[1].set(title="Real interest rate", ylabel=RATE, xlabel="Year")
    style.legend_below(figure)
    last = years["observed_pe"].last_valid_index()
    notes = [
        f"The model's PE ratio is {years['pe'].iloc[-1]:.1f} in {years.index[-1]}, and ranges from "
        f"{years['pe'].min():.1f} to {years['pe'].max():.1f}. The observed one ends in {last}"
        + ("; later years need data=archive." if last <= 2002 else "."),
        record_note(economy_record, "transition_pe", "the PE ratio", unit=""),
        record_note(economy_record, "transition_rate", "the real rate"),
    ]
    numbers = years[["pe", "observed_pe", "rate", "observed_rate"]]
    numbers = numbers.join(shown.set_index("year")["cohort"])
    return Drawn(figure, numbers.reset_index(), " ".join(notes))
