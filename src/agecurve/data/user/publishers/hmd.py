"""The title of an HMD or HFD file, which alone tells deaths from exposures or death rates."""

import re
from dataclasses import dataclass
from itertools import islice

import pandas as pd

from agecurve.data.schema import Table
from agecurve.data.user.cells import labels
from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.report import Origin

_TITLE = re.compile(
    r"(?:(?P<country>.*?) ?, )?(?P<content>(deaths|exposure to risk|population size|births|"
    r"death rates|life tables?|life expectancy|(period|cohort) fertility rates|live births|"
    r"female population exposure)\b.*?)[, ]*(last modified|$)",
    re.I,
)
_SERVES = {  # by the name of a table's value
    "deaths": r"deaths \(period 1x1\)",
    "exposure": r"exposure to risk \(period 1x1\)",
    "population": r"population size\b(?!.*5)",
    "births": r"births\b",
    "rate": r"period fertility rates by calendar year and age \(lexis squares",
}


@dataclass(frozen=True)
class Title:
    country: str | None
    content: str

    def serves(self, table: Table) -> bool:
        pattern = _SERVES.get(table.values[0].name)
        return bool(pattern and re.match(pattern, self.content, re.I))

    def apply(
        self, records: pd.DataFrame, table: Table, stated: str | None, origin: Origin
    ) -> pd.DataFrame:
        """Give the records their country: the title's if it is known, else the `stated` one."""
        # Every year ends in the same open age.
        if (
            "age" in records
            and records["age"].iloc[-1] not in records["age"].agg(["min", "max"]).array
        ):
            cause = "the last year lacks its higher ages, so the file is cut off. Download it again"
            origin.refuse(cause, records.index[-1])
        if "1 July" in table.meaning:
            origin.warn(f"it counts people on 1 January, and {table.name} on 1 July")
        if not self.country or "country" in records:
            return records
        is_known = labels.is_country(labels.country(self.country))
        return records.assign(country=self.country if is_known else stated or self.country)


def find_title(grids: list[Grid]) -> Title | None:
    return next(filter(None, map(_title, reversed(grids))), None)


def _title(grid: Grid) -> Title | None:
    """Both databases date a file in its first or second line."""
    glue = ", " if grid.separator == "," else " "
    lines = [
        " ".join(glue.join(filter(None, row)).split()) for row in islice(grid.rows.values(), 2)
    ]
    dated = any("last modified" in line.lower() for line in lines)
    found = _TITLE.match(lines[0]) if dated else None
    return Title(found["country"], found["content"]) if found else None
