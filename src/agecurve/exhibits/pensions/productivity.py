"""Figures 18 to 21 and 23, and the wage equation's lag search."""

from typing import Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.pensions import drawing
from agecurve.exhibits.pensions.drawing import EVERYTHING, SUMMARY, drawn, numbers

FITS = drawing.estimates_of("productivity")
UNIT = "Percent a year"


@exhibit(
    "pensions/figure_18",
    title="Productivity growth",
    caption="Continuously compounded growth of real GDP per hour worked, in the country and on "
    "average over the group.",
    inputs={"model": "pensions/model.nc"},
    data=("productivity",),
)
def growth(model: Any) -> Drawn:
    figure, axes = style.panels()
    observed, country = model["productivity"]["observed"], model["joint"].attrs["country"]
    group = f"Mean of {observed.sizes['country']} countries"
    parts = [
        drawing.line(axes, country, observed.sel(country=country), label=country),
        drawing.line(axes, "mean", observed.mean("country"), label=group, linestyle="--"),
    ]
    anchor = float(model["productivity"]["intercept"][0])
    axes.axhline(anchor, color=style.GREY, linestyle=":", label="Assumed long-run growth")
    style.zero_line(axes)
    axes.set_ylabel(UNIT)
    style.legend_below(figure)
    return drawn(figure, parts)


@exhibit(
    "pensions/figure_19",
    title="Estimates of the productivity model",
    caption="Equation (15). The factor P is mean growth across countries less its long-run level.",
    inputs=FITS,
    data=("productivity",),
)
def estimates(fits: Any) -> Drawn:
    fit = fits["productivity"]
    figure, row = style.panels(1, 3, width_ratios=[1, 1, 1.5])
    parts = []
    for axes, name, title, unit in [
        (row[0], "loading", "Loading $b$", "Multiple of the factor"),
        (row[1], "residual_sd", r"Residual s.d. $\sigma$", UNIT),
    ]:
        axes.barh(fit["country"], fit[name], height=0.6)
        axes.set(title=title, xlabel=unit, ylim=(fit.sizes["country"] - 0.4, -0.6))
        axes.grid(axis="y", visible=False)
        axes.grid(axis="x", visible=True)
        parts.append(numbers(name, fit["country"], fit[name]))
    parts += drawing.profiles(row[2:], [("factor", "Common factor $P$", UNIT, fit["factor"])])
    return drawn(figure, [part.astype({"x": str}) for part in parts], drawing.sample_note(fit))


@exhibit(
    "pensions/figure_20",
    title="Autocorrelations and parameters of the productivity factor",
    caption="Top: white noise stays in the grey band 95% of the time. Bottom: the distributions "
    "of Appendix A for equation (16).",
    inputs=FITS,
    data=("productivity",),
)
def process(fits: Any) -> Drawn:
    figure, axes = style.panels(2, 2, height=4.9)
    parts = drawing.correlogram(axes[0], fits["productivity"], "P")
    parts += drawing.densities(axes[1], fits["productivity"], "P", ", percent a year")
    style.legend_below(figure)
    return drawn(figure, parts, drawing.bound_note(fits["productivity"]))


@exhibit(
    "pensions/figure_21",
    title="Simulated growth of productivity and real wages",
    caption="Equations (15) to (17). The bottom panel sets one against the other in the last "
    "simulated year of the first scenarios.",
    inputs={"summary": SUMMARY},
    data=EVERYTHING,
    optional={"wages": "real_wages"},
)
def projections(summary: Any, wages: pd.DataFrame | None) -> Drawn:
    figure, (top, middle, bottom) = style.panels(3, 1, height=7.6)
    parts = drawing.fan(top, summary, "productivity_growth", UNIT)
    parts += drawing.fan(middle, summary, "real_wage_growth", UNIT)
    top.set_title("Productivity growth")
    middle.set(title="Real wage growth", xlim=top.get_xlim())
    x, y = summary["sample"]["productivity_growth"], summary["sample"]["real_wage_growth"]
    bottom.scatter(x, y, s=6, alpha=0.35, linewidths=0, label="Scenarios")
    bottom.set(title="Both together", xlabel="Productivity growth, percent a year")
    bottom.set_ylabel("Real wage growth, percent a year")
    parts.append(numbers("simulated pairs", x, y))
    note = (
        f"{drawing.scenario_note(summary)} The correlation is {np.corrcoef(x, y)[0, 1]:.2f} among "
        f"the points shown, and {summary.attrs['wage_correlation']:.2f} in the wage sample."
    )
    if wages is None:
        note += " Observed wages are left out: they need data=archive."
    else:
        first, last = summary.attrs["wage_years"]
        level = wages[wages["country"] == summary.attrs["country"]].set_index("year")["real_wage"]
        seen = summary["history"]["productivity_growth"].to_series().to_frame("productivity")
        seen = seen.assign(wage=100 * np.log(level.loc[first - 1 : last]).diff()).dropna()
        middle.plot(seen["wage"], color=style.BLACK)
        bottom.scatter(*seen.T.to_numpy(), s=22, color=style.RED, marker="x", label="Observed")
        parts.append(numbers("real_wage_growth history", seen.index, seen["wage"]))
        parts.append(numbers("observed pairs", seen["productivity"], seen["wage"]))
    style.legend_below(figure, 3)
    return drawn(figure, parts, note)


@exhibit(
    "pensions/figure_23",
    title="Productivity against population after fifty years",
    caption="Each point is one scenario of the joint model; the line is a least-squares fit.",
    inputs={"runs": "pensions/side_runs.nc"},
    data=EVERYTHING,
)
def against_population(runs: Any) -> Drawn:
    figure, axes = style.panels(height=4)
    x, y = runs["cumulative_productivity_growth"].to_numpy(), runs["population"].to_numpy() / 1e6
    axes.scatter(x, y, s=7, alpha=0.4, linewidths=0)
    ends = np.array([x.min(), x.max()])
    axes.plot(ends, np.polyval(np.polyfit(x, y, 1), ends), color=style.RED)
    axes.set_xlabel("Cumulative productivity growth, continuously compounded, percent")
    axes.set_ylabel(f"Population in {int(runs['population_year'])}, millions")
    note = f"Over {len(x):,} scenarios the correlation is {np.corrcoef(x, y)[0, 1]:.2f}."
    return drawn(figure, [numbers("scenarios", x, y)], note)


@exhibit(
    "pensions/table_wage_lags",
    title="The wage equation and the search over its lags",
    caption="The first row is the equation that the scenarios use. The others give, for each "
    "first year, the two windows within lags 0 to 4 that have the least residual s.d., in percent.",
    inputs=drawing.estimates_of("wages"),
    data=drawing.WAGES,
)
def wage_lags(fits: Any) -> Tabled:
    fit = fits["wages"]
    search = fit["search"].to_pandas()
    first, last = fit["first_lag"].to_numpy(), fit["last_lag"].to_numpy()
    used = [
        float(fit["residual_sd"]),
        first[0],
        last[0],
        first[1],
        last[1],
        *fit["coefficient"].to_numpy(),
    ]
    start = int(fit["shock_year"][0])
    rows = pd.concat([pd.DataFrame([used], [start], search.columns), search])
    rows = rows.rename_axis("first_year").reset_index()
    rows.insert(0, "equation", ["used", *["searched"] * len(search)])
    if len(search):
        rows.loc[1 + search["residual_sd"].argmin(), "equation"] = "searched: best"

    def window(name: str) -> list[str]:
        return [
            f"{a:.0f} to {b:.0f}" for a, b in rows[[f"{name}_first", f"{name}_last"]].to_numpy()
        ]

    shown = {
        "Equation": rows["equation"],
        "First year": rows["first_year"],
        "Own lags": window("own"),
        "Common lags": window("common"),
        "Own coefficient": rows["own"],
        "Common coefficient": rows["common"],
        "Residual s.d.": rows["residual_sd"],
    }
    t_own, t_common = fit["t_statistic"].to_numpy()
    note = f"The first row's Newey-West t-statistics are {t_own:.1f} and {t_common:.1f}."
    return Tabled(rows, pd.DataFrame(shown), note=note)
