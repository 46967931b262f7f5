"""How a tidy table is declared: its columns, and a provider for each edition."""

import math
import zipfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import pandas as pd

from agecurve.data.sources import pinned

PERCENT_A_YEAR = "percent a year"  # the unit of every interest rate and return


@dataclass(frozen=True)
class Key:
    """A column that identifies a row.

    `month` and `quarter` hold the first day of the period; `date` holds days at any frequency.
    A `gapless` key skips no period, year or age among rows that agree on the other keys. For a
    `date` it means only that the table has no year without a row.
    """

    name: str
    kind: Literal["date", "month", "quarter", "integer", "label"]
    meaning: str = ""
    gapless: bool = False
    takes_years: bool = False  # whether a `date` may be a bare year, which is then its last day


@dataclass(frozen=True)
class Value:
    """A column of numbers. The bounds are wide: they catch a wrong unit, not an odd year."""

    name: str
    unit: str
    low: float = -math.inf
    high: float = math.inf
    may_be_missing: bool = False
    optional: bool = False  # whether the whole column may be absent; it is then all missing


class Files:
    """The checked sources that a provider named."""

    def __init__(self, paths: Mapping[str, Path]) -> None:
        self._paths = paths

    def path(self, name: str) -> Path:
        return self._paths[name]

    def read(self, name: str) -> bytes:
        return self._paths[name].read_bytes()

    def member(self, wheel: str, ending: str) -> bytes:
        """The one pinned member of a wheel whose path ends in `ending`."""
        (member,) = (name for name in pinned()[wheel].members if name.endswith(ending))
        with zipfile.ZipFile(self._paths[wheel]) as archive:
            return archive.read(member)


@dataclass(frozen=True)
class Provider:
    """Builds a table from pinned sources. `origin` tells a reader of the report what they are."""

    build: Callable[[Files], pd.DataFrame]
    sources: tuple[str, ...]
    origin: str


@dataclass(frozen=True)
class Table:
    """One schema with interchangeable providers. Models cannot tell which one filled it."""

    name: str
    meaning: str
    keys: tuple[Key, ...]
    values: tuple[Value, ...]
    archive: Provider | None  # None in both editions, if only a user's file can fill it
    packaged: Provider | None
    substitutes_for: str = ""  # what the paper used, where that is something else
    stored_estimates: bool = False  # whether they stand in where there is no provider
    wide: str | None = None  # the key that a user's file may spread over its columns
    private: bool = False  # a row is a person: rows may repeat, and no message quotes one

    @property
    def key_names(self) -> list[str]:
        return [key.name for key in self.keys]

    @property
    def columns(self) -> list[str]:
        return self.key_names + [value.name for value in self.values]

    def provider(self, edition: str) -> Provider | None:
        return self.archive if edition == "archive" else self.packaged
