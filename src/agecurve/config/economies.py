"""Settings of the equity study's economies with shocks: the paper's, and the user's own."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from agecurve.config.section import Section

Positive = Annotated[float, Field(gt=0)]
RiskAversion = Annotated[float, Field(gt=0, le=100)]
ByShock = Annotated[tuple[Positive, ...], Field(min_length=4, max_length=4)]

PAPER_SHARES = {"A": 0.0, "B": 0.5, "C": 0.9}
NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,63}")


class Calibration(Section):
    """Cohorts, preferences and shocks. The defaults are those of Table 4."""

    large: Positive = Field(79, description="N, the size of the large cohort, in millions.")
    small: Positive = Field(
        52, description="n, the size of the small cohort, in millions; at most N."
    )
    risk_aversion: RiskAversion = Field(
        4, description="α, relative risk aversion; 1 is log utility."
    )
    discount: float = Field(
        0.5, gt=0, le=2, description="δ, the discount factor over one period of 20 years."
    )
    probabilities: ByShock = Field(
        (0.4, 0.1, 0.1, 0.4),
        description="Probability of each of the four shocks; they sum to 1. Each period's shock "
        "is drawn afresh.",
    )
    young_wages: ByShock = Field(
        (2.3, 2.3, 1.7, 1.7),
        description="Wage of one young person under each shock, in goods a period.",
    )
    middle_wages: ByShock = Field(
        (3.6, 3.6, 2.4, 2.4),
        description="Wage of one middle-aged person under each shock, in goods a period.",
    )
    dividends: ByShock = Field(
        (74, 50, 74, 50),
        description="The whole economy's dividend under each shock, in the unit of a wage times a "
        "cohort's size.",
    )

    @field_validator("probabilities")
    @classmethod
    def _sum_to_one(cls, probabilities: tuple[float, ...]) -> tuple[float, ...]:
        if abs(sum(probabilities) - 1) > 1e-9:
            raise ValueError(f"must sum to 1, not {sum(probabilities):.10g}")
        return probabilities

    @model_validator(mode="after")
    def _ordered_cohorts(self) -> Self:
        if self.small > self.large:
            raise ValueError(f"small ({self.small:g}) must not exceed large ({self.large:g})")
        return self


class OwnEconomy(Calibration):
    """An economy of the user's own."""

    case: Literal["A", "B", "C"] = Field(
        "A",
        description="Who may trade what. A: everyone trades bond and equity freely. B: a share of "
        "each cohort never holds equity. C: a share can neither borrow nor sell "
        "equity short while young.",
    )
    restricted_share: float | None = Field(
        None,
        ge=0,
        lt=1,
        description="The share of each cohort that is so restricted. Null takes the paper's: 0.5 "
        "in case B and 0.9 in case C.",
    )

    @field_validator("restricted_share")
    @classmethod
    def _fits_case(cls, share: float | None, info: ValidationInfo) -> float | None:
        case = info.data.get("case")
        if case == "A" and share:
            raise ValueError("case A restricts nobody; set case to B or C, or leave this key out")
        return PAPER_SHARES.get(case or "") if share is None else share


class LowRatio(Section):
    """Table 10: case A again, with cohorts that differ less."""

    small: Positive = Field(69, description="Size of the small cohort in Table 10, in millions.")
    dividends: ByShock = Field(
        (83, 57, 83, 57), description="The whole economy's dividend in Table 10, under each shock."
    )
    risk_aversions: tuple[RiskAversion, ...] = Field(
        (2, 4, 6),
        min_length=1,
        description="Table 10 has one panel for each of these values of risk aversion.",
    )


class PaperEconomies(Calibration):
    """The economies of Tables 4, 5, 6 and 10, and the accuracy asked of any economy."""

    no_equity_share: float = Field(
        PAPER_SHARES["B"],
        ge=0,
        lt=1,
        description="The share of each cohort that never holds equity in case B.",
    )
    no_borrowing_share: float = Field(
        PAPER_SHARES["C"],
        ge=0,
        lt=1,
        description="The share of each cohort that can neither borrow nor sell equity short while "
        "young in case C.",
    )
    low_ratio: LowRatio = Field(
        LowRatio(),
        description="The economy of Table 10: case A again, with cohorts that differ less in size.",
    )
    tolerance: float = Field(
        1e-6,
        ge=1e-8,
        le=1e-3,
        description="Largest relative error allowed in any equilibrium condition, also between "
        "the solver's nodes. It applies to your own economies too.",
    )
    histories: int = Field(
        500,
        ge=1,
        le=5000,
        description="Number of simulated histories along which those errors are measured.",
    )
    periods: int = Field(
        20, ge=2, le=100, description="Length of each of those histories, in periods of 20 years."
    )

    def calibration(self) -> dict[str, Any]:
        """The keys that define case A."""
        return self.model_dump(include=set(Calibration.model_fields))

    @model_validator(mode="after")
    def _ordered_low_ratio(self) -> Self:
        if self.low_ratio.small > self.large:
            raise ValueError(
                f"low_ratio.small ({self.low_ratio.small:g}) must not exceed large ({self.large:g})"
            )
        return self


class Shocks(Section):
    """The keys that the equity section takes from the model with shocks."""

    shocks: PaperEconomies = Field(
        PaperEconomies(), description="The paper's economies with shocks: Tables 4, 5, 6 and 10."
    )
    economies: dict[str, OwnEconomy] = Field(
        {},
        description="Further economies with shocks, by name, such as {mine: {small: 60, case: B}}. "
        "Omitted keys take the paper's values. Each is written to equity/economies/<name>.csv.",
    )

    @field_validator("economies", mode="before")
    @classmethod
    def _empty_entries(cls, economies: Any) -> Any:
        """YAML reads `mine:` with nothing under it as null."""
        if isinstance(economies, dict):
            return {name: {} if keys is None else keys for name, keys in economies.items()}
        return {} if economies is None else economies

    @field_validator("economies")
    @classmethod
    def _file_names(cls, economies: dict[str, OwnEconomy]) -> dict[str, OwnEconomy]:
        seen: dict[str, str] = {}
        for name in economies:
            if not NAME.fullmatch(name):
                raise ValueError(
                    f"{name!r} cannot name a file. Use up to 64 ASCII letters, digits, dots, "
                    "hyphens and underscores, and begin with a letter or digit"
                )
            if (other := seen.setdefault(name.lower(), name)) != name:
                raise ValueError(f"{other!r} and {name!r} are one file on systems that ignore case")
        return economies
