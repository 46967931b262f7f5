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
        1e6, ge=0, description="People that a country needs in the first year of world_ages."
    )
    degree: int | None = Field(
        None, ge=1, le=12, description="Of the polynomial in time. Null gives it κ terms."
    )
    persistence: float = Field(
        1.0, ge=0, le=1, description="Yearly autocorrelation of the unrelated series; 1 is a walk."
    )
    draws: int = Field(10_000, ge=100, le=100_000, description="Draws of the unrelated series.")


class Record(Section):
    first_origin: Year = Field(1980, description="The first year from which forecasts are scored.")
    late_origin: Year = Field(2000, description="The first year of a second, later score.")
    horizon: int = Field(10, ge=1, le=30, description="Years ahead at which the tables score.")
    half_life: float = Field(
        10, gt=0, le=100, description="Years in which the benchmark goes halfway to the mean."
    )
    share_ages: tuple[Age, Age] = Field(
        (40, 64), description="First and last age of the share whose slope is pooled."
    )
    level: float = Field(0.9, ge=0.5, le=0.99, description="Of the bands from past errors.")


class Abroad(Section):
    years: tuple[Year, Year] = Field(
        (1960, 2020), description=f"First and last year; at least {MIN_YEARS} in all."
    )
    countries: Annotated[list[Code], Field(min_length=3)] | None = Field(
        None, description="The panel, as ISO 3166 alpha-3 codes. Null takes all of country_rates."
    )
    kappa: Kappa = Field(5, description="Terms of the impact function in the yearly regressions.")
    inflation_years: int = Field(
        10, ge=1, le=20, description="A real rate is less mean inflation over these past years."
    )
    permutations: int = Field(
        10_000, ge=100, le=100_000, description="Times that the panel's ages are dealt anew."
    )
    placebos: Placebos = Field(Placebos(), description="What stands in for the US ages or rate.")
    record: Record = Field(Record(), description="The real-time record, which the outlook shares.")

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
