"""How the trend and the forecasts move with the prior on α, κ, the basis, timing and regressors."""

from textwrap import fill
from typing import Any

import pandas as pd

from agecurve.common.yield_models import AFRESH, NO_LOOK_AHEAD
from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.forecasts.common import INPUTS, LINES, by_horizon, failures, listed, select
from agecurve.exhibits.forecasts.other_trends import ages_note, coefficient_note
from agecurve.exhibits.yields.common import DATA, tidy, years

WALK = "Random walk"
KNOWN_WALK = f"{WALK}, no look-ahead"
ROWS = {  # of the figure, each with what its variants vary
    "prior, basis and timing": ("prior", "basis", "timing"),
    "the number of terms, κ": ("kappa",),
    "what the trend rests on": ("trend",),
}
LINEAR_UP_TO = 4  # times the random walk's largest error; wilder variants need a log scale
COLOURS = (style.GREEN, style.ORANGE, style.SKY, style.GREY, style.RED)
LOOK_AHEAD = (
    "The paper's bill rate is that of the month after each origin; with no look-ahead it is that "
    "of the quarter's last month, in forecasts and outcomes alike."
)


def _variants(race: Any, *varied: str) -> list[str]:
    varies = race["varies"].to_series()
    return [label for kind in varied for label in varies.index[varies == kind]]


def _errors(scores: pd.DataFrame, race: Any) -> pd.DataFrame:
    """Mean RMSFE of F-AFNS, its variants and the random walk; NaN for one not estimated."""
    rmsfe = by_horizon(select(scores, "sample", scores["model"]), "rmsfe")
    labels = ["F-AFNS", *_variants(race, "prior", "kappa", "basis", "trend"), WALK]
    for label in _variants(race, "timing"):
        known = by_horizon(select(scores, NO_LOOK_AHEAD), "rmsfe")
        names = {"F-AFNS": label, WALK: KNOWN_WALK}
        rmsfe = pd.concat([rmsfe, known[known.index.isin(names)].rename(names)])
        labels += [label] if known.empty else names.values()
    return rmsfe.reindex(labels)


def _base(race: Any) -> str:
    prior = race.attrs["prior"].replace("newey_west", "Newey-West")
    basis = ", spline" * (race.attrs["basis"] == "spline")
    return f"F-AFNS (κ = {race.attrs['kappa']}{basis}, {prior} prior)"


def _note(rmsfe: pd.DataFrame, race: Any) -> str:
    last = rmsfe[rmsfe.columns.max()].dropna()
    named = [*_variants(race, "prior", "basis"), AFRESH]
    others = [f"{last[label]:.0f} ({label})" for label in named if label in last]
    note = (
        f"At {last.name} quarters the RMSFE is {last['F-AFNS']:.0f} bp as estimated, against "
        f"{last[WALK]:.0f} for the random walk."
    )
    if others:
        note += f" The variants give {listed(others)}."
    if KNOWN_WALK in last:
        (label,), first = _variants(race, "timing"), rmsfe[rmsfe.columns.min()]
        note += (
            f" {LOOK_AHEAD} F-AFNS and the random walk then give {last[label]:.0f} and "
            f"{last[KNOWN_WALK]:.0f} bp; and {first.name}Q ahead, {first[label]:.0f} and "
            f"{first[KNOWN_WALK]:.0f} instead of {first['F-AFNS']:.0f} and {first[WALK]:.0f}."
        )
    return note + ages_note(rmsfe, race) + failures(race)


def _lines(race: Any) -> dict[str, dict[str, Any]]:
    lines: dict[str, dict[str, Any]] = {
        label: {"color": COLOURS[i % len(COLOURS)], "linestyle": style.DASHES[2 + (i + i // 5) % 5]}
        for varied in ("kappa", "trend")
        for i, label in enumerate(_variants(race, varied))
    }
    for label in _variants(race, "basis"):  # on top, as it may all but coincide
        lines[label] = {"color": style.SKY, "linestyle": ":", "linewidth": 1.6, "zorder": 4}
    for label in _variants(race, "prior"):
        lines[label] = {"color": style.RED, "linestyle": "--"}
    for label in _variants(race, "timing"):
        lines[label] = {"color": style.ORANGE, "marker": "o", "fillstyle": "none", "linestyle": ""}
    return lines | {
        "F-AFNS": {"color": style.BLUE, "linewidth": 2, "zorder": 3},
        AFRESH: {"color": style.PURPLE, "linewidth": 2, "linestyle": "--"},
        WALK: {**LINES[WALK], "markersize": 4},
        KNOWN_WALK: {"color": style.GREY, "marker": "D", "fillstyle": "none", "linestyle": ""},
    }


def _ranked_legend(axes: Any, errors: pd.Series, race: Any) -> None:
    """Beside the panel, in the order in which the lines end, each with its last error."""
    drawn, ranked = {line.get_label(): line for line in axes.lines}, errors.sort_values()[::-1]
    names = {"F-AFNS": _base(race)}
    axes.legend(
        [drawn[name] for name in ranked.index],
        [fill(f"{error:,.0f} bp: {names.get(name, name)}", 25) for name, error in ranked.items()],
        title=f"Error at {errors.name} quarters", title_fontsize=9, alignment="left",
        loc="upper left", bbox_to_anchor=(1, 1.04), fontsize=8.5, handletextpad=0.5,
    )  # fmt: skip


@exhibit(
    "forecasts/figure_sensitivity",
    title="The trend and the forecasts under another prior, κ, basis, timing or regressor",
    caption="Left: the posterior mean of the short-rate trend on the whole sample. Right: RMSFE "
    "within the sample, averaged over maturities. Each variant changes one thing in F-AFNS.",
    inputs=INPUTS,
    data=DATA,
    if_present=("us_cpi", "regressors"),
)
def sensitivity(scores: pd.DataFrame, race: Any) -> Drawn:
    rmsfe, lines = _errors(scores, race).dropna(how="all"), _lines(race)
    with_trend = [m for m in rmsfe.index if m in race.indexes["model"] and m not in (AFRESH, WALK)]
    rows = {cause: varied for cause, varied in ROWS.items() if _variants(race, *varied)}
    figure, grid = style.panels(len(rows), 2, height=0.2 + 2.5 * len(rows), sharey="col")
    for (left, right), (cause, varied), letter in zip(grid, rows.items(), "abc", strict=False):
        names = ["F-AFNS", *_variants(race, *varied), WALK, *[KNOWN_WALK] * ("timing" in varied)]
        errors = rmsfe[rmsfe.index.isin(names)]
        for name in errors.index:
            if name in with_trend:
                left.plot(years(race), race["trend"].sel(model=name), **lines[name])
            right.plot(errors.loc[name], label=name, **lines[name])
        cause = (
            cause
            if KNOWN_WALK in rmsfe.index
            else cause.replace(", basis and timing", " and basis")
        )
        left.set(title=f"({letter}) By {cause}", xlabel="Year", ylabel="Trend (percent a year)")
        right.set(xlabel="Quarters ahead", ylabel="Forecast error (bp)", xticks=rmsfe.columns)
        right.margins(x=0.04)
        _ranked_legend(right, errors[errors.columns.max()], race)
    if rmsfe.max(axis=None) > LINEAR_UP_TO * rmsfe.loc[WALK].max():
        right.set_yscale("log")
        right.yaxis.get_major_locator().set_params(subs=(1, 2, 5))
        right.yaxis.set_major_formatter("{x:,.0f}")
        right.yaxis.set_minor_formatter("")
    else:
        right.set_ylim(bottom=0)
    trends = tidy(trend=race["trend"].sel(model=with_trend))
    errors = rmsfe.stack().rename("rmsfe").reset_index()
    return Drawn(figure, pd.concat([trends, errors]), _note(rmsfe, race))


@exhibit(
    "forecasts/table_sensitivity",
    title="Sensitivity of F-AFNS to its prior, κ, basis, timing and regressors",
    caption="The s.d. of the short-rate trend on the whole sample (percent a year), and RMSFE "
    "within the sample (basis points, averaged over maturities). Choosing the first row's κ on "
    "the whole sample is hindsight, which no forecaster had.",
    inputs=INPUTS,
    data=DATA,
    if_present=("us_cpi", "regressors"),
)
def sensitivity_table(scores: pd.DataFrame, race: Any) -> Tabled:
    rmsfe, reasons = _errors(scores, race), race["not_estimated"].to_series()
    numbers = rmsfe.add_prefix("rmsfe_")
    numbers.insert(0, "trend_sd", race["trend"].to_pandas().std(axis=1))
    headings = ["Trend s.d.", *(f"{horizon}Q ahead" for horizon in rmsfe.columns)]
    labels = {label: f"{label} (not estimated)" for label, why in reasons.items() if why}
    shown = numbers.set_axis(headings, axis=1).rename(index={"F-AFNS": _base(race), **labels})
    if labels:
        numbers["not_estimated"] = reasons
    counts = race["kappa"].to_series().dropna().astype(int).value_counts().sort_index()
    picks = listed(f"κ = {kappa} in {count}" for kappa, count in counts.items())
    note = f"Of {counts.sum()} windows, cross-validation picks {picks}. {_note(rmsfe, race)}"
    note += coefficient_note(race)
    decimals = dict.fromkeys(headings, 0) | {"Trend s.d.": 2}
    return Tabled(numbers.reset_index(), shown.reset_index(names="Variant"), decimals, note)
