import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from agecurve.data.catalog import table
from agecurve.data.checks import checked
from agecurve.errors import InputError


def population():
    index = pd.MultiIndex.from_product([range(2000, 2004), range(3)], names=["year", "age"])
    return pd.DataFrame({"population": np.arange(12.0)}, index=index).reset_index()


@given(st.permutations(range(12)))
def test_the_order_of_rows_does_not_matter(order):
    result = checked(population().iloc[order], table("us_population"), "f.csv")
    pd.testing.assert_frame_equal(result, population())


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda f: f.drop(columns="age"), "it lacks age"),
        (lambda f: f.iloc[:0], "no rows"),
        (lambda f: pd.concat([f, f.iloc[[4]]]), "year 2001, age 1 occurs twice"),
        (lambda f: f[f.year != 2001], "year has a gap before year 2002, age 0"),
        (lambda f: f[f.age != 1], "age has a gap before year 2000, age 2"),
        (lambda f: f.replace(5.0, np.nan), "missing at year 2001, age 2"),
        (lambda f: f.replace(5.0, -5), "is -5 at year 2001, age 2"),
        (lambda f: f.replace(5.0, np.inf), "is inf at year 2001, age 2"),
        (lambda f: f.assign(population="many"), "population has the wrong type"),
        (lambda f: f.assign(age=f.age + 0.5), "age must hold whole numbers"),
    ],
)
def test_a_refusal_names_file_place_and_cause(spoil, cause):
    with pytest.raises(InputError, match=f"f.csv cannot serve as us_population: .*{cause}"):
        checked(spoil(population()), table("us_population"), "f.csv")


def test_fractions_are_refused_and_negative_yields_are_not():
    dates = pd.date_range("2015", periods=3, freq="MS")
    frame = pd.DataFrame({"date": dates, "maturity": 3, "yield": [-0.5, np.nan, 4.0]})
    assert len(checked(frame, table("us_yields"), "f.csv")) == 3
    with pytest.raises(InputError, match="looks like fractions"):
        checked(frame.assign(**{"yield": frame["yield"] / 100}), table("us_yields"), "f.csv")
