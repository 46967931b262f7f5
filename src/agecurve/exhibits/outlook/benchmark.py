"""The plain benchmark with its band, and what each demographic model adds to it."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from agecurve.common.yield_models import PLAIN, reported_years
from agecurve.exhibits import style
from agecurve.exhibits.abroad.common import HINDSIGHT, LOOKS, SERIES, model_names, whose
from agecurve.exhibits.declare import Drawn, Tabled, exhibit
from agecurve.exhibits.outlook import common
from agecurve.exhibits.yields.common import RATE
from agecurve.exhibits.yields.projection import kappa_note

if TYPE_CHECKING:
    from xarray import Dataset

INPUTS = {
    "outlook": "outlook/estimates/benchmark.nc",
    "scores": "outlook/estimates/benchmark_record.nc",
}
DATA = ("us_yields", "us_cpi", "us_population", "us_births")
PAPERS = {"fafns": "F-AFNS", "real_trend": "Real-rate trend", "economy": "Life-cycle economy"}
LINES: dict[str, dict[str, Any]] = LOOKS | {
    "fafns": {"color": style.BLUE, "linestyle": "-"},
    "real_trend": {"color": style.ORANGE, "linestyle": style.DASHES[5]},
    "economy": {"color": style.RED, "linestyle": style.DASHES[4]},
}
CHOSEN = "The default benchmarks, too, were chosen after seeing the scores of both plain forecasts."


def _band_note(outlook: "Dataset", scores: "Dataset") -> str:
    note = (
        f"The {scores.attrs['level']:.0%} bands are normal, with the benchmark's root mean squared "
        f"error at each horizon on {whose(scores)} over {scores.attrs['first_year']} to "
        f"{scores.attrs['last_year']}."
    )
    if (outlook["centre"].notnull() & outlook["low"].isnull()).any():
        note += " A band ends where past errors are too few."
    return note


@exhibit(
    "outlook/figure_benchmark",
    title="The US short rate ahead: a plain benchmark, and what demography adds",
    caption="Above: yearly means, and a forecast that uses no ages, with a band from its real past "
    "errors, which knows no floor at zero. Below: each demographic model on the SSA's population "
    "less that benchmark, against the same band. Those are conditional projections, not forecasts. "
    "The real benchmark is net of mean past inflation; the real-rate trend is net of the period's.",
    inputs=INPUTS | common.RATES,
    data=DATA,
    optional=common.NATURAL_RATE,
    if_present=("country_rates",),
    leads=True,
)
def benchmark(
    outlook: "Dataset", scores: "Dataset", rates: "Dataset", natural: pd.DataFrame | None
) -> Drawn:
    names, years, notes = model_names(scores) | PAPERS, outlook["year"] + 0.5, []
    figure, grid = style.panels(2, outlook.sizes["series"], height=6, sharey="row", squeeze=False)
    for (above, below), series in zip(grid.T, outlook["series"].data, strict=True):
        own = outlook.sel(series=series)
        above.plot(years, own["observed"], label="Observed", **common.OBSERVED_LINE)
        above.plot(years, own["centre"], color=style.BLACK, linewidth=1.8, label="Benchmark")
        style.band(above, years, own["low"], own["high"], style.GREY, label="Band of past errors")
        reach = own["high"] - own["centre"]
        style.band(below, years, -reach, reach, style.GREY)
        if series == "real_short":
            notes.append(common.natural_rate(above, natural, style.SKY)[1])
        for model, adds in own["adds"].drop_sel(model=list(PLAIN)).to_pandas().items():
            if adds.notna().any():
                below.plot(years, adds, label=names[model], **LINES[model])
        above.set_title(f"{SERIES[series]}: {names[own['benchmark'].item()].lower()}")
        below.set(title="What each model adds", xlabel="Year")
        common.flag(below, rates)
        below.locator_params(axis="x", steps=[1, 2, 10])
        for axes in above, below:
            style.zero_line(axes)
    grid[0, 0].set_ylabel(RATE)
    grid[1, 0].set_ylabel("Percentage points")
    style.legend_below(figure, 3)
    adds = outlook["adds"].to_dataset("model")
    frame = outlook[["observed", "centre", "low", "high"]].rename(centre="benchmark")
    frame = frame.assign({f"adds_{model}": values for model, values in adds.items()})
    note = " ".join(
        [_band_note(outlook, scores), *notes, common.flag_note(rates), kappa_note(rates)]
    )
    return Drawn(figure, frame.to_dataframe(["series", "year"]).reset_index(), note)


def _records(
    scores: "Dataset", record: pd.DataFrame, economy_record: pd.DataFrame
) -> dict[tuple[str, str], dict[str, Any]]:
    """Each model's RMSE and the random walk's on the same cases, by series and model."""
    horizon = scores.attrs["scored_horizon"]
    found: dict[tuple[str, str], dict[str, Any]] = {}
    rmse = scores["rmse"].sel(horizon=horizon).to_series().dropna()
    rmse = rmse.reorder_levels(["series", "model", "period"])
    for (series, model, period), error in rmse.items():
        ending = "" if period == "all" else "_late"
        found.setdefault((series, model), {"scored_on": f"{horizon} years ahead"}).update(
            {f"rmse{ending}": error, f"rmse_random_walk{ending}": rmse[series, "walk", period]}
        )
    shortest = record[record["maturity"] == record["maturity"].min()]
    for key, rows in {
        ("short", "fafns"): shortest,
        ("real_short", "real_trend"): record[record["id"] == "real_trend"],
        ("real_short", "economy"): economy_record[economy_record["id"] == "transition_rate"],
    }.items():
        for row in rows.tail(1).itertuples():
            how = "One path" if pd.isna(row.ahead) else f"{row.ahead / 4:g} years ahead"
            found[key] = {
                "scored_on": f"{how}, US {row.first[:4]}–{row.last[:4]}",
                "rmse": row.rmse,
                "rmse_random_walk": row.rmse_random_walk,
            }
    return found


def _ahead(row: Any, year: int) -> str:
    """A model's rate, and the band if it is the benchmark."""
    value, low, high = (row[f"{name}_{year}"] for name in ("path", "low", "high"))
    if pd.isna(value):
        return ""
    return f"{value:z.1f}" + ("" if pd.isna(low) else f" ({low:z.1f} to {high:z.1f})")


def _against_walk(row: Any, ending: str = "") -> str:
    error, walk = row[f"rmse{ending}"], row[f"rmse_random_walk{ending}"]
    return "" if pd.isna(error) else f"{error:.1f} ({walk:.1f})"


@exhibit(
    "outlook/table_benchmark",
    title="The US short rate ahead by each model, and each model's record",
    caption="Under each year stands the short rate that a model gives, in percent a year. A rate's "
    "first row is its benchmark, which uses no ages, with a band. RMSE is a model's root mean "
    "squared error in points, and in brackets a random walk's on the same cases. "
    "All but F-AFNS are scored with the ages that came about. "
    f"{HINDSIGHT} {CHOSEN}",
    inputs=INPUTS | common.RATES_RECORD | common.ECONOMY_RECORD,
    data=DATA,
    if_present=("country_rates",),
    leads=True,
)
def table(
    outlook: "Dataset", scores: "Dataset", record: pd.DataFrame, economy_record: pd.DataFrame
) -> Tabled:
    records, rows = _records(scores, record, economy_record), []
    years = reported_years(int(outlook["year"].max()))
    for series in outlook["series"].data:
        own = outlook.sel(series=series).dropna("model", how="all", subset=["path"])
        lead = own["benchmark"].item()
        for model in dict.fromkeys([lead, *own["model"].data]):
            row = {"series": series, "model": model, "is_benchmark": model == lead}
            for year in years:
                cell = own.sel(model=model, year=year)
                band = cell[["low", "high"]].where(model == lead)
                values = {"path": cell["path"], **band, "adds": cell["adds"]}
                row |= {f"{name}_{year}": float(value) for name, value in values.items()}
            rows.append(row | records.get((series, model), {}))
    numbers = pd.DataFrame(rows)
    scored = ["scored_on", "rmse", "rmse_random_walk", "rmse_late", "rmse_random_walk_late"]
    numbers = numbers.reindex(columns=[*numbers.columns.drop(scored, errors="ignore"), *scored])
    first, late = scores["first_origin"].to_numpy()
    shown = pd.DataFrame(
        {
            "Rate": numbers["series"].map({"short": "Nominal", "real_short": "Real"}),
            "Model": numbers["model"].map(model_names(scores) | PAPERS),
            **{str(year): numbers.apply(_ahead, axis=1, year=year) for year in years},
            "RMSE": numbers.apply(_against_walk, axis=1),
            f"From {late}": numbers.apply(_against_walk, axis=1, ending="_late"),
            "Scored": numbers["scored_on"].fillna("Too few data"),
        }
    )
    note = (
        f"Where no place is named, the scores are on {whose(scores)}, for origins from {first} and "
        f"from {late}. {_band_note(outlook, scores)}"
    )
    return Tabled(numbers, shown, note=note)
