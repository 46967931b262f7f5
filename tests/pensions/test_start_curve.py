"""The start curve is read from each kind of file, fitted exactly, and leaves no arbitrage."""

import os
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest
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


def test_the_shift_is_the_gap_in_forward_rates(model):
    shifted = replace(model, market=Market(), curve_fit="shift")
    gap = -np.diff(model.start_curve.log_price([99, 100])) - ultimate_forward_rate(Market())
    assert shifted.shift.mean([99], [1.0]).item() == pytest.approx(gap.item(), abs=1e-4)
    assert gap < -0.02


def test_a_fit_through_the_prices_of_risk_leaves_cash_inflation_and_stocks_alone(model):
    free = replace(model, start_curve=None, initial_term_factors=tuple(model.market_start[0]))
    fitted, unfitted = (market_scenarios(each, 5, 60, seed=0) for each in (model, free))
    for name in ("cash_return", "inflation", "stock_return", "term_factors"):
        assert np.array_equal(fitted[name], unfitted[name]), name
    assert np.abs(fitted["bond_return"] - unfitted["bond_return"]).max() > 0.3


@pytest.mark.parametrize("seed", range(5))
def test_any_curve_is_fitted_exactly_and_keeps_its_last_forward_rate(model, seed):
    rng = np.random.default_rng(seed)
    maturities = np.sort(rng.choice(np.arange(1, 600), rng.integers(2, 30), replace=False)) / 12
    curve = Curve(maturities, 0.02 + np.cumsum(rng.normal(0, 0.001, len(maturities))))
    own = replace(model, start_curve=curve)
    asked = np.append(maturities, maturities[-1] + np.array([20, 100]))
    fitted = yield_curves(own, own.market_start[0][None, None], asked)[0, 0] / 100
    assert fitted[:-2] == pytest.approx(curve.yields, abs=1e-12)
    assert fitted[-2:] == pytest.approx(-curve.log_price(asked[-2:]) / asked[-2:], abs=1e-6)
