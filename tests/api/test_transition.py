import numpy as np
import pandas as pd
import pytest

from agecurve import api
from agecurve.errors import InputError


def ages(size_of_cohort):
    table = pd.MultiIndex.from_product([range(1950, 2101), range(86)], names=["year", "age"])
    table = table.to_frame(index=False)
    return table.assign(population=1e5 * size_of_cohort(table["year"] - table["age"]))


def test_steady_growth_leaves_prices_in_the_steady_state():
    prices = api.solve_transition(ages=ages(lambda born: 1.01 ** (born - 1950)))
    np.testing.assert_allclose(prices["price"], 1)


def test_prices_peak_when_a_boom_has_saved_for_its_retirement():
    prices = api.solve_transition(ages=ages(lambda born: 1 + 0.3 * born.between(1981, 1988)))
    assert 1985 + 55 <= prices["price"].idxmax() <= 1985 + 65
    assert prices["price"].max() > 1.05


def test_the_us_is_the_outlooks_and_another_country_has_its_own_cohorts(built):
    file = "outlook/estimates/transition.parquet"
    stored, ours = built(f"results/{file}").load(file), api.solve_transition()
    pd.testing.assert_frame_equal(ours[["pe", "rate"]], stored[["pe", "rate"]])
    korea = api.solve_transition("South Korea")  # whose largest cohorts were born around 1965
    assert 2010 < korea["pe"].idxmax() < 2030


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"country": "Atlantis"}, "ISO 3166"),
        ({"risk_aversoin": 2}, "nearest valid one is risk_aversion"),
        ({"ages": ages(np.ones_like).query("year < 1955")}, "eight years or more"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        api.solve_transition(**arguments)
