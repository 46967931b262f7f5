"""The settings of `today`: those of the pensions study, with other defaults."""

from collections.abc import Mapping
from typing import Any, ClassVar

from pydantic import Field, model_validator

from agecurve.config.pensions import Mortality, Pensions, Year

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
