"""The variables of a scenario set: their units, meaning and any dimension after the year."""

from typing import NamedTuple


class Variable(NamedTuple):
    """How one variable is labelled."""

    units: str
    long_name: str
    dimension: str | None = None


RATE = "percent a year, continuously compounded"
PAYMENTS = "annual payments"

VARIABLES = {
    "period_life_expectancy_0": Variable("years", "period life expectancy at birth"),
    "period_life_expectancy_65": Variable("years", "period life expectancy at 65"),
    "cohort_life_expectancy_0": Variable("years", "cohort life expectancy at birth"),
    "cohort_life_expectancy_65": Variable("years", "cohort life expectancy at 65"),
    "death_rate_65": Variable("percent", "central death rate at 65"),
    "total_fertility": Variable("births per woman", "period total fertility rate"),
    "population": Variable("persons", "population on 1 January"),
    "population_by_age": Variable("persons", "population on 1 January by age", "age"),
    "births": Variable("persons", "births during the year"),
    "deaths": Variable("persons", "deaths during the year"),
    "net_migration": Variable("persons", "net migration during the year"),
    "dependency_ratio": Variable("percent", "the old over those of working age, on 1 January"),
    "productivity_growth": Variable(RATE, "growth of output per hour"),
    "real_wage_growth": Variable(RATE, "growth of real wages"),
    "nominal_wage_growth": Variable(RATE, "growth of nominal wages"),
    "inflation": Variable(RATE, "price inflation"),
    "stock_return": Variable(RATE, "nominal return on stocks"),
    "bond_return": Variable(RATE, "nominal return on bonds of constant maturity"),
    "cash_return": Variable(RATE, "nominal return at the instantaneous rate"),
    "yield_curve": Variable(RATE, "nominal zero-coupon yield on 1 January", "maturity"),
    "annuity": Variable(PAYMENTS, "value of a life annuity at 65"),
    "annuity_longevity_only": Variable(PAYMENTS, "the annuity with expected interest rates"),
    "annuity_interest_only": Variable(PAYMENTS, "the annuity with expected mortality"),
    "group_mortality_factor": Variable("1", "K in equation (1)"),
    "country_mortality_factor": Variable("1", "k in equation (2)"),
    "term_factors": Variable("1", "the two factors of equation (19) on 1 January", "term"),
}
