"""Pool the countries with country and year effects, and score their forecasts in real time."""

from functools import partial

import numpy as np
import pandas as pd
import xarray as xr

from agecurve.abroad import panel, record, yearly
from agecurve.abroad.findings import numbers
from agecurve.abroad.forecasters import Ages
from agecurve.common.countries import USA
from agecurve.common.seeds import derive_seed
from agecurve.common.yield_models import Basis
from agecurve.config.abroad import Abroad
from agecurve.steps import Outputs
from agecurve.yields.model.basis import short_rate_regressors


def pooled(
    rates: pd.DataFrame, ages: pd.DataFrame, abroad: Abroad, top_age: int, basis: Basis, seed: int
) -> Outputs:
    series = yearly.rates(rates, abroad.years, abroad.inflation_years, abroad.countries)
    shares = yearly.age_shares(ages, series["country"].data, series["year"].data, top_age)
    design = partial(short_rate_regressors, model="F-AFNS", kappa=abroad.kappa, basis=basis)

    rng = np.random.default_rng(derive_seed(seed, "abroad_panel"))
    each = [panel.pooled(own, shares, design, abroad.permutations, rng) for own in series]
    fits = xr.concat(each, series["series"])

    found = numbers.panel(fits)
    for own in series:
        if USA in own.dropna("year", how="all").dropna("country")["country"]:
            id = f"panel_{own['series'].item()}_own_ages_better"
            found[id] = panel.own_ages_better(own, shares, design, USA)

    rules = abroad.record
    errors = record.errors(series, Ages.of(shares, design, rules.share_ages), rules.half_life)
    scores = record.scores(errors, **rules.model_dump(exclude={"half_life"}))
    return {"fits": fits, "scores": scores, "numbers": found | numbers.record(scores)}
