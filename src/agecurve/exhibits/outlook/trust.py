"""How far to trust the projections: the record of each model, and the weight of κ."""

import pandas as pd

from agecurve.exhibits.declare import Tabled, exhibit
from agecurve.exhibits.outlook import common
from agecurve.exhibits.outlook.common import CONDITIONAL


@exhibit(
    "outlook/table_record",
    title="Each model's errors after its paper's sample",
    caption="Parameters stay as estimated or calibrated on the paper's sample. F-AFNS forecasts "
    "from every later quarter; the others give one path, on the ages that came about. The random "
    "walk repeats the last value known. Bias is the model less the outcome. Rates are in "
    "percentage points. The errors overlap, and are too few for a test.",
    inputs=common.RATES_RECORD | common.ECONOMY_RECORD,
    data=("us_yields", "us_cpi", *common.STOCKS_DATA),
)
def record(record: pd.DataFrame, economy_record: pd.DataFrame) -> Tabled:
    rows = pd.concat([record, economy_record], ignore_index=True).infer_objects()
    shown = rows[["model", "series", "horizon"]].rename(columns=str.title)
    shown["Outcomes"] = [f"{row.first}–{row.last}" for row in rows.itertuples()]
    shown[["Bias", "RMSE", "Random walk"]] = rows[["bias", "rmse", "rmse_random_walk"]]
    if rows.empty:
        nothing = pd.DataFrame({"Model": ["No data after the samples"]})
        return Tabled(rows, nothing)
    wins = (rows["rmse"] < rows["rmse_random_walk"]).sum()
    note = f"The model beats the random walk in {wins} of {len(rows)} rows."
    if "transition_pe" not in set(rows["id"]):
        note += " The PE ratio has no row, as its data end with the sample."
    return Tabled(rows, shown, 2, note)


@exhibit(
    "outlook/table_kappa",
    title="The projected trends by the number of Fourier terms",
    caption="Least-squares trends of the nominal and the real short rate on the SSA's population, "
    "in percent a year: in the last quarter of data, and at 1 July of later years. The prior of "
    f"F-AFNS is centred on the nominal one. {CONDITIONAL}",
    inputs=common.TRENDS,
    data=("us_yields", "us_cpi", "us_population"),
)
def kappa(trends: pd.DataFrame) -> Tabled:
    latest = trends.index[~trends["projected"]].max()
    dates = {latest: str(latest.to_period("Q"))}
    for year in (2040, trends.index.max().year):
        dates[pd.Timestamp(year, 7, 1)] = str(year)
    rows = trends[trends.index.isin(dates)].rename(index=dates).reset_index()
    wide = rows.pivot(index="kappa", columns="quarter", values=["nominal", "real"])
    shown = wide.set_axis([f"{name.title()} {date}" for name, date in wide], axis=1)
    note = (
        f"F-AFNS uses κ = {trends['model_kappa'].iloc[0]}. For the real rate alone, "
        f"cross-validation on the paper's sample picks {trends['real_kappa'].iloc[0]}."
    )
    numbers = rows[["kappa", "quarter", "nominal", "real"]].rename(columns={"quarter": "date"})
    return Tabled(numbers, shown.rename_axis("κ").reset_index(), 1, note)
