"""What a user states where a file leaves doubt."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Hints:
    """The keys of one entry of `inputs`, which `config.inputs.OwnInput` describes."""

    unit: str | None = None
    day_order: str | None = None
    decimal: str | None = None
    maturity_unit: str | None = None
    encoding: str | None = None
    sheet: str | None = None
    country: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    missing: Sequence[str] = ()


def state(key: str, *choices: str) -> str:
    """The sentence that ends a refusal which one key would settle."""
    options = " or ".join(f"`{key}: {choice}`" for choice in choices)
    return f"State {options} beside the file (--{key.replace('_', '-')} for `agecurve read`)"
