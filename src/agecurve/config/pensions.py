"""The settings of the pensions study (Muns 2015)."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from agecurve.common.maturities import in_years
from agecurve.common.samples import MIN_YEARS
from agecurve.config.pensions_market import Market, Targets
from agecurve.config.section import Section

MOST_CHUNKS = 1000
PAPERS_FERTILITY = 1.8
LONGEST_LEAD_IN = 50  # years from the end of a sample to the start


def ordered(span: tuple[int, int]) -> tuple[int, int]:
    if span[0] > span[1]:
        raise ValueError(f"should read [first, last], but {span[0]} is after {span[1]}")
    return span


def long_enough(span: tuple[int, int]) -> tuple[int, int]:
    if (count := span[1] - span[0] + 1) < MIN_YEARS:
        raise ValueError(f"{span[0]} to {span[1]} is {count} years; a fit needs {MIN_YEARS}")
    return span


def _distinct(items: tuple[object, ...]) -> tuple[object, ...]:
    if twice := [item for item in items if items.count(item) > 1]:
        raise ValueError(f"{twice[0]} is listed twice")
    return items


Year = Annotated[int, Field(ge=1750, le=2200)]
Age = Annotated[int, Field(ge=0, le=110)]
Lag = Annotated[int, Field(ge=0, le=10)]
Factor = Annotated[float, Field(ge=-10, le=10)]
Sample = Annotated[tuple[Year, Year], AfterValidator(ordered), AfterValidator(long_enough)]
Ages = Annotated[tuple[Age, Age], AfterValidator(ordered)]
Lags = Annotated[tuple[Lag, Lag], AfterValidator(ordered)]
Country = Annotated[str, Field(pattern="^[A-Z]{3}$")]
Countries = Annotated[tuple[Country, ...], Field(min_length=2), AfterValidator(_distinct)]
Maturities = Annotated[
    tuple[Annotated[float, Field(ge=0, le=200), BeforeValidator(in_years)], ...],
    Field(min_length=1, max_length=100),
    AfterValidator(_distinct),
]


class Mortality(Section):
    years: Sample = Field((1960, 2013), description="Sample.")
    countries: Countries = Field(
        ("AUT", "BEL", "CHE", "DEU", "DNK", "FIN", "FRA", "IRL", "ISL", "LUX", "NLD", "NOR", "SWE"),
        description="The group towards whose mortality the country converges.",
    )
    oldest_age: int = Field(99, ge=70, le=109, description="Last age of the estimation.")
    component: Literal["centred", "uncentred"] = Field(
        "centred",
        description="The country's loadings are the first principal component of its deviations, "
        "as in the paper, or their first singular vector.",
    )
    closure_ages: Ages = Field(
        (80, 95), description="Ages of the Kannisto regression, which gives the rates above them."
    )
    amplification: float = Field(
        0.04, ge=0, le=0.1, description="σ0 in equation (8); 0 keeps the volatility constant."
    )
    by_sex: bool = Field(
        False,
        description="Whether women and men each have their own mortality and population, with "
        "correlated shocks. Both then come from the latest vintage.",
    )
    jump_off: Literal["fitted", "observed"] = Field(
        "fitted",
        description="Start from the fitted death rates, as in the paper, or from the last "
        "observed before the start, smoothed over ages.",
    )
    excess_fade: float = Field(
        0.0,
        ge=0,
        le=1,
        description="The share that goes each year of the excess mortality that has arisen since "
        "the sample. Above 0, a fitted start has that excess too.",
    )
    residuals: Literal["independent", "persistent"] = Field(
        "independent",
        description="Whether the residuals of equation (2) are drawn anew each year, as in the "
        "paper, or change from year to year as much as they did in the sample.",
    )

    @model_validator(mode="after")
    def _closure_within_sample(self) -> Self:
        first, last = self.closure_ages
        if last - first < 2 or not 65 <= last <= self.oldest_age:
            raise ValueError(
                f"closure_ages must span 3 ages or more and end between 65 and {self.oldest_age}"
            )
        return self


class Fertility(Section):
    years: Sample = Field((1960, 2014), description="Sample.")
    long_run_rate: float = Field(
        PAPERS_FERTILITY, ge=0.5, le=5, description="Long-run births per woman."
    )
    likelihood: Literal["conditional", "exact"] = Field(
        "conditional",
        description="Of the ARMA(1,1). The exact one takes the first year as a stationary draw, "
        "which makes fertility more persistent and its bands much wider.",
    )
    female_share: float = Field(
        0.5, ge=0.3, le=0.7, description="Share of women at childbearing ages, unless by sex."
    )

    @property
    def papers_rate(self) -> float:
        """The long-run rate of the paper's process."""
        return self.long_run_rate or PAPERS_FERTILITY


class Migration(Section):
    years: Sample = Field((1970, 2014), description="Sample.")
    long_run: float | None = Field(
        None,
        ge=-5e6,
        le=5e6,
        description="The level to which net migration reverts, in persons a year; null is the "
        "sample's mean.",
    )
    scale: float = Field(1.0, ge=0, le=10, description="Multiplies all simulated net migration.")


class Productivity(Section):
    years: Sample = Field((1971, 2014), description="Sample of growth rates.")
    countries: Countries = Field(
        ("BEL", "CAN", "CHE", "DEU", "DNK", "ESP", "FRA", "GBR", "ITA", "JPN", "NLD", "SWE", "USA"),
        description="The countries whose mean growth is the common factor.",
    )
    long_run_growth: float = Field(1.4, ge=-5, le=10, description="In percent a year.")


class Wages(Section):
    years: Sample = Field((1986, 2014), description="Sample of equation (17).")
    own_lags: Lags = Field((0, 4), description="First and last lag of the country's productivity.")
    common_lags: Lags = Field((0, 1), description="First and last lag of the common factor.")
    long_run_growth: float = Field(
        0.5, ge=-5, le=10, description="Of real wages, in percent a year."
    )


class TermFactors(Section):
    years: Sample = Field((1973, 2014), description="Sample of the short and the long rate.")
    start: tuple[Factor, Factor] | None = Field(
        None,
        description="The two factors at the start of the simulation; [0, 0] is the long-run "
        "curve, and null the start curve or else the curve of the year before.",
    )


class Pensions(Section):
    """Joint scenarios of demography, wages and markets."""

    name: ClassVar[str] = "pensions"  # of the section and its target
    any_country: ClassVar[bool] = False  # whether a country without counts takes its exposures

    country: Country = Field(
        "NLD",
        description="ISO 3166 alpha-3 code. Another country needs its own `inputs.population`.",
    )
    start_year: Year | None = Field(
        None, description="The first simulated year; null is the year after the mortality sample."
    )
    vintage: Literal["paper", "latest"] = Field(
        "paper",
        description="Of the demographic tables: those nearest to the paper's, or the `_by_sex` "
        "and `recent_` ones.",
    )
    start_curve: bool = Field(
        False,
        description="Whether the market is fitted to the table `start_curve`: the Dutch "
        "central bank's curve of 31 December 2023, or `inputs.start_curve`.",
    )
    curve_fit: Literal["prices_of_risk", "shift"] = Field(
        "prices_of_risk",
        description="What absorbs the gap between the model's curve and the start curve: the "
        "premia of bonds, or a shift of the short rate, which moves the return on every asset.",
    )
    measure: Literal["real_world", "risk_neutral"] = Field(
        "real_world",
        description="Of the scenario set's market. Real-world scenarios say what may happen; "
        "risk-neutral ones give prices, as every asset is expected to earn the return on cash.",
    )
    scenarios: int = Field(5000, ge=10, le=200_000, description="Number of scenarios.")
    horizon: int = Field(100, ge=2, le=200, description="Years in a scenario.")
    chunk_size: int = Field(
        2500,
        ge=1,
        le=5000,
        description="Scenarios in one job. It changes no result; multiples of 500 are fastest.",
    )
    parameter_uncertainty: bool = Field(
        True, description="Whether each scenario draws its own parameters, as in Appendix A."
    )
    maturities: Maturities = Field(
        (1, 2, 5, 10, 20, 30),
        description="Of the scenario set's yield curve, in years or as 6m and 10y.",
    )
    real_yields: bool = Field(False, description="Whether the scenario set also holds real yields.")
    working_ages: Ages = Field(
        (21, 65), description="The dependency ratio is those above these ages over those in them."
    )
    population_by_age: bool = Field(
        False, description="Whether the scenario set also holds the population by single age."
    )
    death_rates_by_age: bool = Field(
        False, description="Whether the scenario set also holds the death rates by single age."
    )
    mortality: Mortality = Field(Mortality(), description="Li-Lee mortality, section 2.1.")
    fertility: Fertility = Field(Fertility(), description="Fertility, section 2.2.")
    migration: Migration = Field(Migration(), description="Net migration, section 2.3.")
    productivity: Productivity = Field(Productivity(), description="Productivity, section 3.")
    wages: Wages = Field(Wages(), description="Real wages, section 3.")
    market: Market = Field(Market(), description="The financial model, in fractions a year.")
    term_factors: TermFactors = Field(TermFactors(), description="History of its two factors.")

    @property
    def first_year(self) -> int:
        return self.start_year or self.mortality.years[1] + 1

    @property
    def calibrated(self) -> bool:
        """Whether fertility and migration follow the calibrated processes."""
        return False

    @property
    def follows_data(self) -> bool:
        """Whether the country's data decide the start, so that only the model knows it."""
        return False

    @property
    def cuts_mortality_sample(self) -> bool:
        """Whether that sample gives way to data that are shorter."""
        return False

    @property
    def default_maturities(self) -> tuple[float, ...]:
        """What a model keeps for `simulate_pensions`. Other `maturities` need no new model."""
        return type(self)().maturities

    @property
    def given_market(self) -> Market:
        """The market's parameters, unless they are estimated."""
        return self.market

    @property
    def market_targets(self) -> Targets | None:
        """The targets of a market that is estimated; None if it is given."""
        return None

    @property
    def portfolio_maturity(self) -> float:
        return self.market.bond_maturity

    @property
    def carries_growth(self) -> bool:
        return False

    @property
    def observed_until(self) -> int | None:
        """The last year whose death rates the start may use, if that is not the sample's last."""
        used = self.mortality.jump_off == "observed" or self.mortality.excess_fade > 0
        last = self.first_year - 1
        return last if used and last != self.mortality.years[1] else None

    @model_validator(mode="after")
    def _starts_within_reach(self) -> Self:
        for name, section in self:
            first, last = getattr(section, "years", (0, 0))
            last = last or self.first_year - 1
            if (
                isinstance(self.start_year, int)
                and first
                and not first + 1 < self.start_year <= last + LONGEST_LEAD_IN
            ):
                raise ValueError(
                    f"start_year is {self.start_year}, but with {name}.years [{first}, {last}] it "
                    f"must lie between {first + 2} and {last + LONGEST_LEAD_IN}"
                )
        return self

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.scenarios > MOST_CHUNKS * self.chunk_size:
            raise ValueError(f"scenarios / chunk_size must not exceed {MOST_CHUNKS:,} jobs")
        sexes = 1 + self.mortality.by_sex
        by_age = 121 * sexes * (self.population_by_age + self.death_rates_by_age)
        width = len(self.maturities) * (1 + self.real_yields) + by_age
        if min(self.chunk_size, self.scenarios) * self.horizon * (30 + width) > 150e6:
            raise ValueError("a chunk this wide would not fit in 2 GiB; lower chunk_size")
        return self
