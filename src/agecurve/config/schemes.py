"""The settings of the comparison of pension schemes."""

import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, field_validator, model_serializer, model_validator

from agecurve.config.own_contract import check_terms, contract_in
from agecurve.config.section import Section
from agecurve.errors import InputError

LONGEST_LIFE = 120
LONGEST_HORIZON = 200
OLDEST_MEMBER = 100  # age of the oldest cohort that can be followed

# The keys of each kind, besides `kind`, `contribution` and `assumed_return`.
KIND_KEYS = {
    "blend": ("funded", "benefit", "equity", "fee"),
    "notional": (),
    "defined_benefit": ("equity", "fee", "hedge", "indexation", "funding_ratio"),
    "solidarity": ("equity", "fee", "protection", "reserve", "reserve_fill"),
}


def _rising(ratios: tuple[float, float]) -> tuple[float, float]:
    if ratios[0] > ratios[1]:
        raise ValueError(f"the lower funding ratio comes first (got {list(ratios)})")
    return ratios


def _as_fraction(ratio: float) -> float:
    if ratio > 10:
        raise ValueError(f"a funding ratio is a fraction, such as 1.2 for 120% (got {ratio:g})")
    return ratio


def named_entries(entries: Any, what: str, fewest: int) -> Any:
    """Without those set to false. YAML reads `mine:` with nothing under it as null."""
    if not isinstance(entries, dict):
        return entries
    kept = {n: keys for n, keys in entries.items() if str(keys).lower() != "false"}
    if not fewest <= len(kept) <= 12:
        raise ValueError(f"should hold {fewest} to 12 entries, not {len(kept)}")
    for name in kept:
        if not re.fullmatch(r"[A-Za-z0-9][\w.-]{0,39}", str(name), re.ASCII):
            raise ValueError(
                f"{name!r} cannot name a {what}. Use up to 40 ASCII letters, digits, dots, "
                "hyphens and underscores, and begin with a letter or digit"
            )
    return {name: {} if keys is None else keys for name, keys in kept.items()}


Share = Annotated[float, Field(ge=0, le=1)]
FRACTION = AfterValidator(_as_fraction)
Ratio = Annotated[float, Field(ge=0), FRACTION]
Indexation = Annotated[tuple[Ratio, Ratio], AfterValidator(_rising)]


class Plan(Section):
    """One scheme. Rates and shares are fractions: 0.2 is 20%."""

    kind: str = Field(
        "blend",
        description="The contract: blend (of pay-as-you-go and a personal account), notional, "
        "defined_benefit or solidarity; or the path of a Python file with one of your own.",
    )
    contribution: float = Field(0.2, gt=0, lt=1, description="Share of the wage that is paid in.")
    funded: Share = Field(0, description="Share of a blend that is invested; 0 is pay-as-you-go.")
    benefit: Annotated[float, Field(gt=0, le=2)] | None = Field(
        None,
        description="Pension over the wage, if pay-as-you-go fixes that and lets its contribution "
        "move. A mix pays the unfunded share of it.",
    )
    equity: Share | tuple[Share, Share] = Field(
        0.5,
        description="Share of the fund in stocks; in a blend the rest is in bonds. [0.9, 0.3] is "
        "a life cycle, from the entry age to the pension age, and the default of solidarity.",
    )
    fee: float = Field(0.002, ge=0, le=0.05, description="Share of the fund lost each year.")
    assumed_return: float = Field(
        0.02,
        ge=-0.05,
        le=0.1,
        description="Real return that sets the first pension from an account, and the opening "
        "rights of those who paid before the first year.",
    )
    hedge: Share = Field(0.5, description="defined_benefit: share of the rate risk that is hedged.")
    indexation: Indexation = Field(
        (1.1, 1.3),
        description="defined_benefit: the funding ratios at which indexation starts, and is full.",
    )
    funding_ratio: Annotated[float, Field(ge=0.5), FRACTION] = Field(
        1.0, description="defined_benefit: at the start."
    )
    protection: Share | tuple[Share, Share] = Field(
        (0.0, 1.0),
        description="solidarity: share of a member's annuity that is protected against interest "
        "rates; or two, for the entry age and the pension age.",
    )
    reserve: float = Field(
        0.15, ge=0, le=0.5, description="solidarity: largest share of all assets in the reserve."
    )
    reserve_fill: Share = Field(
        0.1, description="solidarity: share of a positive excess return that the reserve takes."
    )
    terms: dict[str, Any] = Field({}, description="Further keys of a contract of your own.")

    @property
    def file(self) -> str | None:
        """That of a user's own contract."""
        return None if self.kind in KIND_KEYS else self.kind

    def _foreign_keys(self) -> list[str]:
        own = ("kind", "contribution", "assumed_return", *KIND_KEYS.get(self.kind, ()))
        return [] if self.file else [key for key in Plan.model_fields if key not in own]

    @model_serializer(mode="wrap")
    def _own_keys(self, dump: Any) -> Any:
        foreign = self._foreign_keys()
        return {key: value for key, value in dump(self).items() if key not in foreign}

    @model_validator(mode="before")
    @classmethod
    def _life_cycle_by_default(cls, keys: Any) -> Any:
        if isinstance(keys, dict) and keys.get("kind") == "solidarity":
            return {"equity": (0.9, 0.3)} | keys
        return keys

    @field_validator("kind")
    @classmethod
    def _known_kind(cls, kind: str) -> str:
        if kind.endswith(".py"):
            contract_in(kind)
        if not kind.endswith(".py") and kind not in KIND_KEYS:
            raise ValueError(
                f"should be {', '.join(KIND_KEYS)}, or the path of a .py file (got {kind!r})"
            )
        return kind

    @field_validator("equity", "protection", mode="wrap")
    @classmethod
    def _one_message(cls, equity: Any, check: Any) -> Any:
        try:
            return check(equity)
        except ValueError:
            raise ValueError(
                f"should be a share from 0 to 1, or two of them as [0.9, 0.3] (got {equity!r})"
            ) from None

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.file:
            check_terms(self.file, Plan.model_fields, self.terms)
        for key in self._foreign_keys():
            if getattr(self, key) != Plan.model_fields[key].default:
                kinds = " or ".join(kind for kind, keys in KIND_KEYS.items() if key in keys)
                raise ValueError(
                    f"{key} has no meaning for the kind {self.kind}; leave it out, or set kind to "
                    f"{kinds or 'a file of your own'}"
                )
        if self.kind == "defined_benefit" and isinstance(self.equity, tuple):
            raise ValueError("a defined-benefit fund invests alike for all ages; give one equity")
        if self.kind == "defined_benefit" and self.indexation[1] < 1:
            raise ValueError(
                "indexation cannot be full below a funding ratio of 1, where pensions are cut"
            )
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
    side_scenarios: int = Field(
        1000,
        ge=10,
        le=20_000,
        description="The first so many of them serve for the single risks, for the comparison of "
        "contracts across all generations, and for the stresses.",
    )
    plans: dict[str, Plan] = Field(
        {"pay_as_you_go": Plan(), "half_funded": Plan(funded=0.5), "funded": Plan(funded=1)},
        description="The schemes by name, such as {mine: {funded: 0.3}}. Yours join these three; "
        "false in place of a plan's keys leaves it out.",
    )
    cohorts: Annotated[tuple[int, ...], Field(min_length=1, max_length=30)] | None = Field(
        None,
        description="Years of birth, also of those who already work or are retired. null is the "
        "cohort that enters in the first year, and those 10, 20 and 30 years younger.",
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
        return named_entries(plans, "plan", 1)

    @property
    def section(self) -> str:
        """The section, and the results folder, of the basis."""
        return "pensions" if self.basis == "paper" else "today"

    @property
    def contract_files(self) -> list[str]:
        """Those of the user's own contracts."""
        return sorted({plan.file for plan in self.plans.values() if plan.file})

    @property
    def side_count(self) -> int:
        """The number of scenarios in the runs beside the main one."""
        return min(self.scenarios, self.side_scenarios)

    def of_contracts(self, first_year: int) -> Self:
        """One plan of each kind, named after it, for every fifth cohort up to the age of 90.

        It is the first plan of that kind, or else one at the same cost. The blend is an account.
        """
        plans = list(self.plans.values())
        like = next((p for p in plans if p.kind in ("defined_benefit", "solidarity")), plans[0])
        cost = {"contribution": like.contribution, "assumed_return": like.assumed_return}
        chosen = {"personal_account": Plan(funded=1, fee=like.fee, **cost)}
        for kind in ("notional", "defined_benefit", "solidarity"):
            fee = {"fee": like.fee} if "fee" in KIND_KEYS[kind] else {}
            default = Plan.model_validate({"kind": kind, **cost, **fee})
            chosen[kind] = next((plan for plan in plans if plan.kind == kind), default)
        cohorts = tuple(b for b in range(first_year - 90, first_year + 1) if b % 5 == 0)
        return self.model_copy(update={"plans": chosen, "cohorts": cohorts})

    def cohorts_from(self, first_year: int) -> list[int]:
        """The years of birth in order, refused if a life does not fit the scenarios."""
        oldest, entering = first_year - OLDEST_MEMBER, first_year - self.entry_age
        youngest = first_year + LONGEST_HORIZON - 1 - LONGEST_LIFE
        cohorts = sorted(self.cohorts or range(entering, entering + 31, 10))
        if len(set(cohorts)) < len(cohorts):
            raise InputError("schemes.cohorts lists a year twice.")
        if cohorts[0] < oldest:
            raise InputError(
                f"schemes.cohorts: those born in {cohorts[0]} are over {OLDEST_MEMBER} when the "
                f"scenarios start in {first_year}. The oldest cohort is {oldest}."
            )
        if cohorts[-1] > youngest:
            raise InputError(
                f"schemes.cohorts: those born in {cohorts[-1]} outlive the longest scenarios, of "
                f"{LONGEST_HORIZON} years. The youngest cohort is {youngest}."
            )
        return cohorts
