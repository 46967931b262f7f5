"""The variables of a scenario set: their units, meaning and any dimension after the year."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

import numpy as np
import xarray as xr

from agecurve.common.arrays import Array
from agecurve.demography.cohort_component import BIRTH_SHARES
from agecurve.errors import InputError
from agecurve.pensions.submodels.death_rates import LAST_AGE


class Variable(NamedTuple):
    """How one variable is labelled, and if it differs by sex, how the sexes are put together."""

    units: str
    long_name: str
    dimension: str | None = None
    sexes: Literal["sum", "mean", "born", "aged_65", "aged"] | None = None  # the last 3 are weights


RATE = "percent a year, continuously compounded"
PAYMENTS = "annual payments"

VARIABLES = {
    "period_life_expectancy_0": Variable("years", "period life expectancy at birth", sexes="born"),
    "period_life_expectancy_65": Variable("years", "period life expectancy at 65", sexes="aged_65"),
    "cohort_life_expectancy_0": Variable("years", "cohort life expectancy at birth", sexes="born"),
    "cohort_life_expectancy_65": Variable("years", "cohort life expectancy at 65", sexes="aged_65"),
    "death_rate_65": Variable("percent", "central death rate at 65", sexes="aged_65"),
    "death_rates_by_age": Variable("percent", "central death rate by age", "age", sexes="aged"),
    "total_fertility": Variable("births per woman", "period total fertility rate"),
    "population": Variable("persons", "population on 1 January", sexes="sum"),
    "population_by_age": Variable("persons", "population on 1 January by age", "age", sexes="sum"),
    "female_share_65": Variable("percent", "women among those aged 65 on 1 January"),
    "births": Variable("persons", "births during the year", sexes="sum"),
    "deaths": Variable("persons", "deaths during the year", sexes="sum"),
    "net_migration": Variable("persons", "net migration during the year", sexes="sum"),
    "dependency_ratio": Variable("percent", "the old over those of working age, on 1 January"),
    "productivity_growth": Variable(RATE, "growth of output per hour"),
    "real_wage_growth": Variable(RATE, "growth of real wages"),
    "nominal_wage_growth": Variable(RATE, "growth of nominal wages"),
    "inflation": Variable(RATE, "price inflation"),
    "stock_return": Variable(RATE, "nominal return on stocks"),
    "bond_return": Variable(RATE, "nominal return on bonds of constant maturity"),
    "cash_return": Variable(RATE, "nominal return at the instantaneous rate"),
    "yield_curve": Variable(RATE, "nominal zero-coupon yield on 1 January", "maturity"),
    "real_yield_curve": Variable(RATE, "real zero-coupon yield on 1 January", "maturity"),
    "annuity": Variable(PAYMENTS, "value of a life annuity at 65", sexes="aged_65"),
    "annuity_longevity_only": Variable(
        PAYMENTS, "the annuity with expected interest rates", sexes="aged_65"
    ),
    "annuity_interest_only": Variable(
        PAYMENTS, "the annuity with expected mortality", sexes="aged_65"
    ),
    "group_mortality_factor": Variable("1", "K in equation (1)", sexes="mean"),
    "country_mortality_factor": Variable("1", "k in equation (2)", sexes="mean"),
    "term_factors": Variable("1", "the two factors of equation (19) on 1 January", "term"),
}


def labelled(
    data: Mapping[str, Array],
    scenarios: range,
    years: range,
    maturities: Sequence[float],
    sexes: Sequence[str] = (),
) -> xr.Dataset:
    """Arrays of (scenario, year, any sex, any further dimension) as a scenario set."""
    if unlisted := sorted(set(data) - set(VARIABLES)):
        raise KeyError(f"{', '.join(unlisted)} is simulated, but has no entry in VARIABLES")
    variables = {}
    for name in sorted(data, key=list(VARIABLES).index):
        units, long_name, dimension, by_sex = VARIABLES[name]
        dimensions = filter(None, ["scenario", "year", sexes and by_sex and "sex", dimension])
        variables[name] = (tuple(dimensions), data[name], {"units": units, "long_name": long_name})
    coordinates = {
        "scenario": ("scenario", np.array(scenarios)),
        "year": ("year", np.array(years), {"long_name": "calendar year"}),
        "maturity": ("maturity", np.array(maturities, dtype=float), {"units": "years"}),
        "term": ("term", np.array([1, 2])),
        "sex": ("sex", np.array(sexes)),
        "age": ("age", np.arange(LAST_AGE + 1), {"units": "years"}),
    }
    used = {dimension for dimensions, *_ in variables.values() for dimension in dimensions}
    return xr.Dataset(variables, {name: c for name, c in coordinates.items() if name in used})


def both_sexes(scenarios: xr.Dataset, names: Sequence[str] | None = None) -> xr.Dataset:
    """The variables `names` (or all) for women and men together.

    Counts are added. A measure at birth or at 65 is the mean over the people of that age.
    """
    chosen = scenarios if names is None else scenarios[list(names)]
    pooled = {}
    for name, variable in chosen.data_vars.items():
        if "sex" in variable.dims:
            weights = _weights(scenarios, VARIABLES[str(name)])
            women, men = (variable.sel(sex=sex, drop=True) for sex in BIRTH_SHARES)
            pooled[name] = (women * weights[0] + men * weights[1]).assign_attrs(variable.attrs)
    return chosen.assign(pooled).drop_vars("sex", errors="ignore")


def _weights(scenarios: xr.Dataset, variable: Variable) -> Sequence[float | xr.DataArray]:
    """Of women and of men."""
    match variable.sexes:
        case "sum":
            return 1.0, 1.0
        case "born":
            return list(BIRTH_SHARES.values())
        case "aged_65":
            women = scenarios["female_share_65"] / 100
            return women, 1 - women
        case "aged":
            if "population_by_age" not in scenarios:
                raise InputError("Pooling the sexes' death rates by age needs population_by_age.")
            people = scenarios["population_by_age"] + 1e-300
            return [people.sel(sex=sex, drop=True) / people.sum("sex") for sex in BIRTH_SHARES]
    return 0.5, 0.5
