"""Figures 3 to 5 and the choice of κ: the regressions of section 2."""

from typing import Any

import pandas as pd

from agecurve.common.yield_models import edge_warning
from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.yields.common import (
    DATA,
    RATE,
    banded,
    fitted_trend_remark,
    stored,
    tenor,
    tidy,
    years,
)

INPUTS = {"single": stored("single_equations.nc")}
WITH_PRICES = (*DATA, "us_cpi")
EQUATIONS = {
    "simultaneous": "All yields",
    "rate": "Nominal rate",
    "inflation": "Inflation",
    "real_rate": "Real rate",
}


def _fisher_panels(bands: Any, x: Any, x_label: str, y_label: str) -> tuple[Any, Any, dict]:
    """Inflation and the real rate on the left; their sum and the nominal rate on the right."""
    figure, (left, right) = style.panels(1, 2, height=3.5, sharey=True)
    parts = {name: bands.sel(series=name) for name in ("inflation", "real_rate", "rate")}
    banded(left, x, parts["inflation"], style.RED, "Inflation", linestyle="--")
    banded(left, x, parts["real_rate"], style.GREEN, "Real rate", linestyle=":")
    banded(right, x, parts["rate"], style.BLUE, "Nominal rate")
    parts["sum"] = (parts["inflation"] + parts["real_rate"]).sel(bound="centre")
    right.plot(
        x, parts["sum"], "o", markevery=max(1, len(x) // 22), markersize=4, fillstyle="none",
        color=style.BLACK, markeredgewidth=0.8, label="Inflation plus real rate",
    )  # fmt: skip
    left.set(title="(a) Inflation and the real rate", xlabel=x_label, ylabel=y_label)
    right.set(title="(b) The nominal short rate", xlabel=x_label)
    for axes in left, right:
        style.zero_line(axes)
    return figure, right, parts


def _trend_panels(single: Any, name: str) -> tuple[Any, Any, dict]:
    figure, right, parts = _fisher_panels(
        single[name], years(single), "Year", f"Trend ({RATE.lower()})"
    )
    parts["observed_rate"] = single["observed"].sel(series="rate")
    label = f"Observed {tenor(single.attrs['maturity'])} yield"
    right.plot(years(single), parts["observed_rate"], color=style.GREY, linewidth=0.7, label=label)
    return figure, right, parts


@exhibit(
    "yields/figure_03",
    title="Age impact functions, one equation at a time",
    caption="The impact of each age is the rate that would prevail if everyone had that age. "
    "Bands are 95% Newey-West intervals. Least squares makes the parts add up to the whole.",
    inputs=INPUTS,
    data=WITH_PRICES,
)
def impact_functions(single: Any) -> Drawn:
    figure, _, parts = _fisher_panels(
        single["impact"], single["age"], "Age", f"Impact ({RATE.lower()})"
    )
    style.legend_below(figure)
    note = f"κ is {single.attrs['kappa']}, and the covariance has {single.attrs['lags']} lags."
    return Drawn(figure, tidy(**parts), note)


@exhibit(
    "yields/figure_04",
    title="Demographic trends, one equation at a time",
    caption="Each trend is the age distribution weighted by its impact function, with a 95% "
    "Newey-West band.",
    inputs=INPUTS,
    data=WITH_PRICES,
)
def trends(single: Any) -> Drawn:
    figure, _, parts = _trend_panels(single, "trend")
    style.legend_below(figure, columns=3)
    tests = single.sel(series=["inflation", "real_rate", "rate"])
    note = (
        "ADF tests on the residuals give p-values of {:.3f} (inflation), {:.3f} (real rate) and "
        "{:.3f} (nominal rate)."
    ).format(*tests["adf_p"].values) + fitted_trend_remark(tests)
    return Drawn(figure, tidy(**parts), note)


@exhibit(
    "yields/figure_05",
    title="Trends from the middle-young ratio alone",
    caption="Regressions on a constant and the ratio of ages 40 to 49 to ages 20 to 29, with 95% "
    "Newey-West bands, beside the nominal trend from the whole age distribution.",
    inputs=INPUTS,
    data=WITH_PRICES,
)
def ratio_trends(single: Any) -> Drawn:
    figure, right, parts = _trend_panels(single, "my_trend")
    functional = parts["functional_trend"] = single["trend"].sel(series="rate", bound="centre")
    label = "Nominal rate, whole age distribution"
    right.plot(years(single), functional, "-.", color=style.ORANGE, label=label)
    style.legend_below(figure, columns=3)
    slopes = single["my_slope"].sel(series=["inflation", "real_rate", "rate"]).values
    note = "The slopes are {:.2f} (inflation), {:.2f} (real rate) and {:.2f} (nominal rate)."
    return Drawn(figure, tidy(**parts), note.format(*slopes))


@exhibit(
    "yields/table_kappa",
    title="Cross-validation of the number of terms, κ",
    caption="h-block cross-validation (HCV) and its modified form (MHCV), as the paper prints it "
    "and with the sign and scale of its middle term corrected. Losses are in percent a year for "
    "all yields, and in its square for single equations. A star marks each minimum.",
    inputs={
        "simultaneous": stored("criteria_simultaneous.parquet"),
        "single": stored("criteria_single.parquet"),
        "chosen": "yields/values/kappa.json",
    },
    data=DATA,
    if_present=("us_cpi",),
)
def kappa_criteria(simultaneous: pd.DataFrame, single: pd.DataFrame, chosen: dict) -> Tabled:
    numbers = pd.concat([simultaneous.assign(equation="simultaneous"), single])[single.columns]
    rows = []
    for equation, label in EQUATIONS.items():
        block = numbers[numbers["equation"] == equation].set_index("kappa")
        if block.empty:  # a country without prices has no inflation or real rate
            continue
        for name, heading in ("hcv", "HCV"), ("mhcv", "MHCV"), ("mhcv_corrected", "Corrected MHCV"):
            cells = {
                f"κ = {kappa}": f"{loss:.2f}" + "*" * int(loss == block[name].min())
                for kappa, loss in block[name].items()
            }
            rows.append({"Equation": label * (name == "hcv"), "Criterion": heading, **cells})
    edge = edge_warning(int(chosen["kappa_simultaneous"]), list(simultaneous["kappa"]))
    note = f"The estimation uses κ = {chosen['kappa']}. {edge}"
    return Tabled(numbers, pd.DataFrame(rows), note=note.strip())
