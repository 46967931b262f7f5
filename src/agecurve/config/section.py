"""The base of every part of the settings."""

from typing import Any

from pydantic import BaseModel, ConfigDict, field_validator


class Section(BaseModel):
    """Settings that refuse unknown keys, NaN and infinity, and cannot change once read."""

    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        validate_default=True,
    )

    @field_validator("*", mode="before")
    @classmethod
    def _read_null(cls, value: Any) -> Any:
        """Snakemake hands on `--config key=null` as a string."""
        return None if isinstance(value, str) and value in ("null", "~") else value
