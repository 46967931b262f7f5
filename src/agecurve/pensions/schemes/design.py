"""What is compared: the plans, the cohorts and the ages. Rates and shares are fractions."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, Self

from agecurve.pensions.schemes.contracts import KINDS, Blend
from agecurve.pensions.schemes.contracts.interface import Contract
from agecurve.pensions.schemes.society import Ages
from agecurve.pensions.submodels.death_rates import LAST_AGE

FEWEST_YEARS = 51  # the contribution under a fixed benefit is quoted after fifty


@dataclass(frozen=True)
class Design:
    """Everything about a comparison but its scenarios."""

    plans: Mapping[str, Contract]
    cohorts: Sequence[int]  # years of birth, in order
    ages: Ages
    risk_aversion: float
    impatience: float  # a year

    @classmethod
    def from_settings(
        cls, keys: Mapping[str, Any], cohorts: Sequence[int], kinds: Mapping[str, type] = KINDS
    ) -> Self:
        """From the keys of the section `schemes`. `kinds` has the class of each plan's `kind`."""
        plans = {name: _contract(kinds[plan["kind"]], plan) for name, plan in keys["plans"].items()}
        ages = Ages(keys["entry_age"], keys["pension_age"], keys["life_expectancy_link"])
        return cls(plans, cohorts, ages, keys["risk_aversion"], keys["impatience"])

    @property
    def blends(self) -> dict[str, Blend]:
        """The plans that mix two pillars. Without any, a personal account like the first plan."""
        first = next(iter(self.plans.values()))
        equity, fee = getattr(first, "equity", 0.5), getattr(first, "fee", 0.0)
        account = Blend(first.contribution, 1.0, None, equity, fee, first.assumed_return)
        blends = {name: plan for name, plan in self.plans.items() if isinstance(plan, Blend)}
        return blends or {"personal_account": account}

    @property
    def most_funded(self) -> str:
        """The blend on whose terms the best funded share and the cost of the switch are sought."""
        return max(self.blends, key=lambda name: self.blends[name].funded)

    def years_from(self, first_year: int) -> int:
        """The years until the youngest cohort has passed the last age."""
        return max(max(self.cohorts) + LAST_AGE + 1 - first_year, FEWEST_YEARS)

    def focus(self, first_year: int) -> int:
        """The oldest cohort whose whole career lies ahead; without one, the youngest."""
        entering = first_year - self.ages.entry
        return next((born for born in self.cohorts if born >= entering), self.cohorts[-1])


def _contract(kind: type, plan: Mapping[str, Any]) -> Contract:
    names = {field.name for field in fields(kind)}
    return kind(**{key: plan[key] for key in names & set(plan)} | plan.get("terms", {}))
