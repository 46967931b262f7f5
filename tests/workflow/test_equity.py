import pandas as pd
import pytest

from agecurve.common.paths import ROOT

ARCHIVE_ONLY = {"us_census_population", "us_payouts", "country_stocks", "archive:us_returns"}


def test_every_claim_has_a_value_and_the_solved_ones_come_back(built):
    values = built("equity").load("equity/values.json")
    claims = pd.read_csv(ROOT / "config/claims/equity.csv", dtype=str, keep_default_na=False)
    for claim in claims.itertuples():
        absent = claim.flag == "unavailable" or bool(ARCHIVE_ONLY & set(claim.depends.split()))
        assert (claim.id not in values) == absent, claim.id
        if claim.kind == "solved" and not claim.note and "inheritance" not in claim.id:
            last_digit = 10.0 ** -len(claim.published.partition(".")[2])
            units = 2 if claim.id == "family_bequests_pe_1" else 1  # 15.7, printed as 15.5
            published = pytest.approx(float(claim.published), abs=1.001 * units * last_digit)
            assert values[claim.id] == published, claim.id
    assert values["family_bequests_inheritance_2__rounded_bequest"] == pytest.approx(
        0.66, abs=0.005
    )
    assert 27 < values["pe_slope_1965"] < 35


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
