"""One entry of `inputs`: the user's own files for a tidy table."""

import io
from pathlib import Path
from typing import Any, Literal

from pydantic import Field, field_validator, model_validator

from agecurve.config.section import Section
from agecurve.data.user.files import listed


class OwnInput(Section):
    """A path, a list of paths, or these keys. All but `file` settle what a file leaves open."""

    file: tuple[str, ...] = Field(
        min_length=1, description="A file, a folder of files, or a list of them."
    )
    unit: (
        Literal[
            "percent", "fraction", "basis_points", "ones", "thousands", "millions", "per_thousand"
        ]
        | None
    ) = Field(None, description="Unit of the numbers, if the file does not give it.")
    day_order: Literal["day_first", "month_first"] | None = Field(
        None, description="Whether 01/04/1952 is 1 April or January 4."
    )
    decimal: Literal["point", "comma"] | None = Field(
        None, description="The decimal mark, where 1,234 or 1.234 could be either."
    )
    maturity_unit: Literal["months", "years"] | None = Field(
        None, description="Unit of maturities that are bare numbers."
    )
    encoding: str | None = Field(
        None, description="Code page of a text file without a byte-order mark, such as cp1251."
    )
    sheet: str | None = Field(None, description="Name of the workbook's sheet.")
    country: str | None = Field(
        None, description="The country to take, or that of a file which names none, such as NLD."
    )
    columns: dict[str, str] = Field(
        {}, description="Your headings, under our names, such as {date: Tag, 3m: bills}."
    )
    missing: tuple[str, ...] = Field((), description="More marks of a missing value, such as -99.")

    @property
    def files(self) -> list[Path]:
        return listed(self.file)

    @property
    def hints(self) -> dict[str, Any]:
        """The fields of `data.user.hints.Hints`."""
        return self.model_dump(mode="json", exclude={"file"})

    @model_validator(mode="before")
    @classmethod
    def _from_paths(cls, entry: Any) -> Any:
        return {"file": entry} if isinstance(entry, str | list) else entry

    @field_validator("file", "missing", mode="before")
    @classmethod
    def _one_or_more(cls, value: Any) -> Any:
        return [value] if isinstance(value, str | int | float) else value

    @field_validator("file")
    @classmethod
    def _readable(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        for file in listed(names):
            if set(str(file)) & set("{}<>"):
                raise ValueError(
                    f"{file}: Snakemake reads {{ }} < and > as placeholders. Rename it"
                )
        return names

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
