"""The fit on US ages, beside fits that demography cannot explain."""

from typing import TYPE_CHECKING

import numpy as np
import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.abroad.common import SERIES
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.yields.common import RATE

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from xarray import Dataset

FITS = {"fits": "abroad/estimates/placebos.nc"}
DATA = ("world_ages", "us_yields", "us_cpi")
BINS = np.linspace(0, 1, 51)


def _placebos(fits: "Dataset") -> dict[str, str]:
    unrelated = "random walk" if fits.attrs["persistence"] == 1 else "persistent series"
    return {
        "own": "US rate on US ages",
        "polynomial": f"on time, to degree {fits.attrs['degree']}",
        "others": f"on {fits.sizes['country']} other countries' ages",
        "walks_as_regressors": f"on unrelated {unrelated.removesuffix('s')}s",
        "walks_as_outcome": f"A {unrelated} on US ages",
    }


def _summary(fits: "Dataset") -> pd.DataFrame:
    rows = []
    for series in fits["series"].data:
        own = fits.sel(series=series)
        for placebo in _placebos(fits):
            r2 = own[placebo].to_numpy()
            as_good = (r2 >= float(own["own"])).mean() if r2.ndim else np.nan
            rows.append((series, placebo, *np.quantile(r2, [0.5, 0.05, 0.95]), as_good))
    return pd.DataFrame(rows, columns=["series", "fit", "r2", "r2_p5", "r2_p95", "share_as_good"])


def _source(fits: "Dataset") -> str:
    first, last = fits["year"].data[[0, -1]]
    table = {"us_yields": "US yields", "country_rates": "panel's US rates"}[fits.attrs["source"]]
    return f"Yearly means of the {table}, {first} to {last}, with κ = {fits.attrs['kappa']}."


def _paths(axes: "Axes", own: "Dataset") -> None:
    years = own["year"]
    others = axes.plot(years, own["other_fits"].T, color=style.SKY, linewidth=0.4, alpha=0.3)
    others[0].set_label("Fit on another country's ages")
    axes.plot(years, own["observed"], color=style.BLACK, linewidth=0.8, label="US rate")
    axes.plot(years, own["own_fit"], color=style.RED, linewidth=1.8, label="Fit on US ages")
    axes.plot(years, own["polynomial_fit"], "--", color=style.BLUE, label="Fit on time")


def _spreads(axes: "Axes", own: "Dataset") -> None:
    """One row for each placebo: its R² as a dot, or as a histogram split at that of US ages."""
    target = float(own["own"])
    for row, placebo in enumerate(_placebos(own)):
        r2 = own[placebo].to_numpy()
        if r2.ndim:
            edges = np.union1d(BINS, [target])
            counts = np.histogram(r2, BINS)[0]
            heights = 0.75 * counts[np.digitize(edges[:-1], BINS) - 1] / counts.max()
            colours = np.where(edges[:-1] >= target, style.BLUE, style.LIGHT_GREY)
            axes.bar(edges[:-1], -heights, np.diff(edges), row + 0.35, align="edge", color=colours)
            words = f"{(r2 >= target).mean():.0%}"
        else:
            axes.plot(r2, row, "o", color=style.RED if placebo == "own" else style.BLUE)
            words = f"{r2:.2f}"
        axes.text(1.02, row, words, va="center", fontsize=9)
    axes.axvline(target, color=style.RED, linewidth=0.9)
    axes.set_yticks(range(len(_placebos(own))), _placebos(own).values())
    axes.set(xlim=(0, 1), ylim=(len(_placebos(own)) - 0.5, -0.5), xlabel="R²")
    axes.grid(False)


@exhibit(
    "abroad/figure_placebos",
    title="The fit on US ages, beside placebos",
    caption="Above: the US rate fitted by equation (2.5) on US ages, on each other country's ages, "
    "and on a polynomial in time. Below: the R² of these and of regressions with unrelated series. "
    "Blue bars, and the percentage beside them, are the placebos that fit as well as US ages.",
    inputs=FITS,
    data=DATA,
    if_present=("country_rates",),
    leads=True,
)
def placebos(fits: "Dataset") -> Drawn:
    nominal = fits.sel(series=fits["series"].isin(["short", "long"]))
    figure = style.new_figure(5.6)
    rows = figure.subfigures(2, height_ratios=[6, 5], squeeze=False)[:, 0]
    above, below = (
        row.subplots(1, nominal.sizes["series"], sharey=True, squeeze=False)[0] for row in rows
    )
    for series, paths, spreads in zip(nominal["series"].data, above, below, strict=True):
        _paths(paths, nominal.sel(series=series))
        _spreads(spreads, nominal.sel(series=series))
        for axes in paths, spreads:
            axes.set_title(SERIES[series])
    above[0].set_ylabel(RATE)
    legend = rows[0].legend(
        *above[0].get_legend_handles_labels(), loc="outside lower center", ncols=4
    )
    for line in legend.get_lines():
        line.set_alpha(1)
    return Drawn(figure, _summary(nominal), _source(fits))


@exhibit(
    "abroad/table_placebos",
    title="R² on US ages and on placebos",
    caption="A placebo with many cases shows its median R², and in brackets the share that fit as "
    "well as US ages. A real rate is the nominal one less mean past inflation.",
    inputs=FITS,
    data=DATA,
    if_present=("country_rates",),
)
def table(fits: "Dataset") -> Tabled:
    numbers = _summary(fits)
    shares = numbers["share_as_good"].map(" ({:.0%})".format, na_action="ignore").fillna("")
    cells = numbers.assign(cell=numbers["r2"].map("{:.3f}".format) + shares)
    wide = cells.pivot(index="fit", columns="series", values="cell")
    shown = wide.loc[list(_placebos(fits)), fits["series"].data]
    shown = shown.rename(index=_placebos(fits), columns=SERIES).reset_index(names="Regression")
    return Tabled(numbers, shown, note=_source(fits))
