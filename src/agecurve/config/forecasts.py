"""Settings of the forecast race. The sample, κ and the priors are those of `yields`."""

from collections.abc import Collection
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from agecurve.common.maturities import in_quarters
from agecurve.common.samples import Timing, without_look_ahead
from agecurve.common.yield_models import NO_LOOK_AHEAD, SAMPLED, model_id
from agecurve.config.section import Section
from agecurve.config.yields import Ascending, Quarter, Sampler, Yields

Horizon = Annotated[int, Field(ge=1, le=40), BeforeValidator(in_quarters)]


class WindowSampler(Sampler):
    draws: int = Field(1500, ge=100, le=50_000, description="Draws kept in each chain.")


class Forecasts(Section):
    first_origin: Quarter | None = Field(
        None,
        description="Last quarter of the first window. Null is the paper's 1999Q4, or about 75% "
        "of the way into yields.sample if that is in its first half or last 24 quarters.",
    )
    step: int = Field(1, ge=1, le=40, description="Quarters from one origin to the next.")
    horizons: Annotated[list[Horizon], Ascending] = Field(
        [1, 4, 8, 12, 16, 20],
        min_length=1,
        description="Quarters ahead, each from 1 to 40, or with a unit, as in 5y.",
    )
    interval: float = Field(0.9, ge=0.5, le=0.99, description="Level of the predictive intervals.")
    dns_decay: float = Field(
        0.1827, ge=0.01, le=3, description="λ a quarter in DNS; Diebold and Li fix 0.0609 a month."
    )
    dns_dynamics: Literal["ar", "var"] = Field(
        "ar",
        description="Each DNS factor follows its own past, as in Diebold and Li, or all three.",
    )
    sampler: WindowSampler = Field(
        WindowSampler(), description="The sampler, and the diagnostics that every window must pass."
    )
    splits: int = Field(
        1,
        ge=1,
        le=32,
        description="Jobs among which the sampled models are shared. More jobs use more cores, but "
        "each spends some seconds compiling. Results do not change.",
    )

    def entrants(
        self, yields: Yields, timing: Timing, available: Collection[str] | None = None
    ) -> dict[str, dict[str, Any]]:
        """The models to sample in each window. Only the paper's three run `beyond` the sample.

        A variant of F-AFNS says what it `varies`. A `kappa` or `basis` of None is the run's own.
        Those with other trends enter if the tables that are `available` are given.
        """
        plain = {"kappa": None, "basis": None, "priors": yields.prior_settings(), "varies": ""}
        variants = yields.variants() | (
            {} if available is None else yields.trend_variants(available)
        )
        if timing != without_look_ahead(timing):
            variants[NO_LOOK_AHEAD] = {"label": "No look-ahead", "varies": "timing"}
        return {model_id(m): plain | {"label": m, "model": m, "beyond": True} for m in SAMPLED} | {
            name: plain | {"model": "F-AFNS", "beyond": False} | variant
            for name, variant in variants.items()
        }

    def shares(self, entrants: dict[str, dict[str, Any]]) -> dict[str, dict[str, dict[str, Any]]]:
        """The entrants that each job samples, by its number from 1."""
        names = list(entrants)
        return {
            str(job + 1): {name: entrants[name] for name in names[job :: self.splits]}
            for job in range(min(self.splits, len(names)))
        }

    def schedule(self) -> dict[str, Any]:
        """What decides the origins."""
        return {"first_origin": self.first_origin, "step": self.step, "horizon": min(self.horizons)}
