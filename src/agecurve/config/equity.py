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

    large: Positive = Field(79, description="N, the size of the large cohort, in millions.")
    small: Positive = Field(52, description="n, the size of the small cohort, in millions.")
    wages: tuple[Positive, Positive] = Field(
        (2, 3), description="Wages of one young and of one middle-aged person, in goods a period."
    )
    dividend_share: float = Field(
        0.19,
        gt=0,
        le=2,
        description="The dividend D as a share of total wages, averaged over the cycle.",
    )
    round_dividend: bool = Field(
        True,
        description="Whether to round the dividend of the three-period economy to a whole number, "
        "as the paper does.",
    )
    risk_aversion: Curvature = Field(4, description="α, relative risk aversion; 1 is log utility.")
    discount: float = Field(
        0.5, gt=0, le=2, description="δ, the discount factor over one period of 20 years."
    )

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.small > self.large:
            raise ValueError(f"small ({self.small:g}) must not exceed large ({self.large:g})")
        return self


class Comparison(Section):
    """What Table 1 varies."""

    other_small: Positive = Field(
        69,
        description="A second size of the small cohort, in millions, which Table 1 sets beside "
        "the first.",
    )
    risk_aversions: Annotated[list[Curvature], Distinct] = Field(
        [2, 4, 6],
        min_length=1,
        description="Table 1 has one row for each of these values of risk aversion.",
    )


class Family(Section):
    """Children, bequests and social security (Table 2)."""

    bequest_share: float = Field(
        0.3,
        ge=0,
        lt=1,
        description="β, the share of a retired person's wealth that is left as a bequest.",
    )
    child_weight: float = Field(
        0.6, ge=0, le=2, description="η, a child's consumption as a share of an adult's."
    )
    pension: float = Field(
        0.5,
        ge=0,
        description="θ, the pension of each retired person, in the unit of wages. A tax on wages "
        "pays for it.",
    )
    patient_discount: float = Field(
        0.82,
        gt=0,
        le=2,
        description="The discount factor of one more economy, with more patient people, that the "
        "text discusses.",
    )


class Production(Section):
    """The firm of Table 3."""

    productivity: Positive = Field(
        4,
        description="A, in output A K^a L^(1-a). The paper prints 0.4; we chose 4 because it "
        "matches Table 3.",
    )
    capital_share: float = Field(
        0.2, gt=0, lt=1, description="a, the exponent on capital, and so capital's share of output."
    )
    depreciation: Share = Field(
        0.2, description="β, the share of capital that wears out in 20 years."
    )
    adjustment_costs: Annotated[list[Annotated[float, Field(ge=0, le=100)]], Distinct] = Field(
        [0, 0.01, 0.1],
        min_length=1,
        max_length=5,
        description="Table 3 has one economy for each of these values of γ. Changing capital by "
        "ΔK costs γ ΔK².",
    )


class ShortPeriods(Section):
    """The many-period economy of Figures 3 and 4."""

    years: Annotated[int, AfterValidator(_divides_a_stage)] = Field(
        4,
        description="Length of a period in years: 1, 2, 4, 5, 10 or 20. Economic life lasts 60 "
        "years, from age 20.",
    )
    first_birth_year: int = Field(
        1925,
        description="The cycle of cohort sizes takes its shape from US births in the 40 years "
        "that start with this one.",
    )
    cohorts: list[Positive] | None = Field(
        None,
        min_length=2,
        max_length=200,
        description="Your own sizes of the cohorts that start work, one a period, which then "
        "repeat for ever. Null takes the cycle from births.",
    )


class Immigration(Section):
    """Appendix A."""

    arrivals: Annotated[list[Annotated[float, Field(ge=0)]], Field(min_length=4, max_length=4)] = (
        Field(
            [2.4, 4.5, 8.8, 16.8],
            description="Immigrants to the US in each 20 years from 1925 to 2004, in millions.",
        )
    )
    age_shares: tuple[Share, Share, Share] = Field(
        (0.25, 0.5, 0.2),
        description="The shares of immigrants who are aged 0 to 19, 20 to 39 and 40 to 59.",
    )

    @model_validator(mode="after")
    def _at_most_all(self) -> Self:
        if sum(self.age_shares) > 1 + 1e-9:
            raise ValueError("age_shares must not add up to more than 1")
        return self


class Lags(Section):
    """The inference of Tables 7 to 9."""

    newey_west: int | None = Field(
        None,
        ge=0,
        le=30,
        description="Lags of the Newey-West standard errors. Null takes floor(4 (T/100)^(2/9)) "
        "for a sample of T years.",
    )
    adf: int = Field(
        1,
        ge=0,
        le=10,
        description="Number of lagged differences in the Dickey-Fuller test of a unit root in the "
        "residuals.",
    )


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
        description="Years by which Table 8's stock return follows the change in the middle-young "
        "ratio. The paper does not say; we chose 1 because it matches its slopes.",
    )
    premium_years: int = Field(
        20,
        ge=2,
        le=40,
        description="The equity premium of a year is the mean over this many years ahead.",
    )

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
        description="The countries of Table 9, as ISO codes such as DEU. Figure 11 shows the last.",
    )
    sample: Years = Field((1950, 2001), description="First and last year of Table 9.")
    late_sample: Years = Field(
        (1980, 2001),
        description="First and last year of the shorter sample that the text discusses.",
    )


class Equity(Shocks):
    """The equity study: Geanakoplos, Magill and Quinzii (2004)."""

    certain: Certain = Field(
        Certain(), description="The three-period economy on which all those without shocks build."
    )
    comparison: Comparison = Field(
        Comparison(), description="The other cohort size and risk aversions that Table 1 compares."
    )
    family: Family = Field(Family(), description="Children, bequests and social security: Table 2.")
    production: Production = Field(
        Production(), description="The firm that replaces the fixed dividend in Table 3."
    )
    short_periods: ShortPeriods = Field(
        ShortPeriods(),
        description="The economy with periods shorter than 20 years: Figures 3 and 4.",
    )
    immigration: Immigration = Field(
        Immigration(), description="Cohort sizes corrected for immigration: Appendix A."
    )
    evidence: Evidence = Field(
        Evidence(), description="The US data: Figures 5 to 10, Tables 7 and 8."
    )
    international: International = Field(
        International(),
        description="Stock prices and ages in other countries: Table 9 and Figure 11.",
    )
    lags: Lags = Field(
        Lags(), description="The lags of the standard errors and unit-root tests of Tables 7 to 9."
    )
