"""What a user states where a file leaves doubt."""

import datetime
import io
import zoneinfo
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field, field_validator

from agecurve.data.rates import Convention

Unit = Literal[
    "percent", "fraction", "basis_points", "ones", "thousands", "millions", "per_thousand"
]


class Hints(BaseModel):
    """The keys of one entry of `inputs`, but for `file`."""

    model_config = ConfigDict(extra="forbid", frozen=True, coerce_numbers_to_str=True)

    unit: Unit | None = Field(
        default=None, description="Unit of the numbers, if the file does not give it."
    )
    convention: Convention | None = Field(
        default=None, description="How yields are quoted. They are converted to continuous zeros."
    )
    bill_convention: Convention | None = Field(
        default=None, description="That of maturities under a year, where it is another."
    )
    day_order: Literal["day_first", "month_first", "year_first"] | None = Field(
        default=None, description="Whether 01/04/05 is 1 April, January 4 or a day of 2001."
    )
    time_zone: str | None = Field(
        default=None,
        description="Whose calendar holds for times that are written in UTC, such as Europe/Paris.",
    )
    decimal: Literal["point", "comma"] | None = Field(
        default=None, description="The decimal mark, where 1,234 or 1.234 could be either."
    )
    maturity_unit: Literal["months", "years"] | None = Field(
        default=None, description="Unit of maturities that are bare numbers."
    )
    encoding: str | None = Field(
        default=None,
        description="Code page of a text file without a byte-order mark, such as cp1251.",
    )
    sheet: str | None = Field(default=None, description="Name of the workbook's sheet.")
    country: str | None = Field(
        default=None,
        description="The country to take, or that of a file which names none, such as NLD.",
    )
    columns: dict[str, str] = Field(
        default={}, description="Your headings, under our names, such as {date: Tag, 3m: bills}."
    )
    where: dict[str, tuple[str, ...]] = Field(
        default={},
        description="The rows to take, by the value or values of a column, such as {unit: NR}.",
    )
    missing: tuple[str, ...] = Field(
        default=(), description="More marks of a missing value, such as -99."
    )
    ignore: tuple[str, ...] = Field(
        default=(), description="Headings of columns, or labels of rows, to leave out."
    )

    def ignores(self, label: str) -> bool:
        return label.lower() in map(str.lower, self.ignore)

    def stated(self) -> dict[str, str]:
        """What gives other numbers than those asked for, unless a file obeys it; with the cause.

        The other keys only settle a doubt, so they are obeyed by a file that leaves none.
        """
        found = {}
        if self.unit:
            found["unit"] = f"`unit` is {self.unit}, but the file fixes another. Remove the key"
        for name in self.where:
            found[f"where {name}"] = f"`where` names the column {name!r}, and there is none such"
        for name, theirs in self.columns.items():
            cause = "no such column is there, or the table has no use for it under that name"
            found[f"columns {name}"] = f"`columns` takes {name} from {theirs!r}, but {cause}"
        for label in self.ignore:
            found[f"ignore {label.lower()}"] = f"`ignore` names {label!r}, and there is none such"
        return found

    @field_validator("missing", "ignore", mode="before")
    @classmethod
    def _marks(cls, value: Any) -> Any:
        return one_or_more(value)

    @field_validator("where", mode="before")
    @classmethod
    def _values(cls, where: Any) -> Any:
        if not isinstance(where, dict):
            return where
        if unquoted := [column for column, value in where.items() if isinstance(value, bool)]:
            raise ValueError(f"the value of {unquoted[0]} reads as true or false. Put it in quotes")
        return {column: one_or_more(value) for column, value in where.items()}

    @field_validator("columns")
    @classmethod
    def _lower_case(cls, columns: dict[str, str]) -> dict[str, str]:
        return {ours.lower(): theirs.strip() for ours, theirs in columns.items()}

    @field_validator("encoding")
    @classmethod
    def _known(cls, name: str | None) -> str | None:
        try:
            io.TextIOWrapper(io.BytesIO(), name or "utf-8")
        except LookupError:
            raise ValueError(f"{name} is no known encoding; try utf-8 or cp1252") from None
        return name

    @field_validator("time_zone")
    @classmethod
    def _zone(cls, name: str | None) -> str | None:
        if name and name not in zoneinfo.available_timezones():
            raise ValueError(f"{name} is no known time zone; try Europe/Paris or UTC")
        return name


def one_or_more(value: Any) -> Any:
    if isinstance(value, datetime.date):  # as YAML reads 2024-12-31
        return [value.isoformat()]
    return [value] if isinstance(value, str | int | float) else value


def state(key: str, *choices: str) -> str:
    """The sentence that ends a refusal which one key would settle."""
    options = " or ".join(f"`{key}: {choice}`" for choice in choices)
    return f"State {options} beside the file (--{key.replace('_', '-')} for `agecurve read`)"
