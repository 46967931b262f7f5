import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from agecurve.data.formats.hmd import read_hfd, read_hmd
from agecurve.data.formats.wpp2015 import read_wpp_text
from agecurve.data.graduate import graduate
from agecurve.errors import InputError

HMD = b"""Ruritania, Population size (abridged)\tLast modified: 1 Jan 2020

  Year          Age             Female            Male           Total
  1958          110+               .               .               .
  1959-           0              10.00           11.00           21.00
  1959+           0              12.00           13.50           25.50
"""


def test_hmd_files_have_open_ages_dots_and_years_of_new_borders():
    frame = read_hmd(HMD)
    assert frame[["year", "age"]].values.tolist() == [[1958, 110], [1959, 0]]
    assert np.isnan(frame["total"][0]) and frame["total"][1] == 25.5


def test_hfd_files_come_for_one_country_or_for_all():
    many = read_hfd(b"Code Year Age ASFR\nNLD 1950 12- 0.1\nNLD 1950 55+ 0.2\n")
    one = read_hfd(b"Netherlands, period rates\nLast modified\nYear Age ASFR\n1950 12- 0.1\n")
    assert many.values.tolist() == [["NLD", 1950, 12, 0.1], ["NLD", 1950, 55, 0.2]]
    assert one.values.tolist() == [[1950, 12, 0.1]]
    with pytest.raises(InputError, match="no HFD file"):
        read_hfd(HMD)


def test_wpp_periods_stand_under_their_middle_year_and_ages_add_up():
    periods = read_wpp_text(b'"name"\t"country_code"\t"2015-2020"\n"A"\t528\t1.7\n')
    ages = read_wpp_text(b"country_code\tage\t2020\n528\t0-4\t3\n528\t5-9\t4\n")
    assert periods.values.tolist() == [[528, 2018, 1.7]]
    assert ages.values.tolist() == [[528, 2020, 7]]


@given(st.lists(st.integers(0, 10**6), min_size=3, max_size=3))
def test_graduation_keeps_each_groups_total(totals):
    single = graduate(pd.DataFrame([totals], columns=[10, 15, 20], dtype=float))
    assert single.columns.tolist() == list(range(10, 25)) and single.min(axis=None) >= 0
    assert single.values.reshape(3, 5).sum(axis=1) == pytest.approx(totals, abs=1e-6)
