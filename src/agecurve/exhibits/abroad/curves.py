"""The yields study in four countries, side by side."""

from collections.abc import Iterator
from itertools import combinations, product
from typing import Any

import pandas as pd

from agecurve.common.countries import USA, WITH_CURVES, country_name
from agecurve.common.samples import PAPER_SAMPLE
from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.forecasts.common import LINES, at, listed
from agecurve.exhibits.yields.common import DATA, RATE, banded, span, tenor, tidy, years

INPUTS = {"curves": "abroad/estimates/curves.nc"}
TABLES = (
    *DATA,
    *(f"{c.lower()}_{role}" for c in WITH_CURVES if c != USA for role in ("yields", "ages")),
)
PERIODS = {"sample": f"to {PAPER_SAMPLE[1]}", "after": f"after {PAPER_SAMPLE[1]}"}  # of outcomes


def _countries(curves: Any) -> dict[str, Any]:
    return {country_name(code): curves[code].to_dataset() for code in WITH_CURVES}


def _each(grid: Any, curves: Any) -> Iterator[tuple[Any, Any]]:
    """Each country's axes, titled, with its results."""
    for axes, letter, (name, own) in zip(
        grid.flat, "abcd", _countries(curves).items(), strict=True
    ):
        axes.set_title(f"({letter}) {name}, κ = {own.attrs['kappa']}")
        yield axes, own


def _stacked(frames: list[pd.DataFrame]) -> pd.DataFrame:
    return pd.concat(frames, keys=WITH_CURVES, names=["country"]).reset_index(level="country")


@exhibit(
    "abroad/figure_curves_impact",
    title="Age impact functions in four countries",
    caption="Posterior medians with 95% bands from F-AFNS, each on the country's own yields, ages "
    "and κ. The scales differ. If age acted alike everywhere, the curves would be alike.",
    inputs=INPUTS,
    data=TABLES,
)
def impact_functions(curves: Any) -> Drawn:
    figure, grid = style.panels(2, 2, height=5, sharex=True)
    frames = []
    for axes, own in _each(grid, curves):
        banded(axes, own["age"], own["impact"], style.BLUE, "Impact")
        style.zero_line(axes)
        frames.append(tidy(impact=own["impact"]))
    figure.supxlabel("Age", fontsize=10)
    figure.supylabel(f"Impact ({RATE.lower()})", fontsize=10)
    medians = dict(zip(WITH_CURVES, (frame["impact"] for frame in frames), strict=True))
    pairs = [f"{medians[a].corr(medians[b]):z.2f} ({a}, {b})" for a, b in combinations(medians, 2)]
    note = f"Across ages they correlate {listed(pairs)}.".replace("-", "−")
    return Drawn(figure, _stacked(frames), note)


@exhibit(
    "abroad/figure_curves_trend",
    title="Demographic trends and yields in four countries",
    caption="The short-rate trend of F-AFNS, with a 95% band, beside the shortest and the longest "
    "yield to which it is fitted.",
    inputs=INPUTS,
    data=TABLES,
)
def trends(curves: Any) -> Drawn:
    figure, grid = style.panels(2, 2, height=5.2, sharex=True, sharey=True)
    frames, spans = [], []
    for axes, own in _each(grid, curves):
        ends = int(own["maturity"].min()), int(own["maturity"].max())
        shortest, longest = (own["yields"].sel(maturity=n, drop=True) for n in ends)
        axes.plot(years(own), shortest, color=style.BLACK, linewidth=0.7, label="Shortest yield")
        axes.plot(years(own), longest, ":", color=style.RED, linewidth=0.9, label="Longest yield")
        banded(axes, years(own), own["trend"], style.BLUE, "Short-rate trend", linewidth=1.8)
        style.zero_line(axes)
        frames.append(tidy(trend=own["trend"], shortest=shortest, longest=longest))
        spans.append(f"{' and '.join(map(tenor, ends))} ({own.attrs['country']})")
    for axes in grid[:, 0]:
        axes.set_ylabel(RATE)
    style.legend_below(figure)
    return Drawn(figure, _stacked(frames), f"The yields are {'; '.join(spans)}.")


@exhibit(
    "abroad/figure_curves_race",
    title="The forecast race in four countries",
    caption="Root mean squared forecast errors from expanding windows, averaged over maturities, "
    "for outcomes in the paper's sample period and after it. "
    "F-AFNS is sampled afresh in each; κ keeps its full-sample value, which flatters it.",
    inputs=INPUTS,
    data=TABLES,
)
def races(curves: Any) -> Drawn:
    figure, grid = style.panels(2, 4, height=4.8, sharex=True, sharey=True)
    countries, notes = _countries(curves), []
    for row, (period, outcomes) in zip(grid, PERIODS.items(), strict=True):
        leads = []
        for axes, own in zip(row, countries.values(), strict=True):
            rmsfe = own["rmsfe"].sel(period=period).to_pandas()
            for model in filter(rmsfe.index.__contains__, LINES):
                axes.plot(rmsfe.loc[model], label=model, markersize=3.5, **LINES[model])
            axes.set_xticks(rmsfe.columns)
            axes.margins(x=0.06)
            ahead = rmsfe.columns[rmsfe.loc["F-AFNS"] < rmsfe.loc["Random walk"]]
            leads.append(f"{own.attrs['country']} {at(ahead)}")
        row[0].set_ylabel(f"Outcomes {outcomes}\nRMSFE (bp)")
        notes.append(f"On outcomes {outcomes}, F-AFNS beats the random walk in {'; '.join(leads)}.")
    for axes, (name, own) in zip(grid[0], countries.items(), strict=True):
        axes.set_title(f"{name}\nfrom {own.attrs['first_origin']}")
    grid[0, 0].set_ylim(0, None)
    for axes in grid[-1]:
        axes.set_xlabel("Quarters ahead")
    style.legend_below(figure)
    columns = "rmsfe", "p_vs_random_walk", "forecasts"
    frames = [tidy(**{name: own[name] for name in columns}) for own in countries.values()]
    return Drawn(figure, _stacked(frames), " ".join(notes))


@exhibit(
    "abroad/table_curves",
    title="The yield model in four countries",
    caption="R² is that of least squares on equation (4.2); λ and the noise are posterior medians "
    "of F-AFNS. RMSFE is averaged over maturities, and p is the two-sided Diebold-Mariano p-value "
    "of F-AFNS against the random walk. Noise and RMSFE are in basis points.",
    inputs=INPUTS,
    data=TABLES,
)
def summary(curves: Any) -> Tabled:
    countries, rows = _countries(curves), []
    horizon = min(int(own["horizon"].max()) for own in countries.values())
    for own, period in product(countries.values(), PERIODS):
        cells = own.sel(period=period, horizon=horizon)
        ours, walk = cells.sel(model="F-AFNS"), cells.sel(model="Random walk")
        if ours["rmsfe"].notnull() or period == "after":
            rows.append(
                {
                    "country": own.attrs["country"],
                    "sample": span(own),
                    **{name: own.attrs[name] for name in ("kappa", "r2", "decay", "noise_bp")},
                    "outcomes": PERIODS[period],
                    "rmsfe_fafns": float(ours["rmsfe"]),
                    "rmsfe_random_walk": float(walk["rmsfe"]),
                    "p": float(ours["p_vs_random_walk"]),
                }
            )
    numbers = pd.DataFrame(rows)
    fit, race = {"R²": 2, "λ": 3, "Noise": 1}, {"F-AFNS": 0, "Random walk": 0, "p": 2}
    shown = numbers.assign(country=numbers["country"].map(country_name))
    shown = shown.set_axis(["Country", "Sample", "κ", *fit, "Outcomes", *race], axis=1)
    note = f"The forecasts are {horizon} quarters ahead."
    if numbers["p"].isna().any():
        note += " A race with too few of them for the test has no p."
    return Tabled(numbers, shown, fit | race, note)
