"""Read cells as numbers. The file as a whole settles which mark is the decimal one."""

import numpy as np
import pandas as pd

from agecurve.data.user.grids.grid import Grid
from agecurve.data.user.hints import Hints, state
from agecurve.data.user.report import shown

MISSING = ("", ".", "..", "...", "-", "--", ":", "na", "n/a", "n.a.", "#n/a", "nd", "nan", "null")
_MARKS = {"point": (".", ","), "comma": (",", ".")}  # the decimal mark, and that of thousands


def _pattern(decimal: str, thousands: str) -> str:
    grouped = rf"[1-9][0-9]{{0,2}}([{thousands} '][0-9]{{3}})+"
    return rf"[+-]?(({grouped}|[0-9]+)([{decimal}][0-9]*)?|[{decimal}][0-9]+)(e[+-]?[0-9]+)?"


def read_numbers(cells: pd.Series, highest: float, grid: Grid, hints: Hints) -> pd.DataFrame:
    """`number`, NaN where missing, and whether it had a `percent` sign.

    `highest` is the largest value that the table allows, which may rule out that 5,125 is 5125.
    """
    text = cells.str.lower()
    missing = text.isin([*MISSING, *(marker.lower() for marker in hints.missing)])
    percent = text.str.endswith("%")
    text = text.str.removesuffix("%").str.rstrip().mask(missing, "0")
    fits = {name: text.str.fullmatch(_pattern(*marks)) for name, marks in _MARKS.items()}
    cause = f"is not a number. {state('missing', '[TEXT]')} if it marks a missing value"
    grid.origin.refuse_any(cells, ~fits["point"] & ~fits["comma"], cause)
    style = hints.decimal or _style(cells, fits, highest, grid)
    grid.origin.refuse_any(cells, ~fits[style], f"is not a number with a decimal {style}")
    decimal, thousands = _MARKS[style]
    text = text.str.replace(f"[{thousands} ']", "", regex=True).str.replace(decimal, ".")
    number = text.astype("float64[pyarrow]").to_numpy(dtype=float, na_value=np.nan)
    marks = pd.to_numeric([mark.replace(",", ".") for mark in hints.missing], errors="coerce")
    missing |= np.isin(number, marks)  # -99 is also -99.00
    return pd.DataFrame({"number": np.where(missing, np.nan, number), "percent": percent})


def _style(cells: pd.Series, fits: dict[str, pd.Series], highest: float, grid: Grid) -> str:
    point, comma = fits["point"] & ~fits["comma"], fits["comma"] & ~fits["point"]
    if point.any() and comma.any():
        (usual, name), (odd, _) = sorted(
            [(point, "point"), (comma, "comma")], key=lambda pair: -pair[0].sum()
        )
        example = cells[usual.to_numpy()]
        cause = f"does not fit the decimal {name} of {shown(example.iloc[0])} in row "
        grid.origin.refuse_any(cells, odd, f"{cause}{example.index[0]}")
    if point.any() or comma.any():
        return "point" if point.any() else "comma"
    # Every mark stands before exactly three digits.
    marked = fits["point"] & cells.str.contains(r"[0-9][.,][0-9]")
    commas = marked & cells.str.contains(",")
    if not commas.any() and (not marked.any() or grid.separator in (",", " ") or highest < 1000):
        return "point"
    if highest < 1000 and commas.equals(marked):
        return "comma"
    cause = f"could have decimals or thousands. {state('decimal', 'point', 'comma')}"
    grid.origin.refuse_any(cells, marked, cause)
    raise AssertionError("unreachable: a marked cell was refused")
