import pandas as pd
import pytest

from agecurve.common.paths import ROOT

ARCHIVE_ONLY = {"us_census_population", "us_payouts", "country_stocks", "archive:us_returns"}
# Solved numbers that miss by more than their last digit. The second test shows why each does.
MISSES = {
    "family_bequests_pe_1",
    "family_bequests_inheritance_1",
    "family_bequests_inheritance_2",
    "immigration_middle_1985",
    "production_productivity",
}
CLAIMS = pd.read_csv(ROOT / "config/claims/equity.csv", dtype=str, keep_default_na=False)


def test_every_claim_has_a_value_and_the_solved_ones_come_back(built):
    values = built("equity").load("equity/values.json")
    for claim in CLAIMS.itertuples():
        absent = claim.flag == "unavailable" or bool(ARCHIVE_ONLY & set(claim.depends.split()))
        assert (claim.id not in values) == absent, claim.id
        if claim.kind == "solved":
            last_digit = 10.0 ** -len(claim.published.partition(".")[2])
            comes_back = abs(values[claim.id] - float(claim.published)) <= 1.001 * last_digit
            assert comes_back == (claim.id not in MISSES), claim.id
    assert 27 < values["pe_slope_1965"] < 35


def test_each_solved_number_that_misses_follows_from_the_papers_other_numbers(built):
    values = built("equity").load("equity/values.json")
    printed = {
        claim.id: float(claim.published) for claim in CLAIMS.query("kind == 'solved'").itertuples()
    }

    # PE is the price over 6.2, and no price that rounds to Table 2's gives its PE.
    price, pe = "family_bequests_price_1", "family_bequests_pe_1"
    assert values[price] == pytest.approx(printed[price], abs=0.5)
    assert values[pe] == pytest.approx(values[price] / 6.2)
    assert printed[pe] + 0.05 < (printed[price] - 0.5) / 6.2

    # The text works out inheritances from bequests that it has rounded to one decimal.
    for pyramid, heirs in (1, 52 / 79), (2, 79 / 52):
        bequest, id = values[f"family_bequests_bequest_{pyramid}"], "family_bequests_inheritance"
        assert values[f"{id}_{pyramid}"] == pytest.approx(bequest / heirs)
        assert printed[f"{id}_{pyramid}"] == pytest.approx(round(bequest, 1) / heirs, abs=0.005)

    # Appendix A carries the young forward as a whole number.
    young, middle = "immigration_young_1965", "immigration_middle_1985"
    assert printed[middle] - printed[young] == pytest.approx(
        values[middle] - values[young], abs=0.05
    )

    # Table 3's own output, capital and labour give the productivity.
    inputs = printed["production_gamma0_capital_1"] ** 0.2 * (2 / 3 * 79 + 52) ** 0.8
    implied = printed["production_gamma0_output_1"] / inputs
    assert values["production_productivity"] == pytest.approx(implied, rel=0.005)


def test_a_short_sample_is_named_in_the_caption(built):
    assert "1941" in built("equity").load("equity/captions/figure_07.json")["caption"]


def test_the_users_own_prices_carry_the_regression_past_its_sample(built, tmp_path):
    project = built("equity").clone(tmp_path / "own")
    assert "data=archive" in project.run("results/equity/figure_afterwards.png", succeeds=False)
    prices = project.load("data/us_stock_prices.parquet")
    later = pd.DataFrame({"year": range(2003, 2013), "price": 1000.0, "pe": 21.0})
    pd.concat([prices, later]).to_csv(project.folder / "mine.csv", index=False)
    project.run(
        "results/equity/figure_afterwards.png", "--config", "inputs={us_stock_prices: mine.csv}"
    )
    assert "it was 21.0" in project.load("equity/captions/figure_afterwards.json")["note"]
