"""The validation of today's scenario set, as two tables: its checks, and its figures."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from agecurve.exhibits.declare import Tabled, exhibit
from agecurve.exhibits.today.fans import EVERYTHING

VARIABLES = {
    "inflation": "Inflation",
    "nominal_wage_growth": "Wage growth",
    "real_wage_growth": "Real wage growth",
    "cash_return": "Cash",
    "bond_return": "Bonds",
    "stock_return": "Stocks",
    "yield_1y": "1-year yield",
    "yield_10y": "10-year yield",
    "yield_30y": "30-year yield",
    "real_yield_10y": "10-year real yield",
    "period_life_expectancy_65": "Life expectancy at 65",
    "total_fertility": "Births per woman",
    "population": "Population, millions",
    "dependency_ratio": "Dependency ratio",
}
SOURCES = ("scenarios", "central_bank", "history", "targets")
WITH_SHARE_BELOW_ZERO = ("yield_1y", "yield_10y")

Row = dict[str, str]


@exhibit(
    "today/table_checks",
    title="Checks of the scenario set",
    caption="Each check, with the range that it has to lie in. The ranges are our own choice. "
    "Long-run returns and inflation compound yearly here. A martingale error is how far "
    "risk-neutral scenarios miss an asset's price today; the check takes the worst horizon.",
    inputs={"validation": "today/validation.nc"},
    data=EVERYTHING,
    if_present=("dutch_economy",),
)
def checks(validation: Any) -> Tabled:
    rows = validation["checks"].to_dataset().to_dataframe().astype({"passed": bool})
    shown = {
        "Check": rows["label"],
        "Found": rows["value"],
        "At least": rows["low"],
        "At most": rows["high"],
        "Result": rows["passed"].map({True: "passes", False: "FAILS"}),
    }
    failed = (~rows["passed"]).sum()
    note = f"Of {len(rows)} checks, {failed or 'none'} {'fail' if failed > 1 else 'fails'}. "
    numbers = rows.rename_axis("check").reset_index()
    return Tabled(numbers, pd.DataFrame(shown), 2, note + _sizes(validation))


@exhibit(
    "today/table_validation",
    title="Validation of the scenario set",
    caption="Each variable in the 1st, 10th, 30th and 60th year, or at its end: the mean, the s.d. "
    "in brackets, and below them the 2.5% and 97.5% quantiles. Rates are continuously compounded, "
    "in percent a year. "
    "The central bank's figures are our simulation from the parameters of the Dutch set of the "
    "first quarter of 2024. Its short rate starts far below the observed one, so compare the later "
    "years. A martingale error is the percentage by which risk-neutral scenarios miss "
    "an asset's price today, with its standard error; the bonds are sold with 10 years to run.",
    inputs={"validation": "today/validation.nc"},
    data=EVERYTHING,
    if_present=("dutch_economy", "central_bank_model"),
)
def validation(validation: Any) -> Tabled:
    errors = validation["martingales"].to_dataset().to_dataframe()
    figures = pd.concat(
        validation[source]["figures"]
        .to_series()
        .dropna()
        .reset_index(name="value")
        .assign(part=source)
        for source in SOURCES
        if "figures" in validation[source]
    )
    rows = [*_variable_rows(figures), *_martingale_rows(errors)]
    horizons = [_heading(years) for years in errors.index.unique("horizon")]
    shown = pd.DataFrame(rows, columns=["Figure", *horizons, "History", "Target"])

    long_errors = errors.rename_axis(index={"asset": "variable"}, columns="statistic").stack()
    parts = [figures, long_errors.reset_index(name="value").assign(part="martingales")]
    columns = ["part", "variable", "horizon", "statistic", "value"]
    numbers = pd.concat(parts)[columns].astype({"horizon": "Int64"})
    return Tabled(numbers, shown, note=_note(validation))


def _heading(years: float) -> str:
    return f"Year {years:.0f}"


def _martingale_rows(errors: pd.DataFrame) -> Iterator[Row]:
    for asset, rows in errors.reset_index().groupby("asset", sort=False):
        cells = {
            _heading(row["horizon"]): f"{row['error']:z.2f} ({row['standard_error']:.2f})"
            for row in rows.to_dict("records")
        }
        yield {"Figure": f"Martingale error: {str(asset).replace('_', ' ')}", **cells}


def _variable_rows(figures: pd.DataFrame) -> Iterator[Row]:
    heading = figures["part"].map({"history": "History", "targets": "Target"})
    figures = figures.assign(column=heading.fillna(figures["horizon"].map(_heading)))
    for name, label in VARIABLES.items():
        own = figures[figures["variable"] == name]
        banks = own["part"] == "central_bank"
        for title, part in [(label, own[~banks]), ("– central bank", own[banks])]:
            if len(part):
                cells = part.pivot(index="column", columns="statistic", values="value")
                digits = 2 if name == "total_fertility" else 1
                yield from _block(title, cells, name in WITH_SHARE_BELOW_ZERO, digits)


def _block(title: str, cells: pd.DataFrame, with_share: bool, digits: int) -> Iterator[Row]:
    """The rows of one variable from one source."""
    form = f"{{:z.{digits}f}}"
    moments = cells["mean"].map(form.format, na_action="ignore").fillna("")
    moments += cells["sd"].map(f" ({form})".format, na_action="ignore").fillna("")
    yield {"Figure": title, **moments.str.strip()}
    bands = cells.dropna(subset="low")
    yield {
        "Figure": "",
        **bands["low"].map(f"{form} to ".format) + bands["high"].map(form.format),
    }
    if with_share:
        yield {"Figure": "– below zero, %", **bands["below_zero"].map("{:.0f}".format)}


def _sizes(validation: Any) -> str:
    attrs = validation.attrs
    return (
        f"The set has {attrs['scenarios']:,} {attrs['measure'].replace('_', '-')} scenarios, "
        f"and the martingale test {attrs['neutral_scenarios']:,}."
    )


def _note(validation: Any) -> str:
    note = _sizes(validation)
    if "years" in validation["history"]:
        spans: dict[str, list[str]] = {}
        for name, (first, last) in validation["history"]["years"].to_pandas().iterrows():
            spans.setdefault(f"{first} to {last}", []).append(VARIABLES[name].lower())
        note += " History is " + "; ".join(f"{s} ({', '.join(n)})" for s, n in spans.items()) + "."
    return note
