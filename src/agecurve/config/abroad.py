"""Settings of the tests of demography: placebos, the panel of countries and the record."""

from typing import Annotated, Self

from pydantic import Field, StringConstraints, model_validator

from agecurve.common.samples import MIN_YEARS
from agecurve.config.section import Section
from agecurve.config.yields import Kappa

Year = Annotated[int, Field(ge=1950, le=2100)]
Age = Annotated[int, Field(ge=0, le=84)]
Code = Annotated[str, StringConstraints(pattern=r"^[A-Z]{3}$")]


class Placebos(Section):
    min_population: float = Field(
        1e6,
        ge=0,
        description="A country's ages serve as a placebo if it has this many people in the first "
        "year of world_ages.",
    )
    degree: int | None = Field(
        None,
        ge=1,
        le=12,
        description="Degree of the placebo that is a polynomial in time. Null gives it as many "
        "terms as the ages have, κ.",
    )
    persistence: float = Field(
        1.0,
        ge=0,
        le=1,
        description="Yearly autocorrelation of the simulated placebo series; 1 makes them random "
        "walks.",
    )
    draws: int = Field(
        10_000,
        ge=100,
        le=100_000,
        description="Number of placebo regressions with simulated series.",
    )


class Record(Section):
    first_origin: Year = Field(
        1980, description="The first year in which a forecast that is scored is made."
    )
    late_origin: Year = Field(
        2000, description="The same for a second score, of the later forecasts alone."
    )
    horizon: int = Field(
        10, ge=1, le=30, description="How many years ahead the forecasts in the tables look."
    )
    half_life: float = Field(
        10,
        gt=0,
        le=100,
        description="Years in which the mean-reverting forecast goes halfway back to the rate's "
        "past mean.",
    )
    share_ages: tuple[Age, Age] = Field(
        (40, 64),
        description="First and last age of the group whose share of the population drives one "
        "forecast, with one slope for all countries.",
    )
    level: float = Field(
        0.9,
        ge=0.5,
        le=0.99,
        description="Share of outcomes that a band made from past forecast errors should hold.",
    )


class Abroad(Section):
    years: tuple[Year, Year] = Field(
        (1960, 2020),
        description=f"First and last year of the yearly rates; at least {MIN_YEARS} in all.",
    )
    countries: Annotated[list[Code], Field(min_length=3)] | None = Field(
        None,
        description="The countries of the panel, as ISO codes such as DEU. Null takes all that "
        "country_rates has.",
    )
    kappa: Kappa = Field(
        5,
        description="κ, the number of terms in the function that gives each age's effect on a "
        "yearly rate.",
    )
    inflation_years: int = Field(
        10,
        ge=1,
        le=20,
        description="A real rate is the nominal rate less mean inflation over this many past "
        "years.",
    )
    permutations: int = Field(
        10_000,
        ge=100,
        le=100_000,
        description="Number of shuffles in the panel's permutation test. Each gives every country "
        "the whole age history of one drawn at random.",
    )
    placebos: Placebos = Field(
        Placebos(),
        description="The placebo regressions, in which something unrelated replaces the US ages "
        "or the US rate.",
    )
    record: Record = Field(
        Record(),
        description="How past forecasts are made and scored. The outlook takes its bands from "
        "their errors.",
    )

    @model_validator(mode="after")
    def _possible(self) -> Self:
        (first, last), record = self.years, self.record
        if last - first + 1 < MIN_YEARS:
            raise ValueError(f"years must span {MIN_YEARS} or more (got {first} to {last})")
        if self.countries and len(set(self.countries)) < len(self.countries):
            raise ValueError("countries names a country twice")
        if record.share_ages[0] > record.share_ages[1]:
            raise ValueError(f"record.share_ages ends before it starts (got {record.share_ages})")
        if record.first_origin < first + MIN_YEARS - 1:
            raise ValueError(
                f"record.first_origin must be {first + MIN_YEARS - 1} or later, since a forecast "
                f"needs {MIN_YEARS} years from {first} (got {record.first_origin})"
            )
        if not record.first_origin <= record.late_origin <= last - record.horizon:
            raise ValueError(
                f"record.late_origin must lie from record.first_origin ({record.first_origin}) to "
                f"{last - record.horizon}, which is record.horizon before the end of years "
                f"(got {record.late_origin})"
            )
        return self
