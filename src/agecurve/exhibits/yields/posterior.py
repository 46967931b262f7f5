"""Figure 6 and Tables 1 and 2: the parameters and the samplers."""

from typing import Any

import pandas as pd

from agecurve.common.printed_units import printed_unit
from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.yields.common import DATA, stored, symbol

TRACE_POINTS, COLUMNS = 1000, 4
_AS_MATHS = {ord("₀") + i: f"$_{i}$" for i in range(10)} | {ord("⁴"): "$^4$"}  # the font lacks them


def _heading(parameter: str) -> str:
    return symbol(parameter) + printed_unit(parameter).label


def _names(tree: Any) -> list[str]:
    return [str(name) for name in tree["diagnostics"]["parameter"].values]


@exhibit(
    "yields/figure_06",
    title="Traces of the paper's Gibbs sampler",
    caption="Draws after the burn-in, in the units of Table 1. L, S and C are the level, slope "
    "and curvature factors.",
    inputs={"gibbs": stored("gibbs.nc")},
    data=DATA,
)
def traces(gibbs: Any) -> Drawn:
    names, count = _names(gibbs), gibbs["posterior"].sizes["draw"]
    step = max(1, count // TRACE_POINTS)
    draws = gibbs["posterior"].to_dataset().isel(chain=0, drop=True).to_dataframe().iloc[::step]
    draws = pd.DataFrame({name: printed_unit(name).of(draws[name]) for name in names})
    # Measuring and drawing ticks is most of the cost, so there are few, on a fixed grid.
    figure = style.new_figure(height=7.6)
    figure.set_layout_engine("none")
    margins = {"left": 0.08, "right": 0.98, "bottom": 0.06, "top": 0.97}
    grid = figure.add_gridspec(
        -(-len(names) // COLUMNS), COLUMNS, **margins, wspace=0.45, hspace=0.4
    )
    for index, name in enumerate(names):
        axes = figure.add_subplot(grid[index])
        axes.plot(draws.index / 1000, draws[name], linewidth=0.35)
        axes.set_title(_heading(name).translate(_AS_MATHS), fontsize=9, pad=3)
        axes.locator_params(nbins=2)
        axes.tick_params(labelsize=7, length=2, pad=1.5)
        if index < len(names) - COLUMNS:
            axes.set_xticks([])
    figure.supxlabel("Draw (thousands)", fontsize=10)
    found = gibbs["diagnostics"].to_dataset().to_dataframe()
    worst = found["ess_bulk"].idxmin()
    note = (
        f"One in {step:,} of the {count:,} draws is shown. The smallest effective sample size is "
        f"{found['ess_bulk'][worst]:,.0f}, for {symbol(worst)}, and the largest split R-hat is "
        f"{found['rhat'].max():.3f}."
    )
    return Drawn(figure, draws.reset_index(), note)


@exhibit(
    "yields/table_01",
    title="Posterior of the F-AFNS parameters",
    caption="Medians and 90% intervals from the default sampler, for rates in decimals a quarter. "
    "Φ(i, j) is the effect of factor j on factor i a quarter later. The Fourier terms are nearly "
    "collinear, so single α's say little: see the impact function in Figure 7.",
    inputs={"fafns": stored("posterior_fafns.nc")},
    data=DATA,
)
def estimates(fafns: Any) -> Tabled:
    rows, shown = [], []
    for name in _names(fafns):
        unit = printed_unit(name)
        median, low, high = unit.of(fafns["posterior"][name].quantile([0.5, 0.05, 0.95]).values)
        rows.append(
            {"parameter": name, "scale": unit.scale, "median": median, "low": low, "high": high}
        )
        digits = 4 if name.startswith("intercept") else 3
        shown.append([_heading(name), *(f"{x:z.{digits}f}" for x in (median, low, high))])
    found = fafns["diagnostics"]
    note = (
        f"R-hat is at most {float(found['rhat'].max()):.3f}, and every bulk and tail effective "
        f"sample size is at least {min(found['ess_bulk'].min(), found['ess_tail'].min()):,.0f}."
    )
    headings = ["Parameter", "Median", "5%", "95%"]
    return Tabled(pd.DataFrame(rows), pd.DataFrame(shown, columns=headings), note=note)


@exhibit(
    "yields/table_02",
    title="Inefficiency of the two samplers",
    caption="The inefficiency factor is the paper's: one plus twice the Bartlett-weighted sum of "
    "500 autocorrelations. It cannot exceed 500, so it flatters a slow chain. Draws over the bulk "
    "effective sample size (ESS) has no such ceiling.",
    inputs={"gibbs": stored("gibbs.nc"), "fafns": stored("posterior_fafns.nc")},
    data=DATA,
)
def inefficiencies(gibbs: Any, fafns: Any) -> Tabled:
    columns: dict[str, Any] = {"parameter": _names(gibbs)}
    for sampler, tree in ("gibbs", gibbs), ("default", fafns):
        found, draws = tree["diagnostics"], tree["posterior"]["decay"].size
        columns[f"{sampler}_inefficiency"] = found["inefficiency"].values
        columns[f"{sampler}_draws_per_ess"] = draws / found["ess_bulk"].values
        columns[f"{sampler}_rhat"] = found["rhat"].values
    numbers = pd.DataFrame(columns)
    measures = ("inefficiency", "draws per ESS", "R-hat")
    headings = [f"{sampler}: {measure}" for sampler in ("Gibbs", "Default") for measure in measures]
    shown = numbers.assign(parameter=numbers["parameter"].map(symbol))
    note = (
        f"For its worst parameter the paper's sampler needs "
        f"{numbers['gibbs_draws_per_ess'].max():,.0f} draws for each effective one, and the "
        f"default sampler {numbers['default_draws_per_ess'].max():.1f}."
    )
    if (thinning := fafns["posterior"].attrs["thinning"]) > 1:
        note += f" The default sampler's draws are thinned to one in {thinning}."
    decimals = {heading: 3 if heading.endswith("R-hat") else 1 for heading in headings}
    return Tabled(numbers, shown.set_axis(["Parameter", *headings], axis=1), decimals, note)
