import os

import numpy as np
import pandas as pd
import pytest

from agecurve.api import load_table
from agecurve.data.tables.pensions.recent_fertility import joined_by_growth, revision


def rows(country, totals, first):
    return pd.DataFrame(
        [
            {"country": country, "year": first + n, "age": age, "rate": total / 2}
            for n, total in enumerate(totals)
            for age in (25, 30)
        ]
    )


def test_a_second_source_gives_its_growth_and_not_its_level():
    other = pd.concat([rows("AAA", [2.4, 2.0, 1.9, 1.8, 1.62], 2000), rows("BBB", [1.5], 2000)])
    joined = joined_by_growth(rows("AAA", [1.0, 1.1, 1.2], 2001), other)
    totals = joined.groupby(["country", "year"])["rate"].sum()
    assert totals["AAA"].tolist() == pytest.approx([1.2, 1.0, 1.1, 1.2, 1.08])
    assert totals["BBB"].tolist() == [1.5]


@pytest.mark.parametrize(("error", "expected"), [(0.9, 1 / 0.9), (1.1, 1 / 1.1), (0.97, 1.0)])
def test_the_infants_overrule_only_a_last_year_that_is_far_off(error, expected):
    births = pd.Series(100 + np.sin(np.arange(15)), range(2009, 2024))
    infants = 980 * births.rolling(2).mean()
    births[2023] *= error
    assert revision(births, infants) == pytest.approx(expected)
    assert revision(births, infants.loc[:2022]) == 1


@pytest.mark.skipif(not os.environ.get("AGECURVE_MIRROR"), reason="it needs the archive's files")
def test_belgian_fertility_does_not_collapse_in_2023():
    table = load_table("recent_fertility", data="archive").query("year == 2023")
    totals = table.groupby("country")["rate"].sum()
    assert totals["BEL"] == pytest.approx(1.47, abs=0.03)  # Statbel's; the UN has 1.38
    assert totals["NLD"] == pytest.approx(1.43, abs=0.01) and len(totals) > 200
