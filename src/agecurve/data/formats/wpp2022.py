"""Tables by five-year age group from the UN's World Population Prospects 2022."""

import csv
import re
from collections.abc import Collection

import numpy as np
import pandas as pd

_PREAMBLE_LINES = 16


def read_wpp2022(content: bytes, countries: Collection[str] | None = None) -> pd.DataFrame:
    """`country` (ISO 3166 alpha-3), `year`, `age` (the first of its group) and `value`.

    Without `countries` it reads all, and no region. Cells are counted from the end of a row,
    because some names hold unquoted commas.
    """
    header, *rows = csv.reader(content.decode("latin-1").splitlines()[_PREAMBLE_LINES:])
    year, country = (header.index(name) - len(header) for name in ("Year", "ISO3 Alpha-code"))
    ages = [int(re.split(r"[-+]", group)[0]) for group in header[year + 1 :]]
    rows = [row for row in rows if len(row) >= len(header) and row[country]]
    rows = [row for row in rows if countries is None or row[country] in countries]
    return pd.DataFrame(
        {
            "country": pd.Index([row[country] for row in rows]).repeat(len(ages)),
            "year": np.repeat([int(row[year]) for row in rows], len(ages)),
            "age": np.tile(ages, len(rows)),
            "value": [float(cell.replace(" ", "")) for row in rows for cell in row[year + 1 :]],
        }
    )
