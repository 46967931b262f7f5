"""Maturities as people write them in settings: 10y, 6m or 2q."""

import re
from typing import Any

_MONTHS = {"m": 1, "q": 3, "y": 12}
_LABEL = re.compile(
    r"(\d+(?:\.\d+)?)[ -]?(y|yrs?|years?|q|quarters?|m|mo|months?)", flags=re.IGNORECASE
)


def _months(maturity: Any) -> float | None:
    """Of a label with a unit; None for a bare number, which is in the setting's own unit."""
    if not isinstance(maturity, str) or not re.search("[a-zA-Z]", maturity):
        return None
    if not (label := _LABEL.fullmatch(maturity.strip())):
        raise ValueError(f"should be a number, or a maturity such as 6m or 10y (got {maturity!r})")
    return float(label[1]) * _MONTHS[label[2][0].lower()]


def in_quarters(maturity: Any) -> Any:
    """40 for "10y". A number is left as it is."""
    if (months := _months(maturity)) is None:
        return maturity
    if months % 3:
        raise ValueError(f"should be a whole number of quarters (got {maturity!r})")
    return int(months // 3)


def in_years(maturity: Any) -> Any:
    """0.5 for "6m". A number is left as it is."""
    return maturity if (months := _months(maturity)) is None else months / 12
