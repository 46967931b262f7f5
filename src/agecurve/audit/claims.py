"""The published numbers of config/claims/, each file named `<target>[_<part>].csv`."""

import csv
import math
from collections.abc import Iterable
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, ValidationError, field_validator, model_validator

from agecurve.audit.proofs import Span, implied, last_digit
from agecurve.errors import InputError
from agecurve.targets.catalog import chapter_of


class Claim(BaseModel):
    """One thing that a paper says. `id` is its key in `<target>/values.json`."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    target: str
    id: str
    exhibit: str
    description: str = ""
    kind: Literal["solved", "simulated", "estimated", "statement"]
    published: str  # as printed: its last digit sets the tolerance
    low: float | None = None  # the paper's own interval
    high: float | None = None
    se: float | None = None  # the paper's own standard error
    depends: tuple[str, ...] = ()  # settings and tidy tables
    flag: Literal["misprint", "unavailable"] | None = None
    note: str = ""
    role: Literal["identity", "input", "repeat"] | None = None  # why it is no test of its own
    proof: str = ""  # the same number from the paper's other numbers; see `proofs.implied`
    assumes: str = ""  # what the proof takes for granted; it reads after "if"
    implied: Span | None = None  # what the proof gives

    @field_validator("depends", mode="before")
    @classmethod
    def _split(cls, depends: str | tuple[str, ...]) -> Iterable[str]:
        return depends.split() if isinstance(depends, str) else depends

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if self.flag and not self.note:
            raise ValueError(f"the flag {self.flag} needs its reason in the note")
        if (self.low is None) != (self.high is None):
            raise ValueError("an interval needs both low and high")
        if self.kind == "statement":
            if self.published != "true":
                raise ValueError("a statement is published as true")
        else:
            try:
                Decimal(self.published)
            except InvalidOperation:
                raise ValueError(f"{self.published} is not a number") from None
        return self

    @property
    def study(self) -> str:
        return chapter_of(self.target)

    @property
    def basis(self) -> str:
        """`theory` if it follows from the paper's parameters alone, `evidence` if it needs data."""
        settings = ["." in key and not key.startswith("inputs.") for key in self.depends]
        return "theory" if all(settings) and self.flag != "unavailable" else "evidence"

    @property
    def last_digit(self) -> float:
        """One unit of the last printed digit."""
        return last_digit(self.published)

    def beside(self, number: float) -> str:
        return beside(number, self.published)


def place(exhibit: str) -> str:
    """Where a claim stands, as the paper names it: `table_07` is Table 7."""
    kind, _, number = exhibit.partition("_")
    return f"{kind.capitalize()} {number.lstrip('0')}" if number else exhibit


def beside(number: float, published: str) -> str:
    """A number as text, one digit finer than the published one."""
    if number is None or math.isnan(number):
        return "–"
    if published == "true":
        return "true" if number == 1 else "false"
    digits = max(0, -int(Decimal(published).as_tuple().exponent))
    return f"{number:z.{digits + (number != round(number))}f}"


def read_claims(files: Iterable[str | Path]) -> list[Claim]:
    claims: dict[tuple[str, str], Claim] = {}
    for file in map(Path, files):
        with file.open(encoding="utf-8", newline="") as text:
            for line, row in enumerate(csv.DictReader(text), start=2):
                cells = {name: cell for name, cell in row.items() if cell}
                try:
                    claim = Claim.model_validate({"target": file.stem.split("_")[0], **cells})
                except ValidationError as error:
                    first = error.errors()[0]
                    cause = " ".join([*map(str, first["loc"]), first["msg"]])
                    raise InputError(f"{file}, line {line}: {cause}.") from None
                if claims.setdefault((claim.study, claim.id), claim) is not claim:
                    raise InputError(f"{file}, line {line}: {claim.id} is claimed twice.")
    return [_proved(claim, claims.values()) if claim.proof else claim for claim in claims.values()]


def _proved(claim: Claim, claims: Iterable[Claim]) -> Claim:
    others = (c for c in claims if c.study == claim.study and c is not claim)
    published = {other.id: other.published for other in others if other.kind != "statement"}
    try:
        return claim.model_copy(update={"implied": implied(claim.proof, published)})
    except (ValueError, SyntaxError, ArithmeticError) as error:
        raise InputError(f"The proof of {claim.study}/{claim.id} fails: {error}.") from None
