"""Tables by five-year age group from the UN's World Population Prospects 2022."""

import csv
import re

import pandas as pd

_PREAMBLE_LINES = 16


def read_wpp2022(content: bytes, countries: list[str]) -> pd.DataFrame:
    """`country` (ISO 3166 alpha-3), `year`, `age` (the first of its group) and `value`.

    Cells are counted from the end of a row, because some names hold unquoted commas.
    """
    header, *rows = csv.reader(content.decode("latin-1").splitlines()[_PREAMBLE_LINES:])
    year, country = (header.index(name) - len(header) for name in ("Year", "ISO3 Alpha-code"))
    ages = [int(re.split(r"[-+]", group)[0]) for group in header[year + 1 :]]
    records = [
        (row[country], int(row[year]), age, float("".join(cell.split())))
        for row in rows
        if len(row) >= len(header) and row[country] in countries
        for age, cell in zip(ages, row[year + 1 :], strict=True)
    ]
    return pd.DataFrame(records, columns=["country", "year", "age", "value"])
