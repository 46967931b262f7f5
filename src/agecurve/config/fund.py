"""The settings of a pension fund, and of the stresses."""

from typing import Annotated, Any, ClassVar, Self

from pydantic import BeforeValidator, Field, field_validator, model_serializer, model_validator

from agecurve.config.schemes import FRACTION, Indexation, Share, named_entries
from agecurve.config.section import Section

DEFAULT_FUNDING_RATIO = 1.2


class FundSettings(Section):
    """A closed fund. Its members are `inputs.members`, or else a stylised fund's."""

    NO_UNIT: ClassVar[str] = (
        "fund.assets needs your own members, since a stylised fund has no currency; give "
        "inputs.members, or set fund.funding_ratio"
    )

    funding_ratio: Annotated[float, Field(gt=0), FRACTION] | None = Field(
        None,
        description="Assets over the liability at the start, as a fraction. null is "
        f"{DEFAULT_FUNDING_RATIO}, unless assets are given.",
    )
    assets: Annotated[float, Field(gt=0)] | None = Field(
        None, description="At the start, in the unit of the members' pensions."
    )
    pension_age: int = Field(65, ge=50, le=85, description="Age of the first payment.")
    equity: Share = Field(0.4, description="Share of the assets in stocks.")
    hedge: Share = Field(0.6, description="Share of the liability's rate risk that is hedged.")
    indexation: Indexation | None = Field(
        (1.1, 1.3),
        description="The funding ratios at which indexation with prices starts, and is full. "
        "null is never, and [0, 0] is always.",
    )
    horizon: int = Field(15, ge=1, le=100, description="Years for which the fund is followed.")
    scenarios: int = Field(5000, ge=10, le=50_000, description="Number of scenarios.")

    @field_validator("indexation", mode="before")
    @classmethod
    def _never(cls, ratios: Any) -> Any:
        return None if str(ratios).lower() in ("false", "none") else ratios

    @model_validator(mode="after")
    def _one_start(self) -> Self:
        if self.assets is not None and self.funding_ratio is not None:
            raise ValueError("funding_ratio and assets say the same thing; give one of them")
        return self

    @property
    def terms(self) -> dict[str, Any]:
        """The fund's rules, with the default funding ratio filled in."""
        ratio = self.funding_ratio or (None if self.assets else DEFAULT_FUNDING_RATIO)
        return self.model_dump(exclude={"scenarios"}) | {"funding_ratio": ratio}


class StressSettings(Section):
    """One stress. It strikes during the first year, and its parts may be combined."""

    stocks: Annotated[float, Field(gt=-1, le=1)] | None = Field(
        None, description="The first year's return on stocks, as a fraction: -0.3 is a fall of 30%."
    )
    rates: float = Field(
        0,
        ge=-0.05,
        le=0.05,
        description="A lasting move of the whole curve, as a fraction: -0.01 is one point down.",
    )
    life_expectancy: float = Field(
        0, ge=-10, le=10, description="Years added at 65, by one factor on all death rates."
    )
    migration: float = Field(1, ge=0, le=3, description="Factor on net migration.")
    fertility: float = Field(1, ge=0.5, le=2, description="Factor on fertility rates.")
    ages: float = Field(
        0,
        ge=-3,
        le=3,
        description="Each year's log return on stocks gains this times the change in the log ratio "
        "of those aged 40 to 49 to those aged 20 to 29. 1 is the equity paper's theory.",
    )

    @model_serializer(mode="wrap")
    def _what_it_changes(self, dump: Any) -> Any:
        defaults = {name: field.default for name, field in StressSettings.model_fields.items()}
        return {key: value for key, value in dump(self).items() if value != defaults[key]}


def _named_stresses(stresses: Any) -> Any:
    if isinstance(stresses, dict) and "baseline" in stresses:
        raise ValueError("baseline is the name of the scenarios without stress; choose another")
    return named_entries(stresses, "stress", 0)


Stresses = Annotated[dict[str, StressSettings], BeforeValidator(_named_stresses)]
DEFAULT_STRESSES = {
    "stock_crash": StressSettings(stocks=-0.3),
    "lower_rates": StressSettings(rates=-0.01),
    "longer_lives": StressSettings(life_expectancy=2),
    "half_the_migration": StressSettings(migration=0.5),
    "fewer_births": StressSettings(fertility=0.8),
    "ages_move_prices": StressSettings(ages=1),
}
