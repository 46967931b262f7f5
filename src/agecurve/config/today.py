"""The settings of `today`: those of the pensions study, with other defaults."""

from collections.abc import Mapping
from typing import Any, ClassVar, Literal

from pydantic import Field, model_validator

from agecurve.config.pensions import Mortality, Pensions, Sample, Year
from agecurve.config.pensions_market import BondMaturity, Market, Targets

LAST_BACKTEST_START = 2022  # a later set has hardly a year to be held against


class Today(Pensions):
    """A scenario set that starts on 1 January 2024."""

    name: ClassVar[str] = "today"
    departures: ClassVar[Mapping[str, Any]] = {
        "start_year": 2024,
        "vintage": "latest",
        "start_curve": True,
        "real_yields": True,
        "mortality": {
            "years": (1970, 2019),  # before the pandemic
            "countries": tuple(code for code in Mortality().countries if code != "DEU"),
            "by_sex": True,
            "jump_off": "observed",
            "excess_fade": 0.25,
        },
        "fertility": {"years": (1960, 2023)},
        "migration": {"years": (1970, 2023)},
        "productivity": {"years": (1971, 2019)},
        "wages": {"years": (1986, 2019)},
        "term_factors": {"years": (1973, 2020)},
    }

    start_year: Year | None = Field(
        departures["start_year"], description=Pensions.model_fields["start_year"].description
    )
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
        if past.working_ages != self.working_ages:
            return "needs the same pensions.working_ages and today.working_ages"
        if past.first_year > LAST_BACKTEST_START:
            return f"needs scenarios under pensions that start by {LAST_BACKTEST_START}"
        return ""


def _merged(defaults: Any, given: Any) -> Any:
    if not isinstance(defaults, Mapping) or not isinstance(given, Mapping):
        return given
    return {**defaults, **{key: _merged(defaults.get(key), value) for key, value in given.items()}}
