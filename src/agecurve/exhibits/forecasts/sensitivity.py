"""How the trend and the forecasts move with the prior on α and with κ."""

from typing import Any

import pandas as pd

from agecurve.common.yield_models import AFRESH, RACE
from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.forecasts.common import INPUTS, LINES, by_horizon, listed, select
from agecurve.exhibits.yields.common import DATA, tidy, years

COLOURS = (style.GREEN, style.ORANGE, style.SKY, style.GREY, style.RED)


def _variants(scores: pd.DataFrame, race: Any) -> tuple[pd.DataFrame, str, list[str], str]:
    """Mean RMSFE; the other prior's label; the other κ's; and the label of F-AFNS itself."""
    rmsfe = by_horizon(select(scores, "sample", scores["model"]), "rmsfe")
    prior, *kappas = (str(m) for m in race["model"].values if m not in (*RACE, AFRESH))
    own_prior = race.attrs["prior"].replace("newey_west", "Newey-West")
    base = f"F-AFNS (κ = {race.attrs['kappa']}, {own_prior} prior)"
    return rmsfe, prior, kappas, base


def _sentence(rmsfe: pd.DataFrame, prior: str) -> str:
    last = rmsfe.iloc[:, -1]
    return (
        f"At {last.name} quarters the RMSFE is {last['F-AFNS']:.0f} bp as estimated, "
        f"{last[prior]:.0f} with the {prior.replace('Classical', 'classical')} and "
        f"{last[AFRESH]:.0f} with {AFRESH}, against {last['Random walk']:.0f} for the random walk."
    )


@exhibit(
    "forecasts/figure_sensitivity",
    title="The trend and the forecasts under another prior on α, and another κ",
    caption="Left: the posterior mean of the short-rate trend on the whole sample. Right: RMSFE "
    "within the sample, averaged over maturities, on a logarithmic scale.",
    inputs=INPUTS,
    data=DATA,
)
def sensitivity(scores: pd.DataFrame, race: Any) -> Drawn:
    rmsfe, prior, kappas, base = _variants(scores, race)
    figure, grid = style.panels(2, 2, height=6, sharey="col")
    lines: dict[str, dict[str, Any]] = {
        "F-AFNS": {"color": style.BLUE, "linewidth": 2, "zorder": 3},
        prior: {"color": style.RED, "linestyle": "--"},
        AFRESH: {"color": style.PURPLE, "linewidth": 2, "linestyle": "--"},
        "Random walk": {**LINES["Random walk"], "markersize": 4},
    }
    for i, name in enumerate(kappas):
        lines[name] = {
            "color": COLOURS[i % len(COLOURS)],
            "linestyle": style.DASHES[2 + i % 5],
            "linewidth": 1.2,
        }
    for (left, right), varied, cause, letters in zip(
        grid, ([prior], [*kappas, AFRESH]), ("prior", "κ"), ("ab", "cd"), strict=True
    ):
        for name in "F-AFNS", *varied, "Random walk":
            if name not in (AFRESH, "Random walk"):
                left.plot(years(race), race["trend"].sel(model=name), **lines[name])
            right.plot(rmsfe.loc[name], label=base if name == "F-AFNS" else name, **lines[name])
        left.set(title=f"({letters[0]}) Trend, by {cause}", xlabel="Year", ylabel="Percent a year")
        right.set(title=f"({letters[1]}) Forecast error, by {cause}", xlabel="Quarters ahead")
        right.set(ylabel="RMSFE (bp)", xticks=rmsfe.columns, yscale="log")
        right.yaxis.get_major_locator().set_params(subs=(1, 2, 5))
        right.yaxis.set_major_formatter("{x:,.0f}")
        right.tick_params(which="minor", labelleft=False)
        right.margins(x=0.04)
    style.legend_below(figure, columns=3)
    trends = tidy(trend=race["trend"].sel(model=["F-AFNS", prior, *kappas]))
    errors = rmsfe.loc[list(lines)].stack().rename("rmsfe").reset_index()
    return Drawn(figure, pd.concat([trends, errors]), _sentence(rmsfe, prior))


@exhibit(
    "forecasts/table_sensitivity",
    title="Sensitivity of F-AFNS to the prior on α and to κ",
    caption="The s.d. of the short-rate trend on the whole sample (percent a year), and RMSFE "
    "within the sample (basis points, averaged over maturities). Choosing the first row's κ on "
    "the whole sample is hindsight, which no forecaster had.",
    inputs=INPUTS,
    data=DATA,
)
def sensitivity_table(scores: pd.DataFrame, race: Any) -> Tabled:
    rmsfe, prior, kappas, base = _variants(scores, race)
    numbers = rmsfe.loc[["F-AFNS", prior, *kappas, AFRESH, "Random walk"]].add_prefix("rmsfe_")
    numbers.insert(0, "trend_sd", race["trend"].to_pandas().std(axis=1))
    headings = ["Trend s.d.", *(f"{horizon}Q ahead" for horizon in rmsfe.columns)]
    shown = numbers.set_axis(headings, axis=1).rename(index={"F-AFNS": base})
    counts = race["kappa"].to_series().dropna().astype(int).value_counts().sort_index()
    picks = listed(f"κ = {kappa} in {count}" for kappa, count in counts.items())
    note = f"{_sentence(rmsfe, prior)} Of {counts.sum()} windows, cross-validation picks {picks}."
    decimals = dict.fromkeys(headings, 0) | {"Trend s.d.": 2}
    return Tabled(numbers.reset_index(), shown.reset_index(names="Variant"), decimals, note)
