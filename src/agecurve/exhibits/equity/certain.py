"""The three-period economies without shocks: Tables 1 to 3."""

import pandas as pd

from agecurve.exhibits.declare import Tabled, exhibit

_PYRAMIDS = (
    "In pyramid Δ₁ the young are the large cohort, in Δ₂ the middle-aged. Rates are in percent a "
    "year."
)
_PRICES = {"price": ("Equity price", 1), "rate": ("Interest rate", 2)}


def _side_by_side(economies: dict[str, pd.DataFrame], rows: dict[str, tuple[str, int]]) -> Tabled:
    """Two columns for each economy, and a row for each quantity with its label and decimals."""
    shown = {"": [label for label, _ in rows.values()]}
    for name, economy in economies.items():
        for pyramid, sign in ((1, "Δ₁"), (2, "Δ₂")):
            cells = economy.set_index("pyramid").reindex(columns=list(rows)).loc[pyramid]
            if pyramid == 1:
                cells["price_ratio"] = None
            shown[f"{name} {sign}"] = [
                "" if pd.isna(cells[key]) else f"{cells[key]:z.{decimals}f}"
                for key, (_, decimals) in rows.items()
            ]
    numbers = pd.concat(economies, names=["economy"]).reset_index("economy")
    return Tabled(numbers[["economy", "pyramid", *rows]], pd.DataFrame(shown))


@exhibit(
    "equity/table_01",
    title="Prices by cohort sizes and risk aversion",
    caption=f"The three-period exchange economy. {_PYRAMIDS} PE is half the price over a year's "
    "dividend.",
    inputs={"economies": "equity/estimates/comparison.parquet"},
)
def comparison(economies: pd.DataFrame) -> Tabled:
    keys = ["large", "small", "dividend", "risk_aversion"]
    wide = economies.pivot(index=keys, columns="pyramid", values=["price", "rate", "pe"])
    shown = wide.index.to_frame(index=False).map("{:g}".format).set_axis(list("NnDα"), axis=1)
    decimals = {}
    for pyramid, sign in ((1, "Δ₁"), (2, "Δ₂")):
        for key, (label, digits) in {**_PRICES, "pe": ("PE", 1)}.items():
            shown[f"{label} {sign}"] = wide[key, pyramid].to_numpy()
            decimals[f"{label} {sign}"] = digits
    return Tabled(economies[[*keys, "pyramid", "price", "rate", "pe"]], shown, decimals)


@exhibit(
    "equity/table_02",
    title="Bequests, children and social security",
    caption=f"Each institution alone, then all three. {_PYRAMIDS} A bequest is what each retired "
    "agent leaves; the tax, in percent of wages, pays the pensions.",
    inputs={"economies": "equity/estimates/family.parquet"},
)
def family(economies: pd.DataFrame) -> Tabled:
    variants = dict(list(economies.groupby("variant", sort=False)))
    patient = variants.pop("patient")
    rows = _PRICES | {
        "pe": ("PE", 1),
        "bequest": ("Bequest", 2),
        "tax": ("Tax", 1),
        "price_ratio": ("Price ratio", 2),
    }
    table = _side_by_side({name.title(): frame for name, frame in variants.items()}, rows)
    low, high = patient.itertuples()
    note = (
        f"The parameters are β = {low.bequest_share:g}, η = {low.child_weight:g} and "
        f"θ = {low.pension:g}. With all three and δ = {low.discount:g}, the prices are "
        f"{low.price:.1f} and {high.price:.1f}, and the rates {low.rate:.2f} and {high.rate:.2f}."
    )
    return Tabled(table.numbers, table.shown, note=note)


@exhibit(
    "equity/table_03",
    title="Economies with production beside the exchange economy",
    caption=f"γ is the cost of adjusting capital; γ = 0 is Diamond's model. {_PYRAMIDS} "
    "Consumption is that of the cohort that is young in the column's pyramid.",
    inputs={
        "economies": "equity/estimates/production.parquet",
        "plain": "equity/estimates/plain.parquet",
    },
)
def production(economies: pd.DataFrame, plain: pd.DataFrame) -> Tabled:
    columns = {f"γ = {cost:g}": frame for cost, frame in economies.groupby("adjustment_cost")}
    rows = {
        "capital": ("Capital", 1),
        "output": ("Output", 1),
        "investment": ("Investment", 1),
        "dividend": ("Dividend", 1),
        "wage": ("Wage", 2),
        **_PRICES,
        "pd": ("Price over dividend", 1),
        "price_ratio": ("Price ratio", 2),
        "consumption_young": ("Consumption, young", 2),
        "consumption_middle": ("Consumption, middle", 2),
        "consumption_retired": ("Consumption, retired", 2),
    }
    return _side_by_side(columns | {"Exchange": plain}, rows)
