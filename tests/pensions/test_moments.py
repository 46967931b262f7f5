from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from support.pensions import arma, model, stored_fits

from agecurve.pensions.market.moments import reduce_term_factors, reduce_wages, restate
from agecurve.pensions.market.term_factors import fit_term_factors
from agecurve.pensions.market.term_structure import Market
from agecurve.pensions.scenarios.correlations import shock_table


def test_moments_give_the_model_of_the_full_series_under_any_market():
    rates = pd.DataFrame({n: 0.04 + arma(0.8, 0, 0.01, 42, n, 1973) for n in (10, 11)})
    residuals = ("shock_year", arma(0, 0, 1, 29, seed=12).to_numpy())
    wages = model().estimates.wages.drop_vars(["correlation", "own_shock", "other_shock"])
    fits = model().estimates._replace(
        wages=wages.assign(shock=residuals), term_factors=fit_term_factors(rates, Market())
    )
    other = Market(((0.2, 0.05), (-0.1, 0.4)), 0.01, (-0.01, 0.008), price_of_risk=(0.2, 0.0))
    full = fits._replace(term_factors=fit_term_factors(rates, other))
    reduced = fits._replace(
        wages=reduce_wages(fits.wages, shock_table(fits._asdict())),
        term_factors=restate(
            reduce_term_factors(fits.term_factors, shock_table(fits._asdict())), other
        ),
    )
    found, expected = (replace(model(), estimates=e, market=other) for e in (reduced, full))
    np.testing.assert_allclose(found.empirical_correlation, expected.empirical_correlation)
    assert reduced.term_factors["factor"].values == pytest.approx(
        full.term_factors["factor"].values[-2:]
    )


def test_the_stored_files_hold_no_history_of_wages_or_rates():
    fits = stored_fits()
    for name in ("wages", "term_factors"):
        assert not [v for v in fits[name].data_vars.values() if "shock_year" in v.dims]
    assert fits["term_factors"].sizes["year"] == 2
