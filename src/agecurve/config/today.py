"""The settings of `today`: those of the pensions study, with other defaults."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal

from pydantic import Field, model_validator

from agecurve.config.any_country import USUAL_START, Fertility, Migration
from agecurve.config.pensions import Country, Mortality, Pensions, Sample, Year
from agecurve.config.pensions_market import BondMaturity, Market, Targets

LAST_BACKTEST_START = 2022  # a later set has hardly a year to be held against


class Today(Pensions):
    """A scenario set that starts after the latest data: for the Netherlands, on 1 January 2024."""

    name: ClassVar[str] = "today"
    any_country: ClassVar[bool] = True
    departures: ClassVar[Mapping[str, Any]] = {
        "start_year": "latest",
        "vintage": "latest",
        "start_curve": True,
        "real_yields": True,
        "maturities": (1, 2, 5, 10, 20, 30, 50, 100),
        "mortality": {
            "years": (1970, 2019),  # before the pandemic
            "countries": tuple(code for code in Mortality().countries if code != "DEU"),
            "by_sex": True,
            "jump_off": "observed",
            "excess_fade": 0.25,
            "residuals": "persistent",
        },
        "productivity": {"years": (1971, 2019)},
        "wages": {"years": (1986, 2019)},
        "term_factors": {"years": (1973, 2020)},
    }

    country: Country = Field(
        "NLD",
        description="ISO 3166 alpha-3 code. Another country needs data=archive, and if that lacks "
        "it, your own `inputs.deaths_by_sex` and `inputs.exposures_by_sex`.",
    )
    start_year: Year | Literal["latest"] | None = Field(  # type: ignore[assignment]
        "latest",
        description="The first simulated year. `latest` is 2024 for the Netherlands, and elsewhere "
        "the year after the country's data; null is the year after the mortality sample.",
    )
    demography: Literal["calibrated", "paper"] = Field(
        "calibrated",
        description="The processes of fertility and migration: the calibrated ones, whose bands "
        "have held more often in the target `calibration`, or the paper's.",
    )
    fertility: Fertility = Field(Fertility(), description="Fertility.")
    migration: Migration = Field(Migration(), description="Net migration.")
    market: Market | None = Field(  # type: ignore[assignment]
        None,
        description="Parameters of your own, with the keys of `pensions.market` and Table 1 for "
        "those left out. If given, they are used as they are, whatever `market_model` says.",
    )
    market_model: Literal["estimated", "paper"] = Field(
        "estimated", description="The market's parameters: estimated from data, or Table 1."
    )
    market_sample: Sample = Field((1973, 2023), description="The years of that estimate.")
    targets: Targets = Field(
        Targets(),
        description="Long-run figures that the estimate has to meet, in fractions a year. "
        "One that is null is left to the data.",
    )
    bond_maturity: BondMaturity = Field(
        5.0, description="Constant maturity of the estimated market's bond portfolio, in years."
    )
    carry_recent_growth: bool = Field(
        True,
        description="Whether the last observed Dutch inflation and wage growth carry into the "
        "first years. Other countries start without.",
    )

    @property
    def first_year(self) -> int:
        """If this section `follows_data`, the model's own first year may differ."""
        return USUAL_START if self.start_year == "latest" else super().first_year

    @property
    def calibrated(self) -> bool:
        return self.demography == "calibrated"

    @property
    def follows_data(self) -> bool:
        return self.start_year == "latest" and self.country != "NLD"

    @property
    def cuts_mortality_sample(self) -> bool:
        return self.mortality.years == self.departures["mortality"]["years"]

    @property
    def given_market(self) -> Market:
        return self.market or Market()

    @property
    def market_targets(self) -> Targets | None:
        return self.targets if self.market is None and self.market_model == "estimated" else None

    @property
    def portfolio_maturity(self) -> float:
        return self.bond_maturity if self.market_targets else self.given_market.bond_maturity

    @property
    def carries_growth(self) -> bool:
        return self.carry_recent_growth and self.country == "NLD"

    @model_validator(mode="before")
    @classmethod
    def _over_own_defaults(cls, given: Any) -> Any:
        return _merged(cls.departures, given)

    def why_no_backtest(self, past: Pensions) -> str:
        """Why the scenarios of `past` cannot be held against this section's data, if so."""
        if past.country != self.country:
            return "needs the same pensions.country and today.country"
        if self.first_year != USUAL_START:
            return f"needs today.start_year to be {USUAL_START}, when the observed years end"
        if past.working_ages != self.working_ages:
            return "needs the same pensions.working_ages and today.working_ages"
        if past.first_year > LAST_BACKTEST_START:
            return f"needs scenarios under pensions that start by {LAST_BACKTEST_START}"
        return ""


def _merged(defaults: Any, given: Any) -> Any:
    if not isinstance(defaults, Mapping) or not isinstance(given, Mapping):
        return given
    return {**defaults, **{key: _merged(defaults.get(key), value) for key, value in given.items()}}
