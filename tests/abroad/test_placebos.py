import numpy as np
import pytest
import statsmodels.api as sm
import xarray as xr
from numpy.testing import assert_allclose
from scipy import stats
from support.countries import DESIGN, YEARS, shares, walks

from agecurve.abroad.findings import numbers
from agecurve.abroad.placebos import persistent, placebos
from agecurve.errors import InputError

AGES = shares(np.random.default_rng(0))
RATE = walks(np.random.default_rng(1), AGES).sel(country="C0")


def fits(rate=RATE, ages=AGES, **options):
    options = {"degree": None, "persistence": 1, "draws": 100} | options
    return placebos(rate, ages, DESIGN, rng=np.random.default_rng(2), **options)


def test_each_fit_is_that_of_statsmodels_even_with_a_gap():
    rate = RATE.where(RATE["year"] != 1970)
    found = fits(rate)
    r2 = [sm.OLS(rate.data, design, missing="drop").fit().rsquared for design in DESIGN(AGES.data)]
    assert_allclose([found["own"], *found["others"]], r2)
    in_time = sm.OLS(rate.data, np.vander(YEARS - 1980, 3), missing="drop").fit()
    assert float(found["polynomial"]) == pytest.approx(in_time.rsquared)
    assert_allclose(found["polynomial_fit"].dropna("year"), in_time.fittedvalues)
    values = numbers.placebos(found.expand_dims(series=["short"]))
    assert values["us_short_placebo_share"] == np.mean(np.array(r2[1:]) >= r2[0])
    assert "us_short_quartic_r2" not in values


@pytest.mark.parametrize("placebo", ["walks_as_outcome", "walks_as_regressors"])
def test_without_persistence_the_fit_has_its_textbook_law(placebo):
    law = stats.beta(2 / 2, (len(YEARS) - 3) / 2)
    assert stats.kstest(fits(persistence=0, draws=3000)[placebo], law.cdf).pvalue > 0.01
    assert fits(draws=300)[placebo].mean() > 4 * law.mean()  # spurious regression


def test_unrelated_series_are_stationary_below_one_and_walks_at_one():
    series = persistent((20_000, 6), 0.8, np.random.default_rng(3))
    assert_allclose(series.var(axis=0), 1 / (1 - 0.8**2), rtol=0.04)
    assert np.corrcoef(series.T)[0, 3] == pytest.approx(0.8**3, abs=0.02)
    walk = persistent((20_000, 6), 1, np.random.default_rng(4))
    assert_allclose(walk.var(axis=0), np.arange(1, 7), rtol=0.04)


def test_too_little_to_compare_is_refused():
    with pytest.raises(InputError, match="4 years of rates of C0"):
        fits(xr.where(RATE["year"] < 1964, RATE, np.nan))
    with pytest.raises(InputError, match="No other country"):
        fits(ages=AGES[:1])
