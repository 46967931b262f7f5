"""Figures 8 to 11: fertility, observed and estimated."""

from typing import Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, exhibit
from agecurve.exhibits.pensions import drawing
from agecurve.exhibits.pensions.drawing import drawn, numbers

FITS = drawing.estimates_of("fertility")
UNIT = "Births per woman"


@exhibit(
    "pensions/figure_08",
    title="Fertility by cohort and by period",
    caption="By the mother's year of birth (top) and by calendar year (bottom); age is on "
    "31 December. The dotted line marks cohorts that the sample does not cover at every age, and "
    "the grey line is the long-run rate.",
    inputs=FITS,
    data=("fertility",),
)
def observed(fits: Any) -> Drawn:
    fit = fits["fertility"]
    periods = fit["observed"].to_pandas()
    rates = periods.stack().rename("rate").reset_index()
    cohorts = rates.assign(born=rates["year"] - rates["age"]).pivot(
        index="born", columns="age", values="rate"
    )
    figure, (top, bottom) = style.panels(2, 3, height=5.8)

    total = cohorts.sum(axis=1)[cohorts.loc[:, 25:30].notna().all(axis=1)]
    complete = total[cohorts.notna().all(axis=1)]
    top[0].plot(total, linestyle=":", color=style.BLUE)
    top[0].plot(complete, color=style.BLUE)
    top[0].set(title="Births by cohort", xlabel="Year of birth", ylabel=UNIT)
    bottom[0].plot(periods.sum(axis=1))
    bottom[0].set(title="Total fertility rate", xlabel="Year", ylabel=UNIT)
    parts = [
        numbers("births by cohort", total.index, total),
        numbers("total fertility", periods.index, periods.sum(axis=1)),
    ]

    born = [year for year in cohorts.dropna(subset=cohorts.columns[0]).index if year % 10 == 0]
    shown = cohorts.loc[born[:-1][-4:] or born]
    years = np.linspace(periods.index[0], periods.index[-1], 4).round().astype(int)
    parts += _lines(top[1], "Cumulative, by cohort", shown.cumsum(axis=1))
    parts += _lines(top[2], "By age and cohort", shown)
    recent = periods.iloc[::-10].iloc[:4].sort_index()
    parts += _lines(bottom[1], "Cumulative, by year", recent.cumsum(axis=1))
    parts += _lines(bottom[2], "By age and year", periods.loc[years])
    for axes in (top[0], top[1], bottom[0], bottom[1]):
        axes.axhline(float(fit["intercept"].sum()), color=style.GREY, linewidth=0.8)
    return drawn(figure, parts, drawing.sample_note(fit))


def _lines(axes: Any, title: str, rows: pd.DataFrame) -> list[pd.DataFrame]:
    """A line for each row, with room left above them for the legend."""
    parts = []
    for (label, row), dashes in zip(rows.iterrows(), style.DASHES, strict=False):
        known = row.dropna()
        axes.plot(known, label=str(label), linestyle=dashes)
        parts.append(numbers(f"{title.lower()}: {label}", known.index, known))
    axes.set(title=title, xlabel="Age", ylabel=UNIT, ylim=(0, 1.32 * np.nanmax(rows)))
    axes.legend(ncols=2, loc="upper center", fontsize=8, columnspacing=0.8, borderpad=0)
    return parts


@exhibit(
    "pensions/figure_09",
    title="Estimates of the fertility model",
    caption="Equation (9). The factor F is the total fertility rate less its long-run level.",
    inputs=FITS,
    data=("fertility",),
)
def estimates(fits: Any) -> Drawn:
    return drawing.submodel_figure(fits["fertility"], "F", UNIT, UNIT)


@exhibit(
    "pensions/figure_10",
    title="Autocorrelations of the fertility factor",
    caption="Autocorrelations and partial autocorrelations of F. White noise stays in the grey "
    "band 95% of the time.",
    inputs=FITS,
    data=("fertility",),
)
def correlogram(fits: Any) -> Drawn:
    figure, row = style.panels(1, 2, height=2.7)
    return drawn(figure, drawing.correlogram(row, fits["fertility"], "F"))


@exhibit(
    "pensions/figure_11",
    title="Uncertainty about the parameters of the fertility factor",
    caption="The asymptotic distributions for the ARMA(1,1) of equation (10).",
    inputs=FITS,
    data=("fertility",),
)
def parameters(fits: Any) -> Drawn:
    figure, row = style.panels(1, 3, height=2.9)
    parts = drawing.densities(row, fits["fertility"], "F", ", births per woman")
    style.legend_below(figure)
    return drawn(figure, parts, drawing.bound_note(fits["fertility"]))
