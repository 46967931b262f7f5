"""Tidy tables."""

import os
import warnings
from collections.abc import Iterable
from typing import Any

import pandas as pd

from agecurve.config.validate import validate
from agecurve.data.build import build
from agecurve.data.catalog import table
from agecurve.data.user.read import read_table


def load_table(
    name: str,
    file: str | os.PathLike[str] | Iterable[str | os.PathLike[str]] | None = None,
    **keys: Any,
) -> pd.DataFrame:
    """A checked tidy table, from an edition of the data or from your own files.

    Args:
        name: One of docs/reference/tables.md, which gives the columns and units.
        file: A file, a folder or several. What is left out or assumed comes as a warning, and
            stands in the result's `attrs["notes"]`.
        **keys: With a file, the keys of an entry of `inputs`, such as `unit`. Without, `data`,
            `mirror` and `cache`.

    Example:
        >>> list(load_table("us_yields"))
        ['date', 'maturity', 'yield']
    """
    if file is None:
        settings = validate(keys)
        return build(table(name), settings.data, settings.cache, settings.mirror)
    frame, notes = read_table(name, file, **keys)
    for note in notes:
        if note.warns or note.rows:
            warnings.warn(note.sentence(8), stacklevel=2)
    frame.attrs["notes"] = [str(note) for note in notes]
    return frame
