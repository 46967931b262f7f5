"""The edition's own rows of three tables. They supply the group where a user's file lacks it."""

from dataclasses import replace

from agecurve.data.schema import Table
from agecurve.data.tables.pensions import mortality, recent_fertility


def _of_the_group(table: Table, role: str) -> Table:
    meaning = f"`{table.name}` of the countries in `mortality.countries` that your own file lacks"
    return replace(table, name=f"group_{role}", meaning=meaning, stored_estimates=False)


GROUP_DEATHS = _of_the_group(mortality.DEATHS_BY_SEX, "deaths")
GROUP_EXPOSURES = _of_the_group(mortality.EXPOSURES_BY_SEX, "exposures")
GROUP_FERTILITY = _of_the_group(recent_fertility.RECENT_FERTILITY, "fertility")
