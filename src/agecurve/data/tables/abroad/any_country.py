"""The yields study's tables for a country that no edition has. Only a user's files fill them."""

from dataclasses import replace

from agecurve.data.schema import Key, Table
from agecurve.data.tables.us import us_activity, us_cpi, us_population, us_yields


def _like(table: Table, name: str, meaning: str) -> Table:
    meaning = f"{meaning} (for USA, another name of {table.name})"
    return replace(
        table, name=name, meaning=meaning, substitutes_for="", packaged=None, archive=None
    )


YIELDS = _like(us_yields.US_YIELDS, "yields", "Zero-coupon yields of yields.country")
CPI = _like(us_cpi.US_CPI, "cpi", "Monthly consumer prices of yields.country")
ACTIVITY = _like(us_activity.US_ACTIVITY, "activity", "Quarterly real activity of yields.country")
AGES = replace(
    _like(
        us_population.US_POPULATION,
        "ages",
        "Population of yields.country at 1 July, by single age or five-year group",
    ),
    keys=(Key("year", "integer", gapless=True), Key("age", "integer", "the first of the group")),
)
