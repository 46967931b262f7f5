"""One entry of `inputs`: the user's own files for a tidy table."""

from pathlib import Path
from typing import Any

from pydantic import Field, field_validator, model_validator

from agecurve.config.section import Section
from agecurve.data.user.files import listed
from agecurve.data.user.hints import Hints, one_or_more


class OwnInput(Hints, Section):
    """A path, a list of paths, or these keys. All but `file` settle what a file leaves open."""

    file: tuple[str, ...] = Field(
        min_length=1, description="A file, a folder of files, or a list of them."
    )

    @property
    def files(self) -> list[Path]:
        return listed(self.file)

    @property
    def hints(self) -> dict[str, Any]:
        """The keys for `data.user.read.read_table`."""
        return self.model_dump(mode="json", exclude={"file"})

    @model_validator(mode="before")
    @classmethod
    def _from_paths(cls, entry: Any) -> Any:
        return {"file": entry} if isinstance(entry, str | list) else entry

    @field_validator("file", mode="before")
    @classmethod
    def _one_or_more(cls, value: Any) -> Any:
        return one_or_more(value)

    @field_validator("file")
    @classmethod
    def _readable(cls, names: tuple[str, ...]) -> tuple[str, ...]:
        for file in listed(names):
            if set(str(file)) & set("{}<>"):
                raise ValueError(
                    f"{file}: Snakemake reads {{ }} < and > as placeholders. Rename it"
                )
        return names
