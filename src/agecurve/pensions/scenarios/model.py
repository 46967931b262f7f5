"""The joint model of section 5: the fitted submodels, the market and the correlations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import Literal, Self

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.market.measures import Measure, law
from agecurve.pensions.market.recent_growth import NOTHING, Fading
from agecurve.pensions.market.returns import RETURNS, AnnualStep, annual_step
from agecurve.pensions.market.start_curve import Curve, CurveFit, Shift
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios import correlations, model_tree
from agecurve.pensions.scenarios.estimates import SHOCKS, Estimates
from agecurve.pensions.scenarios.lives import Lives, Sex, carried_to, up_to_last_age
from agecurve.pensions.submodels.death_rates import DeathRates
from agecurve.pensions.submodels.factor_model import Schedule
from agecurve.pensions.submodels.long_run import fertility_towards, migration_towards

__all__ = ["SHOCKS", "Estimates", "Model"]


@dataclass(frozen=True)
class Model:
    """Everything that a simulation needs. The defaults are the paper's."""

    estimates: Estimates
    population: Array  # on 1 January of the first year, by age from 0
    market: Market = field(default_factory=Market)
    country: str = "NLD"
    amplification: float = 0.04  # σ_0 in (8)
    closure_ages: tuple[int, int] = (80, 95)  # of the regression (6)
    female_share: float = 0.5  # if there are no `sexes`
    migration_scale: float = 1.0
    parameter_uncertainty: bool = True
    initial_term_factors: tuple[float, float] | None = None  # None: the curve's, or the last known
    working_ages: tuple[int, int] = (21, 65)  # of the dependency ratio; the old are above them
    start_year: int | None = None  # None: the year after the mortality sample
    jump_off: Literal["fitted", "observed"] = "fitted"
    excess_fade: float = 0.0  # the share of the excess mortality that goes each year
    long_run_migration: float | None = None  # persons a year; None: the sample's mean
    real_yields: bool = False  # whether a scenario set holds them
    maturities: Sequence[float] = (1.0, 2.0, 5.0, 10.0, 20.0, 30.0)  # of its curves, by default
    name: str = "pensions"  # of the target, from which a run's seed derives
    sexes: Mapping[str, Sex] = field(default_factory=dict)  # female and male, or none
    start_curve: Curve | None = None
    curve_fit: CurveFit = "prices_of_risk"
    measure: Measure = "real_world"  # of the market; people and real wages are the same in both
    # For inflation and nominal wage growth: the last observed, in percent, and its persistence.
    recent_growth: Mapping[str, Sequence[float]] = field(default_factory=dict)
    warnings: tuple[str, ...] = ()  # sentences on inputs that do not suit each other
    long_run_fertility: float | None = None  # of a calibrated fit, in births per woman
    persistent_residuals: bool = False  # of mortality
    fertility_scale: float = 1.0  # multiplies every simulated fertility rate
    death_rate_scale: float = 1.0  # multiplies every death rate, simulated or expected

    def __post_init__(self) -> None:
        for name, fit in self.estimates._asdict().items():
            if (start := int(fit["shock_year"][0])) >= self.first_year:
                raise InputError(
                    f"The simulation starts in {self.first_year}, but the first shock to {name} "
                    f"is in {start}. Start that sample earlier."
                )
        term = self.estimates.term_factors
        given = self.initial_term_factors is not None or self.start_curve is not None
        if not given and self.last_known(term) not in term["year"]:
            raise InputError(
                f"The stored estimates have no term factors for {self.last_known(term)}. "
                f"Set {self.name}.term_factors.start, or use data=archive."
            )
        longest = int(self.estimates.wages["last_lag"].max())
        productivity = self.estimates.productivity
        if self.first_year - longest < (start := int(productivity["year"][0])):
            raise InputError(
                f"Wages in {self.first_year} depend on productivity growth {longest} years before, "
                f"but its sample starts in {start}. Start that sample earlier."
            )
        observed = self.estimates.country_mortality.get("excess_year")
        if self.knows_last_rates and (observed is None or observed >= self.first_year):
            raise InputError(
                f"A start from observed death rates needs some before {self.first_year}, which "
                "these estimates lack. Estimate mortality again, with data=archive."
            )

    def to_tree(self) -> xr.DataTree:
        """The model as one tree, fit for netCDF: a group for each submodel, and Table 3."""
        given = {each.name: getattr(self, each.name) for each in fields(self)}
        return model_tree.tree_of(given, self.correlation, self.empirical_correlation.to_numpy())

    @classmethod
    def from_tree(cls, tree: xr.DataTree) -> Self:
        """The inverse of `to_tree`."""
        return cls(**model_tree.fields_in(tree))

    def under(self, measure: Measure) -> Self:
        """This model, with a market that follows the real-world or the risk-neutral measure."""
        return self if measure == self.measure else replace(self, measure=measure)

    @cached_property
    def first_year(self) -> int:
        """The first simulated year."""
        return self.start_year or int(self.estimates.group_mortality["year"][-1]) + 1

    @property
    def knows_last_rates(self) -> bool:
        """Whether the death rates last observed enter the model."""
        return self.jump_off == "observed" or self.excess_fade > 0

    def last_known(self, fit: xr.Dataset) -> int:
        """The last year of `fit` that the simulation takes as observed."""
        years = fit["year"] if "year" in fit else fit["shock_year"]
        return min(int(years.to_numpy()[-1]), self.first_year - 1)

    @cached_property
    def lead_in(self) -> int:
        """Years simulated before the first, for the factors whose sample ends earlier."""
        return max(self.first_year - 1 - self.last_known(fit) for fit in self.estimates)

    @cached_property
    def lives(self) -> tuple[Lives, ...]:
        """Women and then men, or both together."""
        everyone = Sex(
            self.estimates.group_mortality, self.estimates.country_mortality, self.population
        )
        parts: list[tuple[str | None, Sex]] = [*self.sexes.items()] or [(None, everyone)]
        lives = []
        for sex, (group, country, people) in parts:
            if self.knows_last_rates:  # the years observed since the sample are not uncertain
                observed = int(country["excess_year"])
                group, country = carried_to(group, observed), carried_to(country, observed)
            rates = self._death_rates(group, country)
            lives.append(Lives(sex, group, country, rates, up_to_last_age(people), self.first_year))
        return tuple(lives)

    @cached_property
    def mortality(self) -> DeathRates:
        """The death rates of both sexes together, as a function of the paper's two factors."""
        return self._death_rates(self.estimates.group_mortality, self.estimates.country_mortality)

    def _death_rates(self, group: xr.Dataset, country: xr.Dataset) -> DeathRates:
        start = self.jump_off == "observed", self.excess_fade
        options = self.persistent_residuals, self.death_rate_scale
        return DeathRates(group, country, self.closure_ages, *start, *options)

    @cached_property
    def processes(self) -> dict[str, xr.Dataset]:
        """The fits whose factors are simulated, by the names that their paths have."""
        fits: dict[str, xr.Dataset] = {}
        for lives in self.lives:
            fits |= dict(zip(lives.factors, (lives.group, lives.country), strict=True))
        people = self.population.sum()
        return fits | {
            "fertility": fertility_towards(self.estimates.fertility, self.long_run_fertility),
            "migration": migration_towards(
                self.estimates.migration, self.long_run_migration, people
            ),
            "productivity": self.estimates.productivity,
        }

    @property
    def risks(self) -> dict[str, tuple[str, ...]]:
        """The names among `processes` that belong to each risk."""
        mortality = tuple(name for lives in self.lives for name in lives.factors)
        return {"mortality": mortality} | {n: (n,) for n in self.processes if n not in mortality}

    @cached_property
    def migration_schedule(self) -> Schedule:
        """Equation (12) for each of `lives`: the sexes migrate in equal numbers."""
        return Schedule.of(self.processes["migration"], self.migration_scale / len(self.lives))

    @cached_property
    def empirical_correlation(self) -> pd.DataFrame:
        """The pairwise correlations (21) of the paper's eight shocks."""
        return correlations.empirical_correlation(self.estimates._asdict())

    @cached_property
    def correlation(self) -> Array:
        """Table 3: those correlations after the adjustment of section 5.2."""
        return self._adjusted(self.empirical_correlation).to_numpy()

    @cached_property
    def shock_correlation(self) -> pd.DataFrame:
        """Table 3 for the shocks that are simulated, which with sexes are ten."""
        fits = {"wages": self.estimates.wages, "term_factors": self.estimates.term_factors}
        return self._adjusted(correlations.empirical_correlation(self.processes | fits))

    def _adjusted(self, empirical: pd.DataFrame) -> pd.DataFrame:
        theoretical = self.market_step.factor_correlation
        adjusted = correlations.impose_financial_block(empirical.to_numpy(), theoretical)
        return pd.DataFrame(adjusted, empirical.index, empirical.columns)

    @cached_property
    def market_step(self) -> AnnualStep:
        """The exact law of one year of the market."""
        return annual_step(self.market)

    @cached_property
    def market_start(self) -> tuple[Array, int]:
        """The term factors that the market starts from, and the years from then to the first."""
        if self.initial_term_factors is not None:
            return np.array(self.initial_term_factors, dtype=float), 0
        if self.start_curve is not None:
            return self.start_curve.factors(self.market), 0
        fit = self.estimates.term_factors
        known = self.last_known(fit)
        return fit["factor"].sel(year=known).to_numpy(), self.first_year - 1 - known

    @cached_property
    def _first_factors(self) -> Array:
        start, gap = self.market_start
        return np.linalg.matrix_power(self.market_step.factor_transition, gap) @ start

    def expected_term_factors(self, years: int) -> Array:
        """The mean of X on 1 January of the first `years`, by (19), as (year, factor).

        In the real world it is exp(-K t) X_0, t years after the first. Under the risk-neutral
        measure it is c_t + exp(-(K + Λ_1) t) (X_0 - c_0), with the centre c of `law`.
        """
        first, calm = self._first_factors[:, None], np.zeros((years, 6, 1))
        return law(self.shift, self.measure, years).paths(first, calm)[0][:-1, :, 0]

    def carried(self, name: str) -> Fading:
        """What `inflation` or `nominal_wage_growth` gains from its `recent_growth`.

        In year k = 1, 2, ... that is gap ρ^k, as a fraction. The gap is the last observed log
        growth less what the market expects of the first year's inflation, and for wages also less
        their long-run real growth. A `name` without recent growth gains nothing.
        """
        if name not in self.recent_growth:
            return NOTHING
        step, (last, persistence) = self.market_step, self.recent_growth[name]
        expected = (step.mean + step.transition @ self._first_factors)[
            2 + RETURNS.index("inflation")
        ]
        if name != "inflation":
            expected += float(self.estimates.wages["long_run_growth"]) / 100
        return Fading(last / 100 - expected, persistence)

    @cached_property
    def shift(self) -> Shift:
        """What fits the market to `start_curve` and to recent inflation."""
        start, inflation = self.market_start[0], self.carried("inflation")
        return Shift(self.market, start, self.start_curve, self.curve_fit, inflation)
