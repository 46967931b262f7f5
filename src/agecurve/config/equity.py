"""Settings of the equity study. The defaults are those of Geanakoplos, Magill and Quinzii."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from agecurve.config.economies import Positive, Shocks
from agecurve.config.section import Section


def _distinct(items: list) -> list:
    if len(set(items)) < len(items):
        raise ValueError("must not list a value twice")
    return items


def _divides_a_stage(years: int) -> int:
    if years < 1 or 20 % years:
        raise ValueError("must divide 20 years: 1, 2, 4, 5, 10 or 20")
    return years


def _long_enough(years: tuple[int, int]) -> tuple[int, int]:
    if years[1] - years[0] < 9:
        raise ValueError("must be a first and a last year that span ten years or more")
    return years


Curvature = Annotated[float, Field(ge=0.2, le=20)]
Share = Annotated[float, Field(ge=0, le=1)]
Years = Annotated[tuple[int, int], AfterValidator(_long_enough)]
Distinct = AfterValidator(_distinct)


class Certain(Section):
    """The three-period economy of section 2, on which all economies without shocks build."""

    large: Positive = Field(79, description="N, the large cohort, in millions.")
    small: Positive = Field(52, description="n, the small cohort, in millions.")
    wages: tuple[Positive, Positive] = Field(
        (2, 3), description="Wages of a young and of a middle-aged agent."
    )
    dividend_share: float = Field(0.19, gt=0, le=2, description="D over mean total wages.")
    round_dividend: bool = Field(
        True, description="Round the three-period D to a whole number, as the paper does."
    )
    risk_aversion: Curvature = Field(4, description="α; 1 is log utility.")
    discount: float = Field(0.5, gt=0, le=2, description="δ, over 20 years.")

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.small > self.large:
            raise ValueError(f"small ({self.small:g}) must not exceed large ({self.large:g})")
        return self


class Comparison(Section):
    """What Table 1 varies."""

    other_small: Positive = Field(69, description="The second size of the small cohort.")
    risk_aversions: Annotated[list[Curvature], Distinct] = Field(
        [2, 4, 6], min_length=1, description="One row for each α."
    )


class Family(Section):
    """Children, bequests and social security (Table 2)."""

    bequest_share: float = Field(
        0.3, ge=0, lt=1, description="β, the share of a retired agent's outlay that is bequeathed."
    )
    child_weight: float = Field(
        0.6, ge=0, le=2, description="η, what a child consumes beside an adult."
    )
    pension: float = Field(0.5, ge=0, description="θ, the transfer to each retired agent.")
    patient_discount: float = Field(
        0.82, gt=0, le=2, description="δ of the text's more patient economy."
    )


class Production(Section):
    """The firm of Table 3."""

    productivity: Positive = Field(4, description="A. The paper prints 0.4; its table needs 4.")
    capital_share: float = Field(0.2, gt=0, lt=1, description="a, the exponent on capital.")
    depreciation: Share = Field(0.2, description="β, over 20 years.")
    adjustment_costs: Annotated[list[Annotated[float, Field(ge=0, le=100)]], Distinct] = Field(
        [0, 0.01, 0.1], min_length=1, max_length=5, description="One economy for each γ."
    )


class ShortPeriods(Section):
    """The many-period economy of Figures 3 and 4."""

    years: Annotated[int, AfterValidator(_divides_a_stage)] = Field(
        4, description="Length of a period: 1, 2, 4, 5, 10 or 20. Economic life lasts 60 years."
    )
    first_birth_year: int = Field(
        1925, description="The cycle has the shape of the 40 years of births from this one."
    )
    cohorts: list[Positive] | None = Field(
        None,
        min_length=2,
        max_length=200,
        description="Your own cycle of entering cohorts, of any length, in place of births.",
    )


class Immigration(Section):
    """Appendix A."""

    arrivals: Annotated[list[Annotated[float, Field(ge=0)]], Field(min_length=4, max_length=4)] = (
        Field([2.4, 4.5, 8.8, 16.8], description="Millions in each 20 years from 1925 to 2004.")
    )
    age_shares: tuple[Share, Share, Share] = Field(
        (0.25, 0.5, 0.2), description="Shares of them aged 0 to 19, 20 to 39 and 40 to 59."
    )

    @model_validator(mode="after")
    def _at_most_all(self) -> Self:
        if sum(self.age_shares) > 1 + 1e-9:
            raise ValueError("age_shares must not add up to more than 1")
        return self


class Lags(Section):
    """The inference of Tables 7 to 9."""

    newey_west: int | None = Field(
        None, ge=0, le=30, description="Lags of the standard errors; else floor(4 (T/100)^(2/9))."
    )
    adf: int = Field(1, ge=0, le=10, description="Lagged differences in the unit-root test.")


class Evidence(Section):
    """The US data (Figures 5 to 10, Tables 7 and 8)."""

    samples: list[Years] = Field(
        [(1910, 2002), (1945, 2002), (1965, 2002)],
        min_length=1,
        description="First and last year of each regression. The figures span them all.",
    )
    return_lag: int = Field(
        1,
        ge=0,
        le=5,
        description="Years by which Table 8's stock return follows the change in MY.",
    )
    premium_years: int = Field(20, ge=2, le=40, description="How far ahead the premium looks.")

    @model_validator(mode="after")
    def _distinct_starts(self) -> Self:
        if len({first for first, _ in self.samples}) < len(self.samples):
            raise ValueError("samples must start in different years, which name their results")
        return self


class International(Section):
    """Table 9 and Figure 11."""

    countries: Annotated[list[str], Distinct] = Field(
        ["DEU", "FRA", "GBR", "JPN"],
        min_length=1,
        description="ISO 3166 alpha-3 codes. Figure 11 shows the last.",
    )
    sample: Years = Field((1950, 2001), description="First and last year of Table 9.")
    late_sample: Years = Field((1980, 2001), description="The text's shorter sample.")


class Equity(Shocks):
    """The equity study: Geanakoplos, Magill and Quinzii (2004)."""

    certain: Certain = Field(
        Certain(), description="The three-period economy on which all those without shocks build."
    )
    comparison: Comparison = Field(Comparison(), description="What Table 1 varies.")
    family: Family = Field(Family(), description="Children, bequests and social security: Table 2.")
    production: Production = Field(Production(), description="The firm of Table 3.")
    short_periods: ShortPeriods = Field(
        ShortPeriods(), description="The many-period economy: Figures 3 and 4."
    )
    immigration: Immigration = Field(Immigration(), description="Appendix A.")
    evidence: Evidence = Field(
        Evidence(), description="The US data: Figures 5 to 10, Tables 7 and 8."
    )
    international: International = Field(International(), description="Table 9 and Figure 11.")
    lags: Lags = Field(Lags(), description="The inference of Tables 7 to 9.")
