"""The top level of the settings. Each study adds one section."""

import os
from pathlib import Path
from typing import Literal

from pydantic import Field, field_validator

from agecurve.common.samples import PAPER_TIMING, Timing
from agecurve.config.abroad import Abroad
from agecurve.config.equity import Equity
from agecurve.config.forecasts import Forecasts
from agecurve.config.inputs import OwnInput
from agecurve.config.outlook import Outlook
from agecurve.config.pensions import Pensions
from agecurve.config.section import Section
from agecurve.config.yields import Yields
from agecurve.data.catalog import table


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
    outlook: Outlook = Field(Outlook(), description="The projections of rates and stock prices.")
    abroad: Abroad = Field(Abroad(), description="Placebos, the panel of countries and its record.")

    @property
    def yields_timing(self) -> Timing:
        """`yields.timing`, whose default depends on whose yields they are."""
        return self.yields.timing or ("first_month" if "us_yields" in self.inputs else PAPER_TIMING)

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
