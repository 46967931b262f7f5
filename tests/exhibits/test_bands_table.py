"""The table of medians and bands by year."""

import numpy as np
import pytest
import xarray as xr

from agecurve.exhibits.today.bands import bands, shown_years


def test_the_years_are_the_first_and_some_decades_within_the_horizon():
    assert shown_years(2024, 2123) == [2024, 2030, 2040, 2050, 2070, 2100]
    assert shown_years(2024, 2043) == [2024, 2030, 2040, 2043]


def test_it_names_the_country_and_gives_each_quantile_in_the_readers_unit():
    levels, years = np.array([0.025, 0.16, 0.5, 0.84, 0.975]), np.arange(2024, 2031)
    people = 1e6 * (years - 2014 + 4 * levels[:, None])
    found = xr.Dataset(
        {"population": (("quantile", "year"), people)}, {"quantile": levels, "year": years}
    )
    summary = xr.DataTree.from_dict({"bands": found})
    summary.attrs = {"country": "SWE", "scenarios": 5000}
    made = bands.draw(summary)
    assert list(made.shown.columns) == ["Sweden", "2024", "2030"]
    assert made.shown.to_numpy().tolist() == [
        ["Population", "12.0", "18.0"],
        ["(millions)", "(10.1, 13.9)", "(16.1, 19.9)"],
    ]
    assert made.numbers["high"].tolist() == pytest.approx([13.9, 19.9])
