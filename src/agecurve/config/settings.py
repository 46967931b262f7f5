"""The top level of the settings. Each target adds one section."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from agecurve.common.countries import USA, WITH_CURVES
from agecurve.common.samples import PAPER_TIMING, Timing
from agecurve.config.abroad import Abroad
from agecurve.config.equity import Equity
from agecurve.config.forecasts import Forecasts
from agecurve.config.fund import DEFAULT_STRESSES, FundSettings, Stresses
from agecurve.config.inputs import OwnInput
from agecurve.config.outlook import Outlook
from agecurve.config.pensions import Pensions
from agecurve.config.schemes import Schemes
from agecurve.config.section import Section
from agecurve.config.today import Today
from agecurve.config.yields import Yields
from agecurve.data.catalog import US_TABLES, country_table, table

PLACES = {"results", "mirror", "cache"}  # folders, which cannot change a result


class Settings(Section):
    """Everything that a run can be told."""

    format_version: Literal[1] = Field(1, description="Version of this file's format.")
    data: Literal["packaged", "archive"] = Field(
        "packaged",
        description="Edition of the data: packaged needs only a package index; "
        "archive adds files that are closer to the papers' own.",
    )
    mirror: str | None = Field(
        None, description="Folder with local copies of the sources; else AGECURVE_MIRROR."
    )
    cache: str | None = Field(
        None,
        description="Folder in which checked sources are kept; else AGECURVE_CACHE, "
        "else the user's cache folder.",
    )
    results: str = Field(
        "results",
        min_length=1,
        description="Output folder. Give each variant of a study its own.",
    )
    seed: int = Field(0, ge=0, description="Every random stream derives from this number.")
    inputs: dict[str, OwnInput] = Field(
        {}, description="Your own files, by tidy table, such as {us_yields: mine.csv}."
    )
    yields: Yields = Field(Yields(), description="Cai, Chen and Niu (2021): the yield curve.")
    forecasts: Forecasts = Field(Forecasts(), description="The forecast race of that paper.")
    equity: Equity = Field(Equity(), description="The equity study (Geanakoplos et al. 2004).")
    pensions: Pensions = Field(Pensions(), description="The pensions study (Muns 2015).")
    today: Today = Field(
        Today(), description="Scenarios from 2024: the keys of `pensions`, with other defaults."
    )
    schemes: Schemes = Field(Schemes(), description="Pension schemes, compared by cohort.")
    fund: FundSettings = Field(FundSettings(), description="A pension fund in today's scenarios.")
    stresses: Stresses = Field(
        DEFAULT_STRESSES,
        description="Stresses by name, such as {mine: {stocks: -0.2, rates: -0.005}}. Yours join "
        "these; false in place of a stress's keys leaves it out.",
    )
    outlook: Outlook = Field(Outlook(), description="The projections of rates and stock prices.")
    abroad: Abroad = Field(Abroad(), description="Placebos, the panel of countries and its record.")

    @property
    def places(self) -> dict[str, str | None]:
        return self.model_dump(include=PLACES)

    def without_places(self) -> dict[str, Any]:
        return self.model_dump(mode="json", exclude=PLACES)

    def changed(self) -> list[str]:
        """The settings that leave the papers' set-up, and the tables that the user replaced."""
        neutral, default = {"data", "seed", "inputs", *PLACES}, Settings()
        ours, defaults = (s.model_dump(exclude=neutral) for s in (self, default))
        if self.yields_timing == default.yields_timing:  # named, or left to the default
            ours["yields"]["timing"] = None
        if self.yields.sample is None:  # it follows from the country's data
            ours["yields"]["sample"] = default.yields.sample
        return [*differences(ours, defaults), *(f"inputs.{name}" for name in self.inputs)]

    @property
    def yields_timing(self) -> Timing:
        """`yields.timing`, whose default depends on whose yields they are."""
        if self.country_table("yields") in self.inputs:
            return self.yields.timing or "first_month"
        return self.yields.timing or (PAPER_TIMING if self.yields.country == USA else "last_month")

    def country_table(self, role: str) -> str:
        """The table that holds the `yields`, `ages`, `cpi` or `activity` of `yields.country`."""
        return country_table(self.yields.country, role, self.data, self.inputs)

    def of_country(self, country: str) -> "Settings":
        """These settings for another country, without what was said of this one's data."""
        if country == self.yields.country:
            return self
        yields = self.yields.model_dump(exclude={"sample", "maturities"}) | {"country": country}
        return self.model_copy(
            update={
                "yields": Yields(**yields),
                "forecasts": self.forecasts.model_copy(update={"first_origin": None}),
                "inputs": {name: own for name, own in self.inputs.items() if name not in US_TABLES},
            }
        )

    @model_validator(mode="after")
    def _has_the_countrys_yields(self) -> Self:
        country = self.yields.country
        for role in [role for role in US_TABLES if country == USA and role in self.inputs]:
            if US_TABLES[role] in self.inputs:
                raise ValueError(f"for USA, inputs.{role} is inputs.{US_TABLES[role]}; give one")
            self.inputs[US_TABLES[role]] = self.inputs.pop(role)
        if self.country_table("yields") == "yields" and "yields" not in self.inputs:
            archive = "data=archive, or " * (country in WITH_CURVES)
            raise ValueError(f"yields.country={country} needs {archive}your own inputs.yields")
        return self

    @model_validator(mode="after")
    def _assets_have_a_unit(self) -> Self:
        if self.fund.assets is not None and "members" not in self.inputs:
            raise ValueError(self.fund.NO_UNIT)
        return self

    def scenario_set(self, name: str) -> Pensions:
        """The section of the target `pensions` or `today`."""
        return {section.name: section for section in (self.pensions, self.today)}[name]

    @field_validator("results")
    @classmethod
    def _usable_folder(cls, folder: str) -> str:
        if set(folder) & set("{}<>"):
            raise ValueError("must not hold { } < or >, which Snakemake reads as placeholders")
        if Path(folder).resolve().is_relative_to(Path("results/reference").resolve()):
            raise ValueError("results/reference holds the committed references; choose another")
        return os.path.normpath(Path(folder).expanduser())

    @field_validator("inputs")
    @classmethod
    def _known_tables(cls, inputs: dict[str, OwnInput]) -> dict[str, OwnInput]:
        for name in inputs:
            table(name)
        return inputs


def differences(ours: Mapping[str, Any], theirs: Mapping[str, Any]) -> Iterator[str]:
    """The dotted keys whose values differ."""
    for key in {**theirs, **ours}:
        value, other = ours.get(key), theirs.get(key)
        if isinstance(value, dict) and isinstance(other, dict):
            yield from (f"{key}.{inner}" for inner in differences(value, other))
        elif value != other:
            yield str(key)
