"""Both measures against their differential equations, and the martingales of the risk-neutral."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from support.pensions import todays_model

from agecurve.pensions.market.measures import law
from agecurve.pensions.market.term_structure import Market, bond_coefficients
from agecurve.pensions.scenarios.economy_paths import log_price_coefficients
from agecurve.pensions.scenarios.simulation import market_scenarios, simulate

MARKETS = {
    "table_1": Market(),
    "every_exposure": Market(inflation_volatility=(0.004, -0.003, 0.0061, 0.002)),
    "complex_roots": Market(price_of_risk_loadings=((0.149, -0.381), (0.25, -0.083))),
}


@pytest.fixture(scope="module", params=MARKETS)
def market(request):
    return MARKETS[request.param]


@pytest.fixture(scope="module", params=["prices_of_risk", "shift"])
def model(request, market):
    recent = {"inflation": (5.0, 0.6)}
    return replace(todays_model(), market=market, curve_fit=request.param, recent_growth=recent)


def moments(model, years):
    """The exact mean and covariance of (X, the summed log returns), from the paths' linearity."""
    normals = np.eye(6 * years, 6 * years + 1, k=1).reshape(years, 6, -1)
    start = model.market_start[0][:, None]
    factors, returns = law(model.shift, model.measure, years).paths(start, normals)
    ends = np.vstack([factors[-1], returns.sum(axis=0)])
    root = ends[:, 1:] - ends[:, :1]
    return ends[:, 0], root @ root.T


def integrated_means(model, years):
    """The mean of (X, ln Π, ln S, ∫R, ln bond fund), by integrating the model's equations."""
    m, shift, step = model.market, model.shift, 1e-5
    stocks, prices = np.array(m.stock_volatility), np.array(m.inflation_volatility)
    bond = np.append(bond_coefficients(m, m.bond_maturity)[1], [0, 0])
    exposures = np.array([prices, stocks, np.zeros(4), bond])

    def slope(t, state):
        x = state[:2]
        phi = np.diff(shift.gap([t, t + step])).item() / step
        u, later = shift.offset([t, t + step])
        risk = m.price_of_risk + m.price_of_risk_loadings @ x
        risk -= (later - u) / step + m.risk_neutral_reversion @ u
        risk = np.append(risk, [0, (m.equity_premium - stocks[:2] @ risk) / stocks[3]])
        rate = m.short_rate + (x - u) @ m.short_rate_loadings + phi
        growth = np.append(m.inflation + x @ m.inflation_loadings, rate + exposures[1:] @ risk)
        growth[0] += np.diff(shift.inflation.total([t, t + step])).item() / step
        drift = np.append(-(m.mean_reversion @ x), growth - (exposures**2).sum(axis=1) / 2)
        if model.measure == "risk_neutral":
            drift -= np.vstack([np.eye(2, 4), exposures]) @ risk
        return drift

    start = [*model.market_start[0], 0, 0, 0, 0]
    return solve_ivp(slope, (0, years), start, rtol=1e-7, atol=1e-9).y[:, -1]


@pytest.mark.parametrize("measure", ["real_world", "risk_neutral"])
def test_the_yearly_steps_have_the_means_of_the_differential_equations(model, measure):
    own = model.under(measure)
    assert moments(own, 3)[0] == pytest.approx(integrated_means(own, 3), abs=2e-5)


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize(("year", "left"), [(1, 4), (12, 30), (40, 0.5), (70, 50)])
def test_discounted_bonds_are_martingales(model, year, left, real):
    mean, covariance = moments(model.under("risk_neutral"), year)
    level, loadings = log_price_coefficients(model, year + 1, np.array([left, year + left]), real)
    exposure = np.array([*loadings[0], real, 0, -1, 0])
    later = level[year, 0] + exposure @ mean + exposure @ covariance @ exposure / 2
    assert later == pytest.approx(level[0, 1] + loadings[1] @ model.market_start[0], abs=1e-9)


@pytest.mark.parametrize("exposure", [(0, 0, 0, 1, -1, 0), (0, 0, 0, 0, -1, 1)])
def test_discounted_stocks_and_bond_funds_are_martingales(model, exposure):
    def log_mean(measure):
        mean, covariance = moments(model.under(measure), 40)
        return exposure @ mean + exposure @ covariance @ exposure / 2

    assert log_mean("risk_neutral") == pytest.approx(0, abs=1e-10)
    assert log_mean("real_world") != pytest.approx(0, abs=1e-3)


def test_risk_neutral_scenarios_reprice_stocks_and_bonds():
    model, held = todays_model().under("risk_neutral"), 20
    drawn = market_scenarios(model, 4000, held + 1, seed=0)
    growth = {name: paths[:, :held].sum(axis=1) / 100 for name, paths in drawn.items()}
    assets = {name: growth[name] for name in ("stock_return", "bond_return")}
    for real in (False, True):
        level, loadings = log_price_coefficients(model, held + 1, np.array([10.0, 30.0]), real)
        bought = level[0, 1] + loadings[1] @ model.market_start[0]
        sold = level[held, 0] + drawn["term_factors"][:, held] @ loadings[0]
        assets[f"real={real}"] = sold - bought + real * growth["inflation"]
    for name, log_return in assets.items():
        discounted = np.exp(log_return - growth["cash_return"])
        error = discounted.std() / len(discounted) ** 0.5
        assert abs(discounted.mean() - 1) < 3.5 * error < 0.1, name


def test_people_and_real_wages_are_the_same_under_both_measures():
    model = todays_model()
    real, neutral = (
        simulate(model.under(measure), 3, 5, cohort_measures=False)
        for measure in ("real_world", "risk_neutral")
    )
    assert real[["population", "real_wage_growth"]].equals(
        neutral[["population", "real_wage_growth"]]
    )
    assert neutral["yield_curve"][:, 0].values == pytest.approx(real["yield_curve"][:, 0].values)
    assert (neutral["stock_return"] < real["stock_return"]).mean() > 0.9
