"""Fit the US rates on US ages, and on what cannot explain them."""

from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.abroad import yearly
from agecurve.abroad.findings import numbers
from agecurve.abroad.placebos import placebos
from agecurve.common.countries import USA
from agecurve.common.seeds import derive_seed
from agecurve.common.yield_models import Basis
from agecurve.config.abroad import Abroad
from agecurve.steps import Outputs
from agecurve.yields.model.basis import short_rate_regressors


def placebo_fits(
    rates: pd.DataFrame | None,
    yields: pd.DataFrame,
    cpi: pd.DataFrame,
    ages: pd.DataFrame,
    *,
    abroad: Abroad,
    top_age: int,
    basis: Basis,
    seed: int,
) -> Outputs:
    source, chosen = "country_rates", abroad.placebos
    if rates is None or USA not in set(rates["country"]):
        source, rates = "us_yields", yearly.us_rates(yields, cpi)
    series = yearly.rates(rates, abroad.years, abroad.inflation_years, [USA]).sel(country=USA)
    countries = sorted({USA, *yearly.populous(ages, chosen.min_population)})
    shares = yearly.age_shares(ages, countries, series["year"].data, top_age)
    design = partial(short_rate_regressors, model="F-AFNS", kappa=abroad.kappa, basis=basis)
    rng = np.random.default_rng(derive_seed(seed, "abroad_placebos"))
    options = chosen.model_dump(exclude={"min_population"})
    each = [placebos(rate, shares, design, rng=rng, **options) for rate in series]
    fits = xr.concat(each, series["series"]).assign_attrs(source=source)
    return {"fits": fits, "numbers": numbers.placebos(fits)}
