"""The stresses beside the baseline."""

from typing import Any

import numpy as np
import pandas as pd

from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.fund.valuation import whose
from agecurve.exhibits.schemes.drawing import label, long, look
from agecurve.exhibits.today.fans import EVERYTHING

STRESSES = {"stresses": "stresses/summary.nc"}


def _scenarios(stresses: Any) -> str:
    return (
        f"The stresses use the first {stresses.attrs['scenarios']:,} scenarios. Where the fund's "
        "or the plans' own results use more, they differ from this baseline by sampling noise."
    )


@exhibit(
    "stresses/figure_stresses",
    title="What each stress does to the fund and to pensions",
    caption="The median under each stress less that of the baseline, on the same random numbers. "
    "A stress without a bar has no effect there. The table of stresses defines each.",
    inputs=STRESSES,
    data=EVERYTHING,
)
def changes(stresses: Any) -> Drawn:
    median, about = stresses.sel(percentile=50, drop=True), stresses.attrs
    years = min(1, about["horizon"])
    measured = median[["funding_ratio", "replacement"]].isel(elapsed=years, drop=True)
    change = measured - measured.isel(stress=0, drop=True)
    names, plans = change["stress"].to_numpy()[1:], change["plan"].to_numpy()
    change, rows = change.sel(stress=names), np.arange(len(names))

    figure, (fund, pensions) = style.panels(1, 2, height=1.6 + 0.4 * len(names), sharey=True)
    fund.barh(rows, change["funding_ratio"], 0.5, color=style.GREY)
    fund.set(title=f"Funding ratio, {about['first_year'] + years}", xlabel="Change, points")
    thickness = 0.75 / len(plans)
    for place, plan in enumerate(plans):
        at = rows + (place - (len(plans) - 1) / 2) * thickness
        points = change["replacement"].sel(plan=plan)
        pensions.barh(at, points, thickness, color=look(place)["color"], label=label(plan))
    pensions.set(
        title=f"First pension of those born in {about['cohort']}",
        xlabel="Change, points of the wage",
    )
    fund.set_yticks(rows, map(label, names))
    fund.invert_yaxis()
    for axes in (fund, pensions):
        axes.grid(axis="x")
        axes.grid(False, axis="y")
        axes.axvline(0, color=style.GREY, linewidth=0.6)
    style.legend_below(figure)
    numbers = long(change["funding_ratio"], change["replacement"])
    return Drawn(figure, numbers, f"{whose(stresses)} There are {about['scenarios']:,} scenarios.")


@exhibit(
    "stresses/table_stresses",
    title="Each stress beside the baseline",
    caption="Medians, on the same random numbers. The population is in millions and the rest in "
    "percent. Dependency is the old over those of working age. In one scenario of twenty, the "
    "funding ratio is below the figure in brackets. Under each plan's name stands its first "
    "pension over the wage.",
    inputs=STRESSES,
    data=EVERYTHING,
    leads=True,
)
def table(stresses: Any) -> Tabled:
    median, about = stresses.sel(percentile=50), stresses.attrs
    columns = {
        f"Population, {about['year']}": median["population"] / 1e6,
        f"Dependency, {about['year']}": median["dependency_ratio"],
    }
    lows = {}
    for years in sorted({min(1, about["horizon"]), about["horizon"]}):
        heading = f"Funding ratio, {about['first_year'] + years}"
        columns[heading] = median["funding_ratio"].isel(elapsed=years)
        lows[heading] = stresses["funding_ratio"].sel(percentile=5).isel(elapsed=years).to_numpy()
    for plan in median["plan"].to_numpy():
        columns[label(plan)] = median["replacement"].sel(plan=plan)
    rows = pd.DataFrame({name: column.to_series() for name, column in columns.items()})
    rows = rows.rename_axis("Stress").reset_index()
    meanings = zip(rows["Stress"][1:], stresses["meaning"].to_numpy()[1:], strict=True)
    note = "".join(f"{label(name)}: {meaning}. " for name, meaning in meanings)
    note += f"Pensions are those of people born in {about['cohort']}. {whose(stresses)} "
    note += _scenarios(stresses)
    shown = rows.assign(Stress=rows["Stress"].map(label))
    for heading, low in lows.items():
        shown[heading] = list(map("{:.1f} ({:.1f})".format, rows[heading], low))
        rows[f"{heading}, 5th percentile"] = low
    return Tabled(rows, shown, 1, note)


@exhibit(
    "stresses/table_pillars",
    title="Do two pillars diversify if ages move stock prices?",
    caption="Muns (2015) argues that they do, since demographic and financial shocks are nearly "
    "unrelated. Geanakoplos, Magill and Quinzii (2004) tie stock prices to the age structure. The "
    "gain is the certainty equivalent of the best mix over that of the better pillar alone, in "
    "percent, with its Monte Carlo error. A mix diversifies if it clearly beats both a lower and "
    "a higher funded share. The correlation is between the two pillars' pensions. Those who "
    "already work have capital from their past contributions, which favours funding.",
    inputs=STRESSES,
    data=EVERYTHING,
)
def pillars(stresses: Any) -> Tabled:
    names = ["best_funded_share", "gain_from_mixing", "gain_from_mixing_mcse", "correlation"]
    rows = stresses[[*names, "diversifies"]].to_dataframe(["cohort", "case"]).reset_index()
    share, gain, error, correlation = (rows[name] for name in names)
    shown = {
        "Born": rows["cohort"].astype(str),
        "Scenarios": rows["case"].map(label),
        "Best funded share, %": share.map("{:.0f}".format),
        "Gain": list(map("{:.1f} ({:.1f})".format, gain, error)),
        "Diversifies": rows["diversifies"].map({1: "yes", 0: "not shown"}),
        "Correlation": correlation,
    }
    about = stresses.attrs
    note = f"Risk aversion is {about['risk_aversion']:g}. {_scenarios(stresses)}"
    return Tabled(rows, pd.DataFrame(shown), 2, note)
