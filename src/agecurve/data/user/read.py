"""Read a user's file as a tidy table."""

from pathlib import Path

import pandas as pd

from agecurve.data.checks import checked
from agecurve.data.schema import Table


def read_file(table: Table, path: Path) -> pd.DataFrame:
    return checked(pd.read_csv(path), table, str(path))
