"""The start curve is read from each kind of file, fitted exactly, and leaves no arbitrage."""

import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from scipy.integrate import solve_ivp
from support.pensions import todays_model

from agecurve.data.user.read import read_table
from agecurve.errors import InputError
from agecurve.exhibits.central_bank import write_central_bank_workbook
from agecurve.pensions.market.start_curve import Curve
from agecurve.pensions.market.term_structure import Market, ultimate_forward_rate
from agecurve.pensions.scenarios.economy_paths import yield_curves
from agecurve.pensions.scenarios.simulation import market_scenarios, simulate
from agecurve.pensions.submodels.estimation import start_curve

YEARS = np.arange(1, 61)
RATES = 0.03 - 0.015 * np.tanh(YEARS / 25) + 0.002 * np.sin(YEARS)  # yearly compounded
MIRROR = Path(os.environ.get("AGECURVE_MIRROR", "no mirror"))


@pytest.fixture(scope="module")
def model():
    return todays_model()


def first_curve(model, file, maturities, **keys):
    """The yearly compounded rates with which scenarios start, if `file` is the start curve."""
    fit = start_curve(read_table("start_curve", file, **keys).frame)["start_curve"]
    own = replace(model, start_curve=Curve.of(fit["yield"]))
    drawn = simulate(own, 2, years=1, maturities=maturities, cohort_measures=False)
    return np.expm1(drawn["yield_curve"].values[1, 0] / 100)


def plain_table(folder):
    rows = "".join(f"{12 * n},{100 * rate:.15f}\n" for n, rate in zip(YEARS, RATES, strict=True))
    (folder / "curve.csv").write_text(f"maturity,yield\n{rows}")
    return folder / "curve.csv", {"convention": "yearly"}


def eiopa_workbook(folder):
    book = openpyxl.Workbook()
    for name, adjustment in [("RFR_spot_with_VA", 0.002), ("RFR_spot_no_VA", 0)]:
        sheet = book.create_sheet(name)
        sheet.append([None, None, "Czechia", "Euro"])
        sheet.append([None, "UFR", 3.3, 3.3])
        for years, rate in zip(YEARS.tolist(), RATES, strict=True):
            sheet.append([None, years, 0.05, rate + adjustment])
    book.save(folder / "eiopa.xlsx")
    return folder / "eiopa.xlsx", {}


def central_bank_workbook(folder):
    states, psi = np.full((1, 2, 2), [0.3, -0.7]), np.outer(YEARS, [0.01, 0.02])
    phi = -YEARS * np.log1p(RATES) - psi @ states[0, 0]
    nothing = np.zeros((1, 1))
    write_central_bank_workbook(
        folder / "dnb.xlsx", states, nothing, nothing, phi[:, None], psi, {}
    )
    return folder / "dnb.xlsx", {}


@pytest.mark.parametrize("write", [plain_table, eiopa_workbook, central_bank_workbook])
def test_scenarios_start_on_the_curve_of_each_kind_of_file(write, model, tmp_path):
    file, keys = write(tmp_path)
    assert first_curve(model, file, YEARS, **keys) == pytest.approx(RATES, abs=1e-10)


def test_a_curve_workbook_is_refused_for_another_table(tmp_path):
    with pytest.raises(InputError, match=r"EIOPA's workbook.*does not give us_yields"):
        read_table("us_yields", eiopa_workbook(tmp_path)[0])


@pytest.mark.skipif(not MIRROR.is_dir(), reason="the pinned file needs AGECURVE_MIRROR")
def test_the_pinned_file_gives_the_stored_curve_by_the_published_formula(model):
    file = MIRROR / "dnb/cp2022_2024q1_essentials.xlsx"
    book = openpyxl.load_workbook(file, read_only=True, data_only=True)
    start = [book["0_Parameters"].cell(row, 3).value for row in (47, 48, 49)]
    phi = np.array([row[0] for row in book["7_Renteparameter_phi_N"].values])
    psi = np.array([row[:3] for row in book["8_Renteparameter_Psi_N"].values])
    years = np.arange(1, 101)
    rates = np.exp(-(phi + psi @ start) / years) - 1
    assert (100 * rates[[0, 4, 9, 29, 49]]).round(3).tolist() == [3.339, 2.367, 2.415, 2.199, 1.866]
    assert first_curve(model, file, years) == pytest.approx(rates, abs=1e-10)
    assert np.expm1(model.start_curve.yields) == pytest.approx(rates, abs=1e-9)


def risk_neutral_moments(market, start, years):
    """Mean and covariance of (X, ∫R dt without the shift, ln Π), from their equations."""
    prices = np.array(market.inflation_volatility)
    drift = np.zeros((4, 4))
    drift[:2, :2] = -np.add(market.mean_reversion, market.price_of_risk_loadings)
    drift[2, :2] = market.short_rate_loadings
    drift[3, :2] = market.inflation_loadings - prices[:2] @ market.price_of_risk_loadings
    inflation = market.inflation - prices[:2] @ market.price_of_risk - prices @ prices / 2
    constant = [*np.negative(market.price_of_risk), market.short_rate, inflation]
    shocks = np.vstack([np.eye(2, 4), np.zeros(4), prices])

    def slope(_, state):
        spread = drift @ state[4:].reshape(4, 4)
        return np.append(constant + drift @ state[:4], spread + spread.T + shocks @ shocks.T)

    end = solve_ivp(slope, (0, years), [*start, *[0] * 18], rtol=1e-10, atol=1e-12).y[:, -1]
    return end[:4], end[4:].reshape(4, 4)


@pytest.mark.parametrize("real", [False, True])
@pytest.mark.parametrize(("year", "left"), [(1, 4), (12, 30), (40, 0.5), (70, 50)])
def test_discounted_bond_prices_are_martingales(model, year, left, real):
    start = model.market_start[0]
    mean, covariance = risk_neutral_moments(model.market, start, year)
    corners = np.broadcast_to(np.eye(3, 2), (year + 1, 3, 2))  # X = (1, 0), (0, 1) and (0, 0)
    *moved, level = -left * yield_curves(model, corners, [left], real)[year, :, 0] / 100
    exposure = np.array([*(moved - level), -1, real])
    log_value = level + exposure @ mean + exposure @ covariance @ exposure / 2
    log_value -= model.shift.over([0], [year]).item()
    first = yield_curves(model, start[None, None], [year + left], real).item()
    assert log_value == pytest.approx(-(year + left) * first / 100, abs=1e-7)
    if not real:
        assert log_value == pytest.approx(model.start_curve.log_price(year + left), abs=1e-7)


def test_without_risk_premia_every_simulated_asset_earns_what_cash_does(model):
    neutral = Market(
        price_of_risk=(0, 0), price_of_risk_loadings=np.zeros((2, 2)), equity_premium=0
    )
    flat = Curve(np.array([1.0, 10.0, 30.0]), np.array([0.02, 0.02, 0.045]))
    own, held = replace(model, market=neutral, start_curve=flat), 20
    drawn = market_scenarios(own, 4000, held + 1, seed=0)
    growth = {name: paths[:, :held].sum(axis=1) / 100 for name, paths in drawn.items()}
    later = yield_curves(own, drawn["term_factors"].swapaxes(0, 1), [10.0])[held, :, 0]
    growth["zero_coupon"] = 30 * 0.045 - 10 * later / 100
    assert own.shift.over([0], [held]).item() > 0.3  # so leaving it out anywhere would show
    for name in ("stock_return", "bond_return", "zero_coupon"):
        discounted = np.exp(growth[name] - growth["cash_return"])
        error = discounted.std() / len(discounted) ** 0.5
        assert abs(discounted.mean() - 1) < 3.5 * error < 0.1, name


def test_the_shift_is_the_gap_in_forward_rates_and_a_lower_term_premium_closes_it(model):
    gap = -np.diff(model.start_curve.log_price([99, 100])) - ultimate_forward_rate(model.market)
    assert model.shift.mean([99], [1.0]).item() == pytest.approx(gap.item(), abs=1e-4)
    assert gap < -0.02
    lower = todays_model(market={"price_of_risk": [0.1, 0.027]})  # as in the manual
    assert np.abs(lower.shift.mean(np.arange(200), [1.0])).max() < 0.01
