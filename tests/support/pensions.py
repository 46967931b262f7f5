"""A joint model for tests: the stored estimates, with simulated fertility and productivity."""

from functools import cache

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from agecurve import store
from agecurve.common.paths import ROOT
from agecurve.config.validate import validate
from agecurve.pensions.market.moments import restate
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.model import Estimates, Model
from agecurve.pensions.submodels import stored
from agecurve.pensions.submodels.fertility import fit_fertility
from agecurve.pensions.submodels.productivity import fit_productivity
from agecurve.steps.pensions.model import joint_model


def arma(rho, theta, sigma, count, seed=0, first_year=1960):
    shocks = sigma * np.random.default_rng(seed).standard_normal(count + 200)
    values = lfilter([1, theta], [1, -rho], shocks)[200:]
    return pd.Series(values, pd.RangeIndex(first_year, first_year + count, name="year"))


def panel(factor, intercept, loading, noise, columns, seed=1):
    errors = noise * np.random.default_rng(seed).standard_normal((len(factor), len(columns)))
    return pd.DataFrame(intercept + np.outer(factor, loading) + errors, factor.index, columns)


def tidy(wide, column, country="NLD"):
    return wide.stack().rename(column).reset_index().assign(country=country)


def stored_fits(study="pensions"):
    files = sorted((ROOT / "results/reference" / study).glob("*.json"))
    return {k: v for file in files for k, v in stored.from_record(store.load(file)).items()}


@cache
def model():
    ages = pd.Index(range(15, 50), name="age")
    shape = np.exp(-(((ages.to_numpy() - 30) / 7) ** 2))
    shape /= shape.sum()
    rates = panel(arma(0.8, 0.5, 0.05, 55), 1.8 * shape, shape, 0.02 * shape, ages)
    countries = pd.Index(["BEL", "NLD", "USA"], name="country")
    growth = panel(arma(0.7, 0, 0.8, 44, 2, 1971), 1.4, [1.2, 1.1, 0.7], 1.0, countries)
    fits = {"fertility": fit_fertility(rates), "productivity": fit_productivity(growth)}
    people = 2e5 * np.exp(-((np.arange(111) / 80) ** 6))
    fits |= stored_fits()
    fits["term_factors"] = restate(fits["term_factors"], Market())
    return Model(Estimates(**fits), people)


def todays_model(**settings):
    """Today's stored estimates under these keys of `today`, with simulated productivity."""
    fits = stored_fits("today") | {"productivity": model().estimates.productivity}
    fits["term_factors"] = restate(fits["term_factors"], Market())
    return joint_model(validate({"today": settings}).today, fits)
