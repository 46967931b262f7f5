"""The report's sentences on today's market turn with the numbers."""

from agecurve.audit.findings import findings

LATER = ("mean_cash_return", "mean_bond_return", "mean_stock_return", "mean_inflation")
NUMBERS = {f"{name}_2060": 2.0 for name in (*LATER, "mean_yield_10y", "negative_yield_10y")} | {
    "market_free_long_run_cash": 4.6,
    "market_free_long_run_stocks": 11.7,
    "targets_p_value": 0.06,
    "return_shift_2060": 0.0,
    "checks": 12,
    "failed_checks": 0,
}


def said(**changes):
    return " ".join(str(findings("today", {"today": NUMBERS | changes})).split())


def test_a_sound_market():
    assert "do not reject" in said() and "passes all 12" in said() and "Shifting" not in said()


def test_the_first_years_wages_stand_beside_those_seen():
    first = {"start_year": 2024, "first_year_nominal_wage_growth": 4.5}
    far, near = (said(**first, check_first_year_nominal_wage_growth=x) for x in (6.3, 4.4))
    assert "by 6.3%, so the mean is 1.8 points too low." in far and "by 4.4%." in near


def test_a_market_at_odds_with_the_data_and_its_checks():
    text = said(targets_p_value=0.01, failed_checks=3, return_shift_2060=-2.4)
    assert "data reject" in text and "fails 3 of the 12" in text and "lowers" in text
