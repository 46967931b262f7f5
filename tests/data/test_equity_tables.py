import io

import numpy as np
import pandas as pd
from numpy.testing import assert_allclose

from agecurve.data.formats import shiller
from agecurve.data.tables.abroad import countries
from agecurve.data.tables.abroad.country_stock_variants import variants
from agecurve.data.tables.us import us_households, us_returns, us_stocks


def test_shiller_reads_october_and_drops_the_unfinished_months():
    rows = [["preamble"] * 5] * 8 + [
        [1871.01, 4.4, 0.2, 0.4, 12.0],
        [1871.1, 4.6, 0.2, 0.4, 12.5],
        [1871.11, 4.7, None, None, 12.6],
        [None, "a footer", None, None, None],
    ]
    workbook = io.BytesIO()
    pd.DataFrame(rows).to_excel(workbook, sheet_name="Data", header=False, index=False)
    frame = shiller.read_shiller(workbook.getvalue())
    assert frame["price"].to_dict() == {pd.Timestamp("1871-01"): 4.4, pd.Timestamp("1871-10"): 4.6}


def test_yearly_figures_use_whole_years_only():
    months = pd.date_range("1999-12", "2001-06", freq="MS")
    monthly = pd.DataFrame({"price": 100.0, "dividend": 12.0, "cpi": np.arange(100, 119)}, months)
    returns = us_returns.december_to_december(monthly)
    assert_allclose(returns.loc[[2000]], [[100 * (1.01**12 - 1), 12]])
    assert list(returns.index) == list(us_stocks.yearly_means(monthly)["year"]) == [2000]


def test_an_older_rate_is_carried_back_less_its_spread():
    joined = us_returns.carry_back(pd.Series({2: 3.0, 3: 4.0}), pd.Series({1: 6.0, 2: 4.0, 3: 6.0}))
    assert joined.to_dict() == {1: 4.5, 2: 3, 3: 4}


def test_income_is_the_lognormal_mean_weighted_by_households():
    summary = pd.DataFrame(
        {
            "Educ": ["All", "All", "All", "College"],
            "YEAR": "1995",
            "Age_grp": ["(25,30]", "(30,35]", "(20,25]", "(25,30]"],
            "w.obs": [1, 3, 9, 9],
            "lnPermIncome.mean": np.log([40, 80, 1, 1]) - 0.5,
            "lnPermIncome.sd": 1.0,
        }
    )
    assert_allclose(us_households.mean_income(summary), [[1995, 26, 70_000]])


def test_real_indices_chain_gains_within_each_country():
    jst = pd.DataFrame(
        {
            "country": ["JPN", "JPN", "JPN", "GBR"],
            "year": [1949, 1950, 1951, 1950],
            "eq_capgain": [9, 1, 0.5, 0],
            "cpi": [1, 1, 2, 4],
        }
    )
    assert_allclose(countries.real_indices(jst)["real_price"], [0.25, 2, 1.5])


def test_other_indices_start_and_end_each_year_with_and_without_dividends():
    jst = pd.DataFrame({"country": "JPN", "year": [1950, 1951], "cpi": [1.0, 2.0]})
    found = variants(jst.assign(eq_capgain=1.0, eq_tr=3.0)).groupby("index")["real_price"].agg(list)
    assert found.to_dict() == {
        "prices at the start": [1, 1],
        "with dividends at the start": [1, 2],
        "with dividends at the end": [4, 8],
    }
