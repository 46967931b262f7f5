"""Tables 4, 5, 6 and 10, and the accuracy of the equilibria behind them."""

import pandas as pd

from agecurve.exhibits.declare import Tabled, exhibit

TABLE_4, TABLE_10 = 4, 10
AGES = {"young": "Young", "middle": "Middle-aged", "retired": "Retired"}
ERRORS = {
    "euler": "Euler",
    "complementarity": "Complementarity",
    "bond_market": "Bond market",
    "equity_market": "Equity market",
    "goods_market": "Goods market",
    "walras": "Walras's law",
}
MOMENTS = "Means under the stationary distribution, with standard deviations in parentheses."
PRICE_COLUMNS = (
    "In pyramid 1 the large cohort is young, and in pyramid 2 it is middle-aged. PE is half the "
    "price over the yearly dividend. The premium is the realised return on equity less the "
    "interest rate, and the Sharpe ratio is its mean over its standard deviation."
)
CASES = (
    "In case A everyone trades freely, in case B the restricted hold no equity, and in case C "
    "they cannot borrow or sell short while young."
)


def _stored(*names: str) -> dict[str, str]:
    return {name: f"equity/shocks/{name}.parquet" for name in ("economies", *names)}


def _with_sd(rows: pd.DataFrame, column: str, digits: int) -> list[str]:
    pairs = zip(rows[column], rows[f"{column}_sd"], strict=True)
    return [f"{mean:z,.{digits}f} ({sd:,.{digits}f})" for mean, sd in pairs]


def _stub(labels: dict[str, pd.Series]) -> pd.DataFrame:
    """Nested row labels, each shown once, and again whenever one to its left changes."""
    frame = pd.DataFrame(labels).astype(str)
    return frame.where((frame != frame.shift()).cummax(axis=1), "")


def _select(economies: pd.DataFrame, table: int, key: str) -> pd.DataFrame:
    return economies.loc[economies["table"] == table, ["economy", key]]


def _calibration(economies: pd.DataFrame, table: int) -> str:
    rows = economies[economies["table"] == table]
    first = rows.iloc[0]

    def listed(column: str) -> str:
        return f"({', '.join(f'{value:g}' for value in first[column])})"

    aversion = f", α = {first['risk_aversion']:g}" if table == TABLE_4 else ""
    shares = "".join(
        f" In case {row.case}, {100 * row.restricted_share:g}% are restricted."
        for row in rows[rows["case"] != "A"].itertuples()
    )
    return (
        f"N = {first['large']:g}, n = {first['small']:g}{aversion}, δ = {first['discount']:g}. "
        f"Shocks s₁ to s₄ have probabilities {listed('probabilities')}, wages "
        f"{listed('young_wages')} for the young and {listed('middle_wages')} for the middle-aged, "
        f"and dividends {listed('dividends')}.{shares}"
    )


def _prices(
    economies: pd.DataFrame, states: pd.DataFrame, pyramids: pd.DataFrame, table: int, key: str
) -> Tabled:
    ratios = economies[["economy", "price_ratio", "peak_to_trough", "trough_to_peak"]]
    both = pd.concat([states.astype({"state": str}), pyramids.assign(state="all")])
    panels = _select(economies, table, key)
    rows = panels.merge(both.sort_values(["pyramid", "state"])).merge(ratios)
    heading, lead, form = ("Case", "Case", "{}") if key == "case" else ("α", "α =", "{:g}")
    shown = _stub(
        {
            heading: rows[key].map(form.format),
            "Pyramid": rows["pyramid"],
            "Shock": rows["state"].map(
                {"1": "s₁", "2": "s₂", "3": "s₃", "4": "s₄", "all": "Average"}
            ),
        }
    )
    shown["Equity price"] = _with_sd(rows, "price", 1)
    shown["PE"] = _with_sd(rows, "pe", 2)
    shown["Interest rate, % a year"] = _with_sd(rows, "rate", 2)
    shown["Premium, % a year"] = _with_sd(rows, "premium", 2)
    shown["Sharpe ratio"] = rows["sharpe"]
    summary = "; ".join(
        f"{row['price_ratio']:.2f}, {row['peak_to_trough']:.2f} and {row['trough_to_peak']:.3f} "
        f"({lead} {form.format(row[key])})"
        for _, row in panels.merge(ratios).iterrows()
    )
    note = (
        f"{_calibration(economies, table)} The ratios of mean prices, of peak (pyramid 2, s₁) to "
        f"trough (pyramid 1, s₄) and of trough to peak are {summary}."
    )
    return Tabled(rows.drop(columns="economy"), shown, decimals=2, note=note)


@exhibit(
    "equity/table_04",
    title="Prices in the economy with shocks",
    caption=f"{MOMENTS} {CASES} {PRICE_COLUMNS}",
    inputs=_stored("states", "pyramids"),
)
def prices(economies: pd.DataFrame, states: pd.DataFrame, pyramids: pd.DataFrame) -> Tabled:
    return _prices(economies, states, pyramids, TABLE_4, "case")


@exhibit(
    "equity/table_10",
    title="Prices when the two cohorts differ less",
    caption=f"{MOMENTS} Everyone trades freely, and α is risk aversion. {PRICE_COLUMNS}",
    inputs=_stored("states", "pyramids"),
)
def low_ratio(economies: pd.DataFrame, states: pd.DataFrame, pyramids: pd.DataFrame) -> Tabled:
    return _prices(economies, states, pyramids, TABLE_10, "risk_aversion")


@exhibit(
    "equity/table_05",
    title="Consumption and portfolios by age",
    caption=f"{MOMENTS} Holdings are values for one agent, and a negative one is a debt. {CASES}",
    inputs=_stored("ages"),
)
def portfolios(economies: pd.DataFrame, ages: pd.DataFrame) -> Tabled:
    rows = _select(economies, TABLE_4, "case").merge(ages).drop(columns=["economy", "cohort"])
    shown = _stub({"Case": rows["case"], "Pyramid": rows["pyramid"], "Age": rows["age"].map(AGES)})
    shown["Type"] = rows["type"].where(rows["case"] != "A", "")
    shown["Number"] = rows["number"]
    shown["Consumption"] = _with_sd(rows, "consumption", 2)
    for asset in ("equity", "bond"):
        held = rows[[asset, f"{asset}_sd"]].any(axis=1)
        shown[asset.title()] = pd.Series(_with_sd(rows, asset, 2)).where(held, "0")
    return Tabled(rows, shown, decimals=1, note=_calibration(economies, TABLE_4))


@exhibit(
    "equity/table_06",
    title="The lives of the large and the small cohort",
    caption=f"{MOMENTS} Consumption is in ten-thousandths, as in the paper. Utility is expected "
    "lifetime utility; the paper prints (1 − α)² times it. Prices are those that the cohort meets "
    f"at each age. {CASES}",
    inputs=_stored("lives"),
)
def lives(economies: pd.DataFrame, lives: pd.DataFrame) -> Tabled:
    rows = _select(economies, TABLE_4, "case").merge(lives).drop(columns="economy")
    shown = _stub(
        {
            "Case": rows["case"],
            "Cohort": rows["cohort"],
            "Type": rows["type"].where(rows["case"] != "A", ""),
            "Age": rows["age"].map(AGES),
        }
    )
    shown["Consumption"] = _with_sd(rows, "consumption", 0)
    shown["Equity price"] = _with_sd(rows, "price", 0)
    working = rows["age"] != "retired"
    shown["Interest rate, % a year"] = pd.Series(_with_sd(rows, "rate", 1)).where(working, "")
    for heading, column in {"Utility": "utility", "× (1 − α)²": "utility_as_printed"}.items():
        shown[heading] = rows[column].where(rows["age"] == "young")
    return Tabled(rows, shown, decimals=3, note=_calibration(economies, TABLE_4))


@exhibit(
    "equity/table_accuracy",
    title="Accuracy of the equilibria with shocks",
    caption="The largest errors along simulated histories, which do not pass through the solver's "
    "nodes. Euler and complementarity errors are relative to consumption, excess demand for the "
    "two assets to the value of equity, and the last two columns to output.",
    inputs=_stored(),
)
def accuracy(economies: pd.DataFrame) -> Tabled:
    rows = economies
    names = [
        f"Case {row.case}" if row.table == TABLE_4 else f"α = {row.risk_aversion:g}"
        for row in rows.itertuples()
    ]
    tables = rows["table"].map({TABLE_4: "4 to 6", TABLE_10: "10"})
    shown = _stub({"Table": tables}).assign(Economy=names, Nodes=rows["nodes"])
    for column, heading in ERRORS.items():
        shown[heading] = rows[column].map("{:.0e}".format)
    shown[ERRORS["complementarity"]] = shown[ERRORS["complementarity"]].where(
        rows["case"] == "C", ""
    )
    return Tabled(rows[["economy", "nodes", *ERRORS]], shown)
