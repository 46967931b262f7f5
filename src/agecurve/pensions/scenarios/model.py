"""The joint model of section 5: the fitted submodels, the market and the correlations."""

import json
from dataclasses import asdict, dataclass, field, fields
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.errors import InputError
from agecurve.pensions.market.returns import AnnualStep, annual_step
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.correlations import impose_financial_block, pairwise_correlations
from agecurve.pensions.submodels.death_rates import LAST_AGE, DeathRates


class Estimates(NamedTuple):
    """The fitted submodels, in the order of Table 3."""

    group_mortality: xr.Dataset
    country_mortality: xr.Dataset
    fertility: xr.Dataset
    migration: xr.Dataset
    productivity: xr.Dataset
    wages: xr.Dataset
    term_factors: xr.Dataset


SHOCKS = (*Estimates._fields[:-1], "term_1", "term_2")


def shock_table(estimates: Estimates) -> pd.DataFrame:
    """The estimated shocks by year, of the fits that hold them. Their samples differ."""
    columns: dict[str, pd.Series] = {}
    for name, fit in estimates._asdict().items():
        if "shock" in fit and "term" in fit.dims:
            columns |= {f"term_{n}": fit["shock"].sel(term=n).to_series() for n in (1, 2)}
        elif "shock" in fit:
            columns[name] = fit["shock"].to_series()
    return pd.DataFrame(columns)


@dataclass(frozen=True)
class Model:
    """Everything that a simulation needs. It starts the year after the mortality sample."""

    estimates: Estimates
    population: Array  # on 1 January of the first year, by age from 0
    market: Market = field(default_factory=Market)
    country: str = "NLD"
    amplification: float = 0.04  # σ_0 in (8)
    closure_ages: tuple[int, int] = (80, 95)  # of the regression (6)
    female_share: float = 0.5
    migration_scale: float = 1.0
    parameter_uncertainty: bool = True
    initial_term_factors: tuple[float, float] | None = None  # None: the last known
    working_ages: tuple[int, int] = (21, 65)  # of the dependency ratio; the old are above them

    def __post_init__(self) -> None:
        for name, fit in self.estimates._asdict().items():
            if (start := int(fit["shock_year"][0])) >= self.first_year:
                raise InputError(
                    f"The simulation starts in {self.first_year}, after the mortality sample, but "
                    f"the first shock to {name} is in {start}. Start that sample earlier."
                )
        term = self.estimates.term_factors
        if self.initial_term_factors is None and self.last_known(term) not in term["year"]:
            raise InputError(
                f"The stored estimates have no term factors for {self.last_known(term)}. "
                "Set pensions.term_factors.start, or use data=archive."
            )
        longest = int(self.estimates.wages["last_lag"].max())
        productivity = self.estimates.productivity
        if self.first_year - longest < (start := int(productivity["year"][0])):
            raise InputError(
                f"Wages in {self.first_year} depend on productivity growth {longest} years before, "
                f"but its sample starts in {start}. Start that sample earlier."
            )

    def to_tree(self) -> xr.DataTree:
        """The model as one tree, fit for netCDF: a group for each submodel, and Table 3."""
        options = {f.name: getattr(self, f.name) for f in fields(self)[3:]}
        pairs = ("shock", "other_shock")
        joint = xr.Dataset(
            {
                "population": ("age", self.population),
                "correlation": (pairs, self.correlation),
                "empirical_correlation": (pairs, self.empirical_correlation.to_numpy()),
            },
            {"shock": list(SHOCKS)},
            {
                "country": self.country,
                "options": json.dumps(options),
                "market": json.dumps(asdict(self.market), default=list),
            },
        )
        return xr.DataTree.from_dict({"joint": joint, **self.estimates._asdict()})

    @classmethod
    def from_tree(cls, tree: xr.DataTree) -> Self:
        """The inverse of `to_tree`."""
        joint = tree["joint"]
        return cls(
            Estimates(*(tree.children[name].to_dataset() for name in Estimates._fields)),
            np.asarray(joint["population"]),
            Market(**json.loads(joint.attrs["market"])),
            **json.loads(joint.attrs["options"]),
        )

    @cached_property
    def first_year(self) -> int:
        """The first simulated year."""
        return int(self.estimates.group_mortality["year"][-1]) + 1

    def last_known(self, fit: xr.Dataset) -> int:
        """The last year of `fit` that the simulation takes as observed."""
        return min(int(fit["shock_year"][-1]), self.first_year - 1)

    @cached_property
    def lead_in(self) -> int:
        """Years simulated before the first, for the factors whose sample ends earlier."""
        return max(self.first_year - 1 - self.last_known(fit) for fit in self.estimates)

    @cached_property
    def empirical_correlation(self) -> pd.DataFrame:
        """The pairwise correlations (21). A fit without its shocks brings their correlations."""
        matrix = pairwise_correlations(shock_table(self.estimates))
        matrix = matrix.reindex(index=SHOCKS, columns=SHOCKS)
        for fit in self.estimates:
            if "correlation" in fit:
                for (own, other), value in fit["correlation"].to_series().items():
                    matrix.loc[own, other] = matrix.loc[other, own] = value
        return matrix

    @cached_property
    def correlation(self) -> Array:
        """Table 3: the correlations after the adjustment of section 5.2."""
        theoretical = self.market_step.factor_correlation
        return impose_financial_block(self.empirical_correlation.to_numpy(), theoretical)

    @cached_property
    def market_step(self) -> AnnualStep:
        """The exact law of one year of the market."""
        return annual_step(self.market)

    @cached_property
    def mortality(self) -> DeathRates:
        """The country's death rates as a function of the two factors."""
        return DeathRates(*self.estimates[:2], self.closure_ages)

    @cached_property
    def initial_population(self) -> Array:
        """`population` on the ages 0 to `LAST_AGE`."""
        ages = np.minimum(np.arange(len(self.population)), LAST_AGE)
        return np.bincount(ages, self.population, LAST_AGE + 1).astype(float)
