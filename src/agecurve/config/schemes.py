"""The settings of the comparison of pension schemes."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from agecurve.config.section import Section
from agecurve.errors import InputError

LONGEST_LIFE = 120
LONGEST_HORIZON = 200

Share = Annotated[float, Field(ge=0, le=1)]


class Plan(Section):
    """One scheme. Rates and shares are fractions: 0.2 is 20%."""

    contribution: float = Field(0.2, gt=0, lt=1, description="Share of the wage that is paid in.")
    funded: Share = Field(
        0, description="Share of the scheme that is invested; 0 is pay-as-you-go."
    )
    benefit: Annotated[float, Field(gt=0, le=2)] | None = Field(
        None,
        description="Pension over the wage, if pay-as-you-go fixes that and lets its contribution "
        "move. A mix pays the unfunded share of it.",
    )
    equity: Share | tuple[Share, Share] = Field(
        0.5,
        description="Share of the fund in stocks; the rest is in bonds. [0.9, 0.3] is a life "
        "cycle, from the entry age to the pension age.",
    )
    fee: float = Field(0.002, ge=0, le=0.05, description="Share of the fund lost each year.")
    assumed_return: float = Field(
        0.02, ge=-0.05, le=0.1, description="Real return that sets the first funded pension."
    )

    @field_validator("equity", mode="wrap")
    @classmethod
    def _one_message(cls, equity: Any, check: Any) -> Any:
        try:
            return check(equity)
        except ValueError:
            raise ValueError(
                f"should be a share from 0 to 1, or two of them as [0.9, 0.3] (got {equity!r})"
            ) from None

    @model_validator(mode="after")
    def _someone_pays(self) -> Self:
        if self.benefit is not None and self.funded == 1:
            raise ValueError(
                "a fully funded plan pays what its fund earns and cannot promise a benefit; "
                "lower funded, or leave benefit out"
            )
        return self


class Schemes(Section):
    """What each scheme gives each generation."""

    basis: Literal["today", "paper"] = Field(
        "today", description="The scenarios' model: the section `today`, or `pensions`."
    )
    scenarios: int = Field(5000, ge=10, le=200_000, description="Number of scenarios.")
    plans: dict[str, Plan] = Field(
        {"pay_as_you_go": Plan(), "half_funded": Plan(funded=0.5), "funded": Plan(funded=1)},
        description="The schemes by name, such as {mine: {funded: 0.3}}. Yours join these three; "
        "false in place of a plan's keys leaves it out.",
    )
    cohorts: Annotated[tuple[int, ...], Field(min_length=1, max_length=30)] | None = Field(
        None,
        description="Years of birth. null is the cohort that enters in the first year, and those "
        "10, 20 and 30 years younger.",
    )
    risk_aversion: float = Field(
        5, ge=0, le=20, description="Relative, for the certainty equivalent; 1 is log utility."
    )
    impatience: float = Field(0.02, ge=0, le=0.2, description="Yearly discount on utility.")
    entry_age: int = Field(21, ge=15, le=45, description="Age of the first contribution.")
    pension_age: int = Field(65, ge=50, le=85, description="Age of the first pension.")
    life_expectancy_link: Share = Field(
        0,
        description="Years that the pension age rises for each year that life expectancy at 65 "
        "gains. 0 fixes the age; Dutch law has 0.667.",
    )

    @field_validator("plans", mode="before")
    @classmethod
    def _named_plans(cls, plans: Any) -> Any:
        """YAML reads `mine:` with nothing under it as null."""
        if not isinstance(plans, dict):
            return plans
        kept = {n: keys for n, keys in plans.items() if str(keys).lower() != "false"}
        if not 1 <= len(kept) <= 12:
            raise ValueError(f"should hold 1 to 12 plans, not {len(kept)}")
        for name in kept:
            if not re.fullmatch(r"[A-Za-z0-9][\w.-]{0,39}", str(name), re.ASCII):
                raise ValueError(
                    f"{name!r} cannot name a plan. Use up to 40 ASCII letters, digits, dots, "
                    "hyphens and underscores, and begin with a letter or digit"
                )
        return {name: {} if keys is None else keys for name, keys in kept.items()}

    @property
    def study(self) -> str:
        """The section, and the results folder, of the basis."""
        return "pensions" if self.basis == "paper" else "today"

    def cohorts_from(self, first_year: int) -> list[int]:
        """The years of birth in order, refused if a life does not fit the scenarios."""
        oldest, youngest = (
            first_year - self.entry_age,
            first_year + LONGEST_HORIZON - 1 - LONGEST_LIFE,
        )
        cohorts = sorted(self.cohorts or range(oldest, oldest + 31, 10))
        if len(set(cohorts)) < len(cohorts):
            raise InputError("schemes.cohorts lists a year twice.")
        if cohorts[0] < oldest:
            raise InputError(
                f"schemes.cohorts: those born in {cohorts[0]} began to pay before the scenarios "
                f"start in {first_year}. The oldest cohort with a whole career is {oldest}."
            )
        if cohorts[-1] > youngest:
            raise InputError(
                f"schemes.cohorts: those born in {cohorts[-1]} outlive the longest scenarios, of "
                f"{LONGEST_HORIZON} years. The youngest cohort is {youngest}."
            )
        return cohorts
