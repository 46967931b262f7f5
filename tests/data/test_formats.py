import lzma
import pickle

import numpy as np
import pytest

from agecurve.data.catalog import tables
from agecurve.data.formats.rdatasets import read_rdataset
from agecurve.data.formats.wpp2022 import read_wpp2022
from agecurve.data.formats.zero_curves import read_mcculloch_kwon
from agecurve.data.sources import pinned
from agecurve.errors import InputError


def test_a_pickle_may_hold_nothing_but_a_frame():
    with pytest.raises(InputError, match=r"builtins\.print"):
        read_rdataset(lzma.compress(pickle.dumps(print)))


def test_wpp_rows_survive_commas_in_names_and_spaces_in_numbers():
    rows = ["Index,Area,ISO3 Alpha-code,Year,0-4,5+", "1,Né, Isle of,NEE,1950, 1 200,  7"]
    frame = read_wpp2022(("\n" * 16 + "\n".join(rows)).encode("latin-1"), ["NEE"])
    assert frame.to_numpy().tolist() == [["NEE", 1950, 0, 1200], ["NEE", 1950, 5, 7]]


def test_mcculloch_kwon_maturities_are_months_and_gaps_are_missing():
    words = [*"ABCDEF", *np.round(np.arange(56) / 12, 3), 1950, 7, 0, 0, 0, 0, *range(55), -88.888]
    curves = read_mcculloch_kwon(" ".join(map(str, words)).encode())
    assert curves.loc["1950-07-01", 13] == 13
    assert np.isnan(curves.loc["1950-07-01", 55])


@pytest.mark.parametrize("table", tables().values(), ids=tables())
def test_sources_are_pinned_and_the_packaged_edition_needs_only_wheels(table):
    assert set(table.archive.sources if table.archive else ()) <= set(pinned())
    assert all(pinned()[name].is_wheel for name in getattr(table.packaged, "sources", ()))
