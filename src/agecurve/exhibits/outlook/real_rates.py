"""The structural and the statistical real rate, side by side."""

from typing import TYPE_CHECKING

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.outlook import common
from agecurve.exhibits.outlook.common import CONDITIONAL, decimal_years, record_note
from agecurve.exhibits.yields.common import RATE

if TYPE_CHECKING:
    from xarray import Dataset


@exhibit(
    "outlook/figure_real_rates",
    title="Two models of the real interest rate",
    caption="The life-cycle economy beside the regression of the real short rate on the age "
    "distribution, with its 90% Newey-West band. Both follow the SSA's population. The economy has "
    f"no risk, so its rate is the return on stocks too. {CONDITIONAL}",
    inputs=common.TRENDS
    | common.ECONOMY
    | common.ECONOMY_RECORD
    | common.RATES
    | common.RATES_RECORD,
    data=("us_births", "us_population", "us_yields", "us_cpi"),
    optional=common.NATURAL_RATE,
)
def real_rates(
    trends: pd.DataFrame,
    years: pd.DataFrame,
    economy_record: pd.DataFrame,
    rates: "Dataset",
    record: pd.DataFrame,
    natural: pd.DataFrame | None,
) -> Drawn:
    model_kappa, real_kappa = trends[["model_kappa", "real_kappa"]].iloc[0]
    trend, simple = (trends[trends["kappa"] == kappa] for kappa in (model_kappa, real_kappa))
    columns = trend[["observed", "real", "real_low", "real_high"]].assign(own_kappa=simple["real"])
    yearly = columns.groupby(trend.index.year.rename("year")).mean().assign(economy=years["rate"])
    x = decimal_years(trend.index)
    figure, axes = style.panels(height=4.1)
    axes.plot(
        yearly.index + 0.5,
        yearly["observed"],
        label="Observed, yearly mean",
        **common.OBSERVED_LINE,
    )
    axes.plot(yearly.index + 0.5, yearly["economy"], **common.ECONOMY_LINE)
    style.band(axes, x, trend["real_low"], trend["real_high"])
    axes.plot(x, trend["real"], "--", label=f"Trend, κ = {model_kappa} as in F-AFNS")
    if real_kappa != model_kappa:
        label = f"Trend, κ = {real_kappa} as cross-validated"
        axes.plot(x, simple["real"], "-.", color=style.GREEN, label=label)
    r_star, r_star_note = common.natural_rate(axes, natural, style.BLACK)
    style.zero_line(axes)
    common.flag(axes, rates)
    axes.set(xlabel="Year", ylabel=RATE)
    style.legend_below(figure, 3)
    past, last = yearly.dropna(), yearly.iloc[-1]
    ends = trends.loc[trends.index.year == last.name].groupby("kappa")["real"].mean()
    notes = [
        f"Over {past.index[0]} to {past.index[-1]} the economy and the trend with κ = "
        f"{model_kappa} have a correlation of {past['real'].corr(past['economy']):.2f}. In "
        f"{last.name} they give {last['economy']:.1f}% and {last['real']:.1f}%.",
        f"Over the candidates for κ that trend runs from {ends.min():z.1f} to {ends.max():z.1f}%.",
        r_star_note,
        common.flag_note(rates),
        record_note(record, "real_trend", "that trend"),
        record_note(economy_record, "transition_rate", "the economy"),
    ]
    return Drawn(figure, yearly.assign(r_star=r_star).reset_index(), " ".join(notes))
