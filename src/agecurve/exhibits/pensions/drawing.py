"""The kinds of panel that the study's figures repeat. Each returns the numbers that it drew."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from agecurve.common.countries import in_a_sentence
from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from xarray import DataArray, DataTree

MORTALITY = ("deaths", "exposures")
MIGRATION = ("population", "births", "deaths")
WAGES = ("productivity", "real_wages")
# Shocks are drawn jointly, so every simulated variable rests on every table.
EVERYTHING = (*MORTALITY, "fertility", "population", "births", *WAGES, "interest_rates")
SUMMARY = "pensions/summary.nc"

SYMBOLS = {"drift": "c", "persistence": r"\rho", "moving_average": r"\theta"}


def estimates_of(submodel: str) -> dict[str, str]:
    return {"fits": f"pensions/estimates/{submodel}.nc"}


def drawn(figure: "Figure", parts: list[pd.DataFrame], note: str = "") -> Drawn:
    return Drawn(figure, pd.concat(parts, ignore_index=True), note)


def numbers(series: str, x: Any, y: Any) -> pd.DataFrame:
    return pd.DataFrame({"series": series, "x": np.asarray(x), "y": np.asarray(y)})


def line(axes: "Axes", series: str, values: "DataArray", **options: Any) -> pd.DataFrame:
    """Plot a variable along its one dimension."""
    along = values.dims[0]
    values = values.dropna(along)
    axes.plot(values[along], values, **options)
    axes.set_xlabel(str(along).capitalize())
    return numbers(series, values[along], values)


def profiles(row: Any, panels: list[tuple[str, str, str, "DataArray"]]) -> list[pd.DataFrame]:
    """A line in each panel, given as (series, title, unit, values)."""
    parts = []
    for axes, (series, title, unit, values) in zip(row, panels, strict=True):
        parts.append(line(axes, series, values))
        axes.set(title=title, ylabel=unit)
        if values.min() < 0 < values.max():
            style.zero_line(axes)
    return parts


def submodel_figure(fit: Any, symbol: str, unit: str, factor_unit: str, scale: float = 1) -> Drawn:
    """Intercept, loading, residual s.d. and factor of a submodel by age."""
    figure, axes = style.panels(2, 2, height=4.8)
    panels = [
        ("intercept", "Intercept $a$", unit, fit["intercept"] * scale),
        ("loading", "Loading $b$", "Share of the factor", fit["loading"]),
        ("residual_sd", r"Residual s.d. $\sigma$", unit, fit["residual_sd"] * scale),
        ("factor", f"Common factor ${symbol}$", factor_unit, fit["factor"] * scale),
    ]
    return drawn(figure, profiles(axes.flat, panels), sample_note(fit))


def sample_note(fit: Any) -> str:
    return f"The sample is {int(fit['year'][0])} to {int(fit['year'][-1])}."


def correlogram(row: Any, fit: Any, symbol: str) -> list[pd.DataFrame]:
    """ACF and PACF, with the 95% band of white noise."""
    bound, lags = 1.96 / np.sqrt(fit.sizes["year"]), fit["lag"].to_numpy()
    for axes, name in zip(row, ("acf", "pacf"), strict=True):
        style.band(axes, [0.3, lags[-1] + 0.7], -bound, bound, style.GREY)
        axes.bar(lags, fit[name], width=0.45)
        style.zero_line(axes)
        axes.set(title=f"{name.upper()} of ${symbol}$", xlabel="Lag, years", ylabel="Correlation")
        axes.set(ylim=(min(-0.6, fit[name].min() - 0.05), 1.05), xticks=lags[::2])
    return [numbers(f"{name} of {symbol}", lags, fit[name]) for name in ("acf", "pacf")]


def densities(
    row: Any, fit: Any, symbol: str, unit: str = "", scale: float = 1
) -> list[pd.DataFrame]:
    """Each parameter's asymptotic density, with a line at its estimate."""
    parts = []
    for axes, name in zip(row, fit["parameter"].to_numpy(), strict=True):
        one, factor = fit.sel(parameter=name), scale if name == "volatility" else 1
        grid, density = factor * one["grid"], one["density"] / factor
        axes.plot(grid, density, label="Asymptotic density")
        style.band(axes, grid, 0, density)
        axes.axvline(factor * one["estimate"], color=style.RED, linestyle="--", label="Estimate")
        label = f"${SYMBOLS[name]}$" if name in SYMBOLS else rf"$\sigma_{symbol}${unit}"
        title = f"{name.replace('_', ' ').capitalize()} of ${symbol}$"
        axes.set(title=title, xlabel=label, ylabel="Density", ylim=(0, None))
        visible = grid[density >= 0.002 * density.max()]  # a logit-normal has a long, thin tail
        if visible[0] < visible[-1]:
            axes.set_xlim(visible[0], visible[-1] + 0.01 * (visible[-1] - visible[0]))
        axes.locator_params(axis="x", nbins=5)
        parts.append(numbers(f"{name} of {symbol}", grid, density))
    return parts


def bound_note(*fits: Any) -> str:
    """Name the parameters that are held at a bound, and so have no density."""
    held = [
        f"The {name.replace('_', ' ')} is held at its bound, {estimate:.3f}, without uncertainty."
        for fit in fits
        for (name, estimate), variance in zip(
            fit["estimate"].to_series().items(), np.diag(fit["covariance"]), strict=True
        )
        if variance == 0
    ]
    return " ".join(held)


def fan(
    axes: "Axes", summary: "DataTree", name: str, unit: str, scale: float = 1
) -> list[pd.DataFrame]:
    """The simulated median with its 68% and 95% bands, after the variable's history."""
    bands = scale * summary["bands"][name]
    years, (low, lower, median, upper, high) = bands["year"], bands.to_numpy()
    parts = []
    if name in summary["history"]:
        history: Any = scale * summary["history"][name]
        parts.append(line(axes, f"{name} history", history, color=style.BLACK, label="History"))
    axes.plot(years, median, color=style.BLUE, label="Median")
    style.band(axes, years, lower, upper, alpha=0.3, label="68% of scenarios")
    style.band(axes, years, low, high, alpha=0.15, label="95% of scenarios")
    axes.set(xlabel="Year", ylabel=unit)
    levels = bands["quantile"].to_numpy()
    return parts + [numbers(f"{name} {q:.1%}", years, bands.sel(quantile=q)) for q in levels]


def un_rows(un: pd.DataFrame | None, country: str, variable: str) -> pd.DataFrame | None:
    """The UN's projection of one variable, or None if there is none."""
    rows = None if un is None else un[(un["country"] == country) & (un["variable"] == variable)]
    return None if rows is None or rows.empty else rows


def un_fan(axes: "Axes", rows: pd.DataFrame, scale: float = 1) -> list[pd.DataFrame]:
    years, values = rows["year"], scale * rows[["low", "median", "high"]]
    axes.plot(years, values["median"], color=style.RED, linestyle="--", label="UN median")
    style.band(axes, years, values["low"], values["high"], style.RED, label="UN 95% interval")
    axes.set_xlabel("Year")
    return [
        numbers(f"UN {rows['variable'].iloc[0]} {name}", years, values[name]) for name in values
    ]


def scenario_note(summary: "DataTree") -> str:
    country = in_a_sentence(summary.attrs["country"])
    return f"There are {summary.attrs['scenarios']:,} scenarios for {country}."
