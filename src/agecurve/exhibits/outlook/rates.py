"""The demographic trend and the yield curve ahead."""

from typing import TYPE_CHECKING

import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.outlook import common
from agecurve.exhibits.outlook.common import CONDITIONAL, OFFICIAL, RATES, decimal_years, long_form
from agecurve.exhibits.yields.common import RATE, banded, tenor
from agecurve.exhibits.yields.projection import each_kappa, edge_note, kappa_columns, kappa_note

if TYPE_CHECKING:
    from xarray import Dataset


def _julys(rates: "Dataset", step: int) -> list[pd.Timestamp]:
    """1 July of every `step`-th year ahead, and of the last."""
    dates = rates.indexes["quarter"]
    wanted = (dates.year % step == 0) | (dates.year == dates.year[-1])
    return list(dates[wanted & (dates.month == 7)])


def _record(rates: "Dataset", record: pd.DataFrame) -> str:
    """Of the shortest and the longest yield."""
    ends = map(int, rates["maturity"][[0, -1]])
    return " ".join(
        common.record_note(record, f"yield_{n}q", f"the {tenor(n)} yield") for n in ends
    )


@exhibit(
    "outlook/figure_trend",
    title="The demographic trend of interest rates, past and ahead",
    caption="F-AFNS, estimated through the latest quarter, under three population projections. "
    "Lines are posterior medians of the nominal short rate's trend. The 90% bands hold only the "
    "doubt about the impact function; (b) shows what the number of its terms, κ, does on the SSA's "
    f"population. {CONDITIONAL}",
    inputs=RATES | common.RATES_RECORD | common.VARIANTS,
    data=common.RATES_DATA,
)
def trend(rates: "Dataset", record: pd.DataFrame, variants: pd.DataFrame) -> Drawn:
    past, ahead = decimal_years(rates["past"]), decimal_years(rates["quarter"])
    figure, (axes, beside) = style.panels(1, 2, height=3.9, width_ratios=[5, 2], sharey=True)
    shortest = f"{tenor(int(rates['maturity'][0]))} yield"
    axes.plot(past, rates["observed"][:, 0], color=style.GREY, linewidth=0.7, label=shortest)
    banded(axes, past, rates["past_trend"], style.BLACK, "Estimated trend")
    for place, (name, label) in enumerate(OFFICIAL.items()):
        look, band = common.line(place), rates["trend"].sel(projection=name)
        banded(axes, ahead, band, look.pop("color"), label, **look)
    style.zero_line(axes)
    each_kappa(beside, rates)
    for panel in axes, beside:
        common.flag(panel, rates)
    axes.set(
        title=f"(a) By population, with κ = {rates.attrs['kappa']}", xlabel="Year", ylabel=RATE
    )
    beside.set(title="(b) By κ", xlabel="Year")
    style.legend_below(figure, 3)
    history = long_form(rates, "past_trend").rename(columns={"past_trend": "trend"})
    history = history.assign(projection="estimated", observed=rates["observed"][:, 0])
    future = long_form(rates.sel(projection=list(OFFICIAL)), "trend")
    future = future.merge(kappa_columns(rates).assign(projection="ssa"), how="left")
    last = _julys(rates, 10)[-1]
    low, centre, high = rates["trend"].sel(projection="ssa", quarter=last).to_numpy()
    note = (
        f"On the SSA's path the trend goes from {float(rates['past_trend'][1, -1]):.1f}% in "
        f"{history['quarter'].iloc[-1]} to {centre:.1f}% in {last.year} ({low:.1f} to {high:.1f}). "
        f"{common.flag_note(rates)} {common.variants_note(variants)} {edge_note(rates)}"
    )
    return Drawn(figure, pd.concat([history, future]), f"{note.strip()} {_record(rates, record)}")


@exhibit(
    "outlook/figure_curve",
    title="The yield curve ahead",
    caption="Posterior predictive medians under three population projections, with the 90% band "
    f"of the SSA's. It holds the doubt about all parameters, and future shocks. {CONDITIONAL}",
    inputs=RATES | common.RATES_RECORD,
    data=common.RATES_DATA,
)
def curve(rates: "Dataset", record: pd.DataFrame) -> Drawn:
    figure = style.new_figure(5.8)
    dates = _julys(rates, 10)[-4:]
    grid = figure.add_gridspec(2, 2 * len(dates))
    panels: list[tuple] = []
    for half, place in enumerate((0, -1)):
        axes = figure.add_subplot(grid[0, half * len(dates) : (half + 1) * len(dates)])
        seen = rates.isel(maturity=place, past=slice(-100, None))
        axes.plot(decimal_years(seen["past"]), seen["observed"], color=style.GREY, label="Observed")
        common.flag(axes, rates)
        axes.margins(x=0.02)
        axes.set(title=f"{tenor(int(seen['maturity']))} yield", xlabel="Year")
        panels.append((axes, decimal_years(rates["quarter"]), seen["yields"]))
    for place, date in enumerate(dates):
        axes = figure.add_subplot(grid[1, 2 * place : 2 * place + 2])
        axes.locator_params(axis="x", integer=True, nbins=5)
        axes.set(title=f"Curve in {date.year}", xlabel="Maturity (years)")
        panels.append((axes, rates["maturity"] / 4, rates["yields"].sel(quarter=date)))
    for number, (axes, x, yields) in enumerate(panels):
        low, _, high = yields.sel(official="ssa")
        style.band(axes, x, low, high)
        for place, (name, label) in enumerate(OFFICIAL.items()):
            axes.plot(
                x, yields.sel(official=name, bound="centre"), label=label, **common.line(place)
            )
        style.zero_line(axes)
        if number in (0, 2):
            axes.set_ylabel(RATE)
        else:
            axes.sharey(panels[0 if number < 2 else 2][0])
            axes.tick_params(labelleft=False)
            axes.autoscale(axis="y")
    style.legend_below(figure, 5)
    note = f"{common.flag_note(rates)} {kappa_note(rates)} {_record(rates, record)}"
    return Drawn(figure, long_form(rates, "yields"), note)


@exhibit(
    "outlook/table_projection",
    title="Trend and long yield at 1 July, by population",
    caption="Percent a year: posterior medians and 90% bands. Outside counts the ten-year age "
    "groups whose share is outside the range seen in estimation. A distance above 1 means that the "
    f"trend's regressors are further from the sample than any quarter in it. {CONDITIONAL}",
    inputs=RATES | common.RATES_RECORD,
    data=(*common.RATES_DATA, "us_fertility"),
)
def projection(rates: "Dataset", record: pd.DataFrame) -> Tabled:
    chosen = rates.sel(quarter=_julys(rates, 10))
    numbers = chosen[["groups_outside", "distance"]].to_dataframe(["projection", "quarter"])
    longest = chosen["yields"].isel(maturity=-1, drop=True).rename(official="projection")
    shown = {}
    heading = f"{tenor(int(rates['maturity'][-1]))} yield"
    for name, label, array in ("trend", "Trend", chosen["trend"]), ("yield", heading, longest):
        bands = array.to_series().unstack("bound").reindex(numbers.index)
        numbers[[name, f"{name}_low", f"{name}_high"]] = bands[["centre", "low", "high"]]
        shown[label] = [common.with_band(row) for row in bands.itertuples()]
    numbers = numbers.reset_index()
    numbers.insert(1, "year", numbers.pop("quarter").dt.year)
    table = pd.DataFrame(
        {"Population": numbers["projection"].map(common.name_of), "Year": numbers["year"]}
        | shown
        | {"Outside": numbers["groups_outside"], "Distance": numbers["distance"]}
    )
    census, un = rates["level_gap"].sel(projection=["census", "un"]).to_numpy()
    note = (
        f"All paths start from the SSA's count of {rates.attrs['start_year']}. On their own counts "
        f"of that year the trend would differ by {census:+z.1f} points (Census) and "
        f"{un:+z.1f} (UN). {kappa_note(rates)} {_record(rates, record)}"
    )
    return Tabled(numbers, table, 1, note)
