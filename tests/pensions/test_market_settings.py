"""What the settings make of today's market, and what earlier files and configs still mean."""

import json
import os
from dataclasses import asdict

import numpy as np
import pytest
import xarray as xr
from support.pensions import model as papers_model
from support.pensions import todays_model

from agecurve import api, store
from agecurve.config.validate import validate
from agecurve.errors import InputError
from agecurve.pensions.market.estimation.quantities import elements, statistics
from agecurve.pensions.market.estimation.record import market_for
from agecurve.pensions.market.estimation.targets import Targets, long_run
from agecurve.pensions.market.moments import restate
from agecurve.pensions.market.term_structure import Market, bond_coefficients
from agecurve.pensions.scenarios.model import Model
from agecurve.pensions.scenarios.simulation import market_scenarios
from agecurve.steps.pensions.model import _of_the_start
from agecurve.targets import scenario_sets
from agecurve.targets.mismatches import MARKET_TABLES, dates, mismatches
from agecurve.targets.outline import Outline

TO_30 = [1, 2, 5, 10, 20, 30]
DEFAULT = {"cash": 0.02, "inflation": 0.02, "stocks": 0.054, "yield_sd": 0.02}


def test_the_default_market_is_estimated_and_meets_its_targets():
    market = todays_model().market
    assert long_run(market) == pytest.approx(DEFAULT)
    assert statistics(market)["stock_volatility"] > statistics(Market())["stock_volatility"] + 1


def test_stored_estimates_serve_other_targets_and_another_bond():
    market = todays_model(targets={"cash": 0.01, "stocks": None}, bond_maturity="15y").market
    found = long_run(market)
    assert found == pytest.approx(DEFAULT | {"cash": 0.01, "stocks": found["stocks"]})
    assert found["stocks"] > 0.06 and market.bond_maturity == 15


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"market_model": "paper"}, Market()),
        ({"market": asdict(Market())}, Market()),  # as in a copy of an earlier config.yaml
        ({"market": {"equity_premium": 0.03}}, Market(equity_premium=0.03)),
    ],
)
def test_given_parameters_are_kept(settings, expected):
    assert elements(todays_model(**settings).market) == elements(expected)


def test_the_term_factors_history_is_restated_for_the_estimated_market():
    ours, papers = (todays_model(market_model=each) for each in ("estimated", "paper"))
    back = restate(ours.estimates.term_factors, Market())
    xr.testing.assert_allclose(back, papers.estimates.term_factors, atol=1e-9)
    assert not np.allclose(ours.correlation, papers.correlation, atol=1e-3)


def test_a_model_file_that_names_no_curve_fit_keeps_its_shift(tmp_path):
    tree = todays_model(market_model="paper").to_tree()
    options = json.loads(tree["joint"].attrs["options"])
    later = ("curve_fit", "measure", "recent_growth", "maturities")
    tree["joint"].attrs["options"] = json.dumps({k: options[k] for k in options if k not in later})
    tree.attrs = {}
    store.save(tree, tmp_path / "model.nc")
    stored = api.load_pension_model(tmp_path / "model.nc")
    unshifted = todays_model(market_model="paper", carry_recent_growth=False)
    old, new = (market_scenarios(model, 3, 40, 0) for model in (stored, unshifted))
    a, b = bond_coefficients(Market(), np.arange(41.0))
    gap = a + b @ stored.market_start[0] - stored.start_curve.log_price(np.arange(41.0))
    for name in ("cash_return", "stock_return"):
        assert old[name] == pytest.approx(new[name] + 100 * np.diff(gap))
    assert old["inflation"] == pytest.approx(new["inflation"])
    assert api.simulate_pensions(stored, 10, horizon=2)["maturity"].values.tolist() == TO_30


def test_only_todays_curves_go_beyond_30_years():
    settings = validate({})
    assert list(settings.pensions.maturities) == list(papers_model().maturities) == TO_30
    assert list(settings.today.maturities) == list(todays_model().maturities) == [*TO_30, 50, 100]


def test_a_model_file_keeps_the_fit_the_measure_and_the_warnings(tmp_path):
    model = todays_model(measure="risk_neutral")
    tree = model.to_tree()
    tree.attrs["warnings"] = "One.\nTwo."
    store.save(tree, tmp_path / "model.nc")
    stored = Model.from_tree(store.load(tmp_path / "model.nc"))
    ours, again = (market_scenarios(each, 3, 20, 0) for each in (model, stored))
    assert all(np.array_equal(ours[name], again[name]) for name in ours)
    drawn = api.simulate_pensions(stored, 10, horizon=2)
    assert (drawn.attrs["warnings"], drawn.attrs["measure"]) == ("One.\nTwo.", "risk_neutral")


def test_the_api_takes_either_measure():
    model = todays_model()
    real, neutral = (
        api.simulate_pensions(model, 10, horizon=2, measure=m) for m in (None, "risk_neutral")
    )
    assert (neutral["stock_return"] < real["stock_return"]).all()
    assert real["maturity"].values[-2:].tolist() == [50, 100]
    with pytest.raises(InputError, match="measure"):
        api.simulate_pensions(model, 10, measure="Q")


@pytest.mark.parametrize(
    ("settings", "own", "words"),
    [
        ({}, [], []),
        ({"country": "BEL"}, [], ["euro area's market stands in"]),
        ({"country": "SWE"}, [], ["Sweden start on the euro curve", "euro area's data"]),
        ({"country": "SWE"}, ["start_curve", "market_yields"], ["market_prices, market_stocks"]),
        ({"country": "SWE"}, ["start_curve", *MARKET_TABLES], []),
        ({"start_year": 2025}, [], ["curve of the end of 2024"]),
        ({"start_year": 2025}, ["start_curve"], []),
        ({"start_year": 2022, "start_curve": False}, [], ["data up to 2023"]),
        ({"market": {}, "targets": {"cash": 0.01}}, [], ["today.targets has no effect"]),
        ({"targets": {"cash": 0.04, "stocks": 0.03}}, [], ["no more than cash"]),
        ({"targets": {"cash": 0.04, "stocks": None}}, [], []),
    ],
)
def test_mismatches_are_named(settings, own, words):
    section = validate({"today": settings}).today
    said = [*_of_the_start(section.first_year, dates(section, own)), *mismatches(section, own)]
    ours = [sentence for sentence in said if "curve" in sentence or "market" in sentence]
    assert len(ours) == len(words) and all(w in s for w, s in zip(words, ours, strict=True))


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"today": {"targets": {"stocks": 5.4}}}, "today.targets.stocks"),
        ({"today": {"market_sample": [1990, 2023]}}, "market_sample.*data=archive"),
        ({"inputs": {"market_yields": __file__}}, "your market_yields.*market_prices and"),
    ],
)
def test_what_stored_estimates_cannot_serve_is_refused(config, message):
    with pytest.raises(InputError, match=message):
        outline = Outline(validate(config))
        scenario_sets.stored_file(outline, outline.settings.today, "market")


@pytest.mark.skipif(not os.environ.get("AGECURVE_MIRROR"), reason="it needs the archive's files")
def test_the_stored_estimate_is_that_of_the_archives_data_whatever_the_targets():
    from agecurve.steps.pensions.estimate import market

    tables = [api.load_table(name, data="archive") for name in MARKET_TABLES]
    other = {"cash": 0.0075, "inflation": 0.03, "stocks": 0.07, "yield_sd": 0.015}
    record = market(validate({"today": {"targets": other}}).today, *tables)["market"]
    for targets in (DEFAULT, other, other | {"cash": None}):
        fresh = elements(market_for(record, Targets(**targets)))
        assert elements(todays_model(targets=targets).market) == pytest.approx(fresh, abs=1e-4)
