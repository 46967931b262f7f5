"""What is compared: the plans, the cohorts and the ages. Rates and shares are fractions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

from agecurve.pensions.submodels.death_rates import LAST_AGE


@dataclass(frozen=True)
class Plan:
    """`funded` times a funded scheme, plus the rest times a pay-as-you-go scheme."""

    contribution: float  # τ, of the wage
    funded: float
    benefit: float | None  # β, of the wage: pay-as-you-go fixes this in place of τ
    equity: float | Sequence[float]  # in stocks; or at the entry age and from the pension age
    fee: float  # a year
    assumed_return: float  # real, in the annuity factor


@dataclass(frozen=True)
class Ages:
    """When people start to pay, and when they are paid."""

    entry: int
    pension: int
    link: float  # years that the pension age rises for a year more of life expectancy at 65


@dataclass(frozen=True)
class Design:
    """Everything about a comparison but its scenarios."""

    plans: Mapping[str, Plan]
    cohorts: Sequence[int]  # years of birth, in order
    ages: Ages
    risk_aversion: float
    impatience: float  # a year

    @classmethod
    def from_settings(cls, keys: Mapping[str, Any], cohorts: Sequence[int]) -> Self:
        """From the keys of the section `schemes`."""
        plans = {name: Plan(**plan) for name, plan in keys["plans"].items()}
        ages = Ages(keys["entry_age"], keys["pension_age"], keys["life_expectancy_link"])
        return cls(plans, cohorts, ages, keys["risk_aversion"], keys["impatience"])

    @property
    def last_year(self) -> int:
        """That in which the youngest cohort reaches the last age."""
        return max(self.cohorts) + LAST_AGE

    @property
    def most_funded(self) -> str:
        """The plan on whose terms the best funded share is sought."""
        return max(self.plans, key=lambda name: self.plans[name].funded)
