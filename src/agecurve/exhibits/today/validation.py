"""The validation of today's scenario set, as one table."""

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
    "today/table_validation",
    title="Validation of the scenario set",
    caption="First the checks, each with the range that it has to lie in. Then each variable in "
    "the 1st, 10th, 30th and 60th year, or at its end: the mean, the s.d. in brackets, and below "
    "them the 2.5% and 97.5% quantiles. Rates are in percent a year. They are continuously "
    "compounded, but for the checks of long-run returns and inflation, which compound yearly. "
    "The central bank's figures are our simulation from the parameters of the Dutch set of the "
    "first quarter of 2024. Its short rate starts far below the observed one, so compare the later "
    "years. A martingale error is the percentage by which risk-neutral scenarios miss "
    "an asset's price today, with its standard error; the bonds are sold with 10 years to run.",
    inputs={"validation": "today/validation.nc"},
    data=EVERYTHING,
    if_present=("dutch_economy", "central_bank_model"),
)
def validation(validation: Any) -> Tabled:
    checks, errors = (validation[n].to_dataset().to_dataframe() for n in ("checks", "martingales"))
    figures = pd.concat(
        validation[source]["figures"]
        .to_series()
        .dropna()
        .reset_index(name="value")
        .assign(part=source)
        for source in SOURCES
        if "figures" in validation[source]
    )
    rows = [*_check_rows(checks), *_martingale_rows(errors), *_variable_rows(figures)]
    horizons = [_heading(years) for years in errors.index.unique("horizon")]
    shown = pd.DataFrame(rows, columns=["Figure", *horizons, "History", "Target", "Result"])

    long_errors = errors.rename_axis(index={"asset": "variable"}, columns="statistic").stack()
    parts = [
        checks.rename_axis("variable").reset_index().assign(part="checks"),
        long_errors.reset_index(name="value").assign(part="martingales"),
        figures,
    ]
    columns = ["part", "variable", "horizon", "statistic", "value", "low", "high", "passed"]
    numbers = pd.concat(parts)[columns].astype({"horizon": "Int64", "passed": "boolean"})
    return Tabled(numbers, shown, note=_note(validation, checks))


def _heading(years: float) -> str:
    return f"Year {years:.0f}"


def _check_rows(checks: pd.DataFrame) -> Iterator[Row]:
    for check in checks.to_dict("records"):
        yield {
            "Figure": check["label"],
            "Target": f"{check['low']:z.2f} to {check['high']:z.2f}",
            "Result": f"{check['value']:z.2f} {'passes' if check['passed'] else 'FAILS'}",
        }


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


def _note(validation: Any, checks: pd.DataFrame) -> str:
    failed, attrs = (checks["passed"] == 0).sum(), validation.attrs
    note = f"Of {len(checks)} checks, {failed or 'none'} {'fail' if failed > 1 else 'fails'}. "
    note += f"The set has {attrs['scenarios']:,} {attrs['measure'].replace('_', '-')} scenarios, "
    note += f"and the martingale test {attrs['neutral_scenarios']:,}."
    if "years" in validation["history"]:
        spans: dict[str, list[str]] = {}
        for name, (first, last) in validation["history"]["years"].to_pandas().iterrows():
            spans.setdefault(f"{first} to {last}", []).append(VARIABLES[name].lower())
        note += " History is " + "; ".join(f"{s} ({', '.join(n)})" for s, n in spans.items()) + "."
    return note
