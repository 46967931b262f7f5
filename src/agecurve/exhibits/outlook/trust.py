"""How far to trust the projections: the record of each model, and its open choices."""

import pandas as pd

from agecurve.exhibits.declare import Tabled, exhibit
from agecurve.exhibits.outlook import common
from agecurve.exhibits.outlook.common import CONDITIONAL


@exhibit(
    "outlook/table_record",
    title="Each model's errors after its study's sample",
    caption="Parameters stay as estimated or calibrated on the study's sample. F-AFNS forecasts "
    "from every later quarter; the others give one path, on the ages that came about. The random "
    "walk repeats the last value known, so against one path its error rests on that one value. "
    "Bias is the model less the outcome, and the correlation is of the two. Rates are in "
    "percentage points. The errors overlap, and are too few for a test.",
    inputs=common.RATES_RECORD | common.ECONOMY_RECORD,
    data=("us_yields", "us_cpi", *common.STOCKS_DATA),
)
def record(record: pd.DataFrame, economy_record: pd.DataFrame) -> Tabled:
    rows = pd.concat([record, economy_record], ignore_index=True).infer_objects()
    rows = rows.drop(columns=["maturity", "ahead"])
    shown = rows[["model", "series", "horizon"]].rename(columns=str.title)
    shown["Outcomes"] = [f"{row.first}–{row.last}" for row in rows.itertuples()]
    scores = rows[["bias", "rmse", "rmse_random_walk", "correlation"]]
    shown[["Bias", "RMSE", "Random walk", "Correlation"]] = scores
    if rows.empty:
        nothing = pd.DataFrame({"Model": ["No data after the samples"]})
        return Tabled(rows, nothing)
    wins = (rows["rmse"] < rows["rmse_random_walk"]).sum()
    note = f"The model beats the random walk in {wins} of {len(rows)} comparisons."
    if "transition_pe" not in set(rows["id"]):
        note += " The PE ratio has no row, as its data end with the sample."
    return Tabled(rows, shown, 2, note)


@exhibit(
    "outlook/table_sensitivity",
    title="The projected trends under another prior on α, κ and basis",
    caption="Percent a year at 1 July, on the SSA's population. The nominal trend is the posterior "
    "median of F-AFNS, with its 90% band. The real one is by least squares, and has no prior. "
    f"{CONDITIONAL}",
    inputs=common.VARIANTS | common.TRENDS,
    data=("us_yields", "us_cpi", "us_population"),
)
def sensitivity(variants: pd.DataFrame, trends: pd.DataFrame) -> Tabled:
    julys = trends[trends.index.month == 7]
    real = julys[["kappa", "real", "real_other_basis"]].assign(year=julys.index.year)
    numbers = variants.merge(real)
    numbers.loc[numbers.pop("other_basis"), "real"] = numbers.pop("real_other_basis")
    columns = {}
    for year, rows in numbers.set_index("variant").groupby("year"):
        columns[f"Nominal {year}"] = rows.apply(common.with_band, axis=1)
        columns[f"Real {year}"] = rows["real"]
    note = (
        f"F-AFNS uses κ = {trends['model_kappa'].iloc[0]}. For the real rate alone, "
        f"cross-validation on the study's sample picks {trends['real_kappa'].iloc[0]}."
    )
    for label, reason in variants.groupby("variant", sort=False)["not_estimated"].first().items():
        note += f" {label} is not estimated. {reason}" if reason else ""
    shown = pd.DataFrame(columns).sort_index(axis=1).reset_index(names="Variant")
    return Tabled(numbers.rename(columns={"centre": "nominal"}), shown, 1, note)
