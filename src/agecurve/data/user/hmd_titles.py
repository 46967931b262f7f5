"""The title of an HMD or HFD file, which alone tells deaths from exposures or death rates."""

import re
from dataclasses import dataclass
from itertools import islice

from agecurve.data.schema import Table
from agecurve.data.user.grid import Grid

_TITLE = re.compile(
    r"(?:(?P<country>.*?), )?(?P<content>(deaths|exposure to risk|population size|births|"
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


def find_title(grid: Grid) -> Title | None:
    """Both databases date a file in its first or second line."""
    glue = ", " if grid.separator == "," else " "
    lines = [
        " ".join(glue.join(filter(None, row)).split()) for row in islice(grid.rows.values(), 2)
    ]
    dated = any("last modified" in line.lower() for line in lines)
    found = _TITLE.match(lines[0]) if dated else None
    return Title(found["country"], found["content"]) if found else None
