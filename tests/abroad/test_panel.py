import numpy as np
import pytest
import statsmodels.formula.api as smf
from numpy.testing import assert_allclose
from scipy import stats
from support.countries import DESIGN, shares, walks

from agecurve.abroad.panel import own_ages_better, pooled
from agecurve.errors import InputError


def with_dummies(rates, ages):
    frame = rates.to_dataframe("rate").reset_index()
    frame[["z0", "z1", "z2"]] = DESIGN(ages).reshape(-1, 3)
    effects = "rate ~ C(country) + C(year)"
    return 1 - smf.ols(f"{effects} + z1 + z2", frame).fit().ssr / smf.ols(effects, frame).fit().ssr


def test_the_fit_and_every_deal_are_regressions_with_dummies():
    rng = np.random.default_rng(0)
    ages = shares(rng, 3)
    rates = walks(rng, ages)
    found = pooled(rates, ages, DESIGN, 200, rng)
    orders = [0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]
    fits = np.array([with_dummies(rates, ages.data[order]) for order in orders])
    assert float(found["within_r2"]) == pytest.approx(fits[0])
    assert_allclose(np.unique(found["dealt"].round(10)), np.sort(fits), atol=1e-9)
    assert float(found["p"]) == pytest.approx((fits >= fits[0]).mean(), abs=0.1)


def test_the_test_has_its_size_on_unrelated_walks():
    rng = np.random.default_rng(1)
    ages = shares(rng, 10)
    p = np.array([pooled(walks(rng, ages), ages, DESIGN, 199, rng)["p"] for _ in range(200)])
    assert stats.binomtest(int((p <= 0.05).sum()), len(p), 0.05).pvalue > 0.01
    assert stats.kstest(p, "uniform").pvalue > 0.01


def test_the_test_finds_a_real_effect():
    rng = np.random.default_rng(2)
    ages = shares(rng, 10)
    rates = walks(rng, ages) + 1000 * DESIGN(ages.data)[..., 1]
    assert float(pooled(rates, ages, DESIGN, 199, rng)["p"]) == 1 / 200


def test_a_country_with_a_gap_is_left_out():
    rng = np.random.default_rng(3)
    ages = shares(rng, 4)
    rates = walks(rng, ages)
    rates[0, 7] = np.nan
    found = pooled(rates, ages, DESIGN, 100, rng)
    assert int(found["countries"]) == 3
    assert float(found["within_r2"]) == pytest.approx(with_dummies(rates[1:], ages.data[1:]))
    with pytest.raises(InputError, match=r"needs 3 countries .* and has 2"):
        pooled(rates[:3], ages, DESIGN, 100, rng)


def test_an_impact_function_travels_only_to_those_who_follow_their_own_ages():
    ages = shares(np.random.default_rng(4), 6)
    trends = DESIGN(ages.data) @ [1.0, 300.0, -200.0]
    followed = [0, 1, 2, 0, 0, 0]  # the last three follow the first country's ages
    rates = ages.isel(age=0, drop=True).copy(data=trends[followed] + np.arange(6)[:, None])
    assert own_ages_better(rates, ages, DESIGN, rates["country"].data[0]) == 2
