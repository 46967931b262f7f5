"""What a finished run has stored."""

from pathlib import Path
from typing import Any

from agecurve import store
from agecurve.errors import InputError


def load_result(name: str, results: str | Path = "results") -> Any:
    """Open a file that a run wrote, in this release or an earlier one.

    Args:
        name: Its path under the results folder, such as `scorecard.csv`, `yields/values.json` or
            `pensions/scenarios.nc`.
        results: The results folder.

    Returns:
        A DataFrame for CSV and Parquet, a dict for JSON, and a Dataset or DataTree for netCDF. The
        study's page gives the units.

    Example:
        >>> round(load_result("equity/values.json")["certain_price_1"], 1)
        52.2
    """
    path = Path(results, name)
    if not path.is_file():
        raise InputError(f"There is no {path}. `agecurve run {path}` builds it.")
    return store.load(path)
