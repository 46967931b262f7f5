"""Settings of the outlook. Its models take theirs from the yields and equity sections."""

import re
from typing import Any, Literal

from pydantic import Field, field_validator

from agecurve.config.section import Section

_NAME = re.compile(r"[a-z][a-z0-9_]{0,39}")
_TAKEN = ("ssa", "census", "un", "baseline")


class Scenario(Section):
    """A departure from the baseline population. Omitted keys leave it as it is."""

    fertility: float = Field(1, ge=0.25, le=3, description="Multiple of the fertility rates.")
    migration: float = Field(1, ge=-1, le=5, description="Multiple of net migration at each age.")
    longevity: float = Field(
        0, ge=-15, le=15, description="Years added to life expectancy at birth."
    )
    phase_in_years: int = Field(
        1, ge=1, le=100, description="The change grows evenly to its full size over these years."
    )


class Transition(Section):
    """The perfect-foresight economy, whose preferences and wages are those of equity.certain."""

    lead: int = Field(
        60, ge=15, le=300, description="Four-year periods solved before the first cohort of data."
    )
    horizon: int = Field(60, ge=15, le=300, description="Periods solved after the last.")


class Benchmark(Section):
    """The plain forecast of each rate."""

    short: Literal["walk", "halfway"] = Field("walk", description="For the nominal short rate.")
    real_short: Literal["walk", "halfway"] = Field("halfway", description="For the real one.")


class Outlook(Section):
    """What today's age structure implies for rates and stock prices."""

    last_year: int = Field(2060, ge=2040, le=2085, description="The end of the projections.")
    benchmark: Benchmark = Field(
        Benchmark(),
        description="The plain forecast that leads: a random walk, or halfway back to the mean "
        "in each abroad.record.half_life. The defaults were chosen after seeing both scores.",
    )
    scenarios: dict[str, Scenario] = Field(
        {"low_migration": Scenario(migration=0.5), "high_migration": Scenario(migration=1.5)},
        description="Population scenarios by name, such as {mine: {fertility: 1.2, longevity: 3}}. "
        "Yours are added to these; set one to null to drop it.",
    )
    transition: Transition = Field(Transition(), description="The perfect-foresight economy.")

    @field_validator("scenarios", mode="before")
    @classmethod
    def _drop_nulls(cls, scenarios: Any) -> Any:
        if isinstance(scenarios, dict):
            return {name: keys for name, keys in scenarios.items() if keys not in (None, "null")}
        return {} if scenarios in (None, "null") else scenarios

    @field_validator("scenarios")
    @classmethod
    def _usable_names(cls, scenarios: dict[str, Scenario]) -> dict[str, Scenario]:
        for name in scenarios:
            if not _NAME.fullmatch(name) or name in _TAKEN:
                raise ValueError(
                    f"{name!r} cannot name a scenario. Use up to 40 lower-case letters, digits and "
                    f"underscores, begin with a letter, and avoid {', '.join(_TAKEN)}"
                )
        return scenarios
