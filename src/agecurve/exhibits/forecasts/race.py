"""Figure 14, and the tables that say how far to trust it."""

from typing import Any

import pandas as pd

from agecurve.common.yield_models import ALL_MATURITIES, RACE
from agecurve.exhibits import style
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.forecasts.common import (
    INPUTS,
    LINES,
    at,
    by_horizon,
    failures,
    first_origin,
    rmsfe_cells,
    select,
    verdict,
)
from agecurve.exhibits.forecasts.own import (
    incomplete,
    own_caveats,
    own_lines,
    own_models,
    own_rows,
    own_verdicts,
)
from agecurve.exhibits.yields.common import DATA, tenor

TESTS = (
    "In brackets are two-sided Diebold-Mariano p-values against the random walk, on squared "
    "errors averaged over maturities. They allow for overlapping horizons and the short sample, "
    "and need origins that span twice the horizon. The CSV has each maturity, and tests against "
    "F-AFNS."
)


def _rmsfe_table(rows: pd.DataFrame) -> pd.DataFrame:
    counts = by_horizon(rows, "forecasts").loc["F-AFNS"].map("{:.0f}".format)
    lines = [*rmsfe_cells(rows).loc[RACE].iterrows(), ("Forecasts", counts), *own_rows(rows)]
    labels, cells = zip(*lines, strict=True)
    table = pd.DataFrame([line.to_dict() for line in cells], labels).fillna("")
    return table.rename(columns="{}Q ahead".format).reset_index(names="Model")


def _verdict(scores: pd.DataFrame, rows: pd.DataFrame) -> str:
    ours = verdict(rows, "F-AFNS", "random_walk", "the random walk")
    return ours + own_verdicts(rows) + own_caveats(scores, rows)


def _entered(scores: pd.DataFrame, period: str) -> pd.DataFrame:
    """The scores of the paper's five models and of the user's own."""
    return select(scores, period, [*RACE, *own_models(scores)])


@exhibit(
    "yields/figure_14",
    title="Forecast errors of five models",
    caption="Root mean squared forecast errors from expanding windows. The three AFNS models are "
    "sampled afresh in each; κ keeps its full-sample value.",
    inputs=INPUTS,
    data=DATA,
    if_present=("forecasts",),
    target="forecasts",
)
def forecast_errors(scores: pd.DataFrame, race: Any) -> Drawn:
    rows = _entered(scores, "sample")
    maturities = [n for n in rows["maturity"].unique() if n != ALL_MATURITIES]
    lines = -(-len(maturities) // 3)
    figure, grid = style.panels(lines, 3, height=1 + 1.9 * lines, sharey=True)
    for axes in grid.flat[len(maturities) :]:
        axes.remove()
    for axes, maturity in zip(grid.flat, maturities, strict=False):
        rmsfe = by_horizon(rows, "rmsfe", maturity)
        for model, line in (LINES | own_lines(rows)).items():
            if model in rmsfe.index:  # its line breaks at a horizon that it lacks
                axes.plot(rmsfe.loc[model], markersize=3.5, **{"label": model} | line)
        axes.set(title=f"{tenor(maturity)} yield", xticks=rmsfe.columns, xlabel="Quarters ahead")
        axes.margins(x=0.04)
    for axes in grid[:, 0]:
        axes.set(ylabel="RMSFE (bp)", ylim=(0, 1.05 * rows["rmsfe"].max()))
    style.legend_below(figure, columns=3 if own_models(rows) else 5)
    mean = by_horizon(rows, "rmsfe").loc[RACE]
    note = (
        f"Origins start in {first_origin(race)} and outcomes end in {race.attrs['sample_end']}. "
        f"Averaged over maturities, F-AFNS is best{' of the five' * bool(own_models(rows))} "
        f"{at(mean.columns[mean.idxmin() == 'F-AFNS'])}."
    ) + own_caveats(scores, rows)
    if incomplete(rows):
        note += (
            " † Scored on fewer forecasts than the others. The table of forecast errors compares "
            "them on those that both have."
        )
    return Drawn(
        figure,
        rows.loc[rows["maturity"].isin(maturities), ["model", "maturity", "horizon", "rmsfe"]],
        note,
    )


@exhibit(
    "forecasts/table_accuracy",
    title="Forecast errors within the sample, with tests",
    caption=f"RMSFE in basis points, averaged over maturities. {TESTS}",
    inputs={"scores": INPUTS["scores"]},
    data=DATA,
    if_present=("forecasts",),
)
def accuracy(scores: pd.DataFrame) -> Tabled:
    rows = _entered(scores, "sample")
    return Tabled(rows.drop(columns="coverage"), _rmsfe_table(rows), note=_verdict(scores, rows))


@exhibit(
    "forecasts/table_after_sample",
    title="The race on outcomes after the sample",
    caption="RMSFE in basis points, averaged over maturities, of the forecasts whose outcome falls "
    f"after the sample. The windows go on expanding. {TESTS}",
    inputs=INPUTS,
    data=DATA,
    if_present=("forecasts",),
)
def after_sample(scores: pd.DataFrame, race: Any) -> Tabled:
    rows, end = _entered(scores, "after"), pd.Period(race.attrs["sample_end"])
    if rows.empty:
        shown = pd.DataFrame({"Model": ["No outcomes after the sample"]})
        return Tabled(rows, shown, note=f"The data hold no outcome after {end}.")
    known = race["actual"].notnull().any("maturity").to_series()
    last = max(pd.Period(origin, "Q") + horizon for origin, horizon in known.index[known])
    return Tabled(
        rows, _rmsfe_table(rows), note=f"From {end + 1} to {last}, {_verdict(scores, rows)}"
    )


@exhibit(
    "forecasts/table_coverage",
    title="How often the predictive intervals held",
    caption="Percent of outcomes inside the central interval, over all maturities. The AFNS "
    "models' intervals are posterior predictive; those of DNS and the random walk are normal, with "
    "the size of their past errors.",
    inputs=INPUTS,
    data=DATA,
    if_present=("forecasts",),
)
def coverage(scores: pd.DataFrame, race: Any) -> Tabled:
    blocks, sentences = [], []
    for period, label in ("sample", "Within the sample"), ("after", "After the sample"):
        if not (rows := _entered(scores, period)).empty:
            held = by_horizon(rows, "coverage").loc[[*RACE, *own_models(rows)]]
            block = held.rename(columns="{}Q ahead".format).reset_index(names="Model")
            blocks.append(pd.concat([pd.Series([label], name="Outcomes"), block], axis=1))
            ours = held.loc["F-AFNS"]
            ends = dict.fromkeys(f"{share:.0f}%" for share in (ours.min(), ours.max()))
            sentences.append(f"{' to '.join(ends)} {label.lower()}")
    note = (
        f"Depending on the horizon, F-AFNS's {race.attrs['interval']:.0%} intervals hold "
        f"{' and '.join(sentences)}."
    )
    if own_models(scores):
        note += " Your models' intervals are taken to have that level; a blank means none."
    columns = ["period", "model", "horizon", "maturity", "forecasts", "coverage"]
    numbers = pd.concat([_entered(scores, "sample"), _entered(scores, "after")])[columns]
    return Tabled(numbers, pd.concat(blocks), 0, note)


@exhibit(
    "forecasts/table_windows",
    title="Sampler diagnostics over the forecast windows",
    caption="The worst parameter of the worst window. A window whose first chains miss the "
    "diagnostics is run again with longer ones. The CSV has every window.",
    inputs={"race": INPUTS["race"]},
    data=DATA,
)
def windows(race: Any) -> Tabled:
    found = race[["rhat", "ess_bulk", "ess_tail", "thinning"]].to_dataframe().dropna().reset_index()
    found["origin"] = found["origin"].dt.to_period("Q").astype(str)
    models = found.groupby("model", sort=False)
    shown = pd.DataFrame(
        {
            "Windows": models.size(),
            "Run again": models["thinning"]
            .agg(lambda thinning: int((thinning > 1).sum()))
            .astype(int),
            "Largest R-hat": models["rhat"].max(),
            "Least bulk ESS": models["ess_bulk"].min().astype(int),
            "Least tail ESS": models["ess_tail"].min().astype(int),
        }
    )
    note = (
        f"All {len(found)} posteriors passed, {shown['Run again'].sum()} of them on a longer run."
    ) + failures(race)
    return Tabled(found, shown.reset_index(names="Model"), 4, note)
