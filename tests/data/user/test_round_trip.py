"""Every tidy table comes back unchanged from each shape in which it may be saved."""

import pandas as pd
import pytest
from support.own_files import invented, read, workbook

from agecurve.data.catalog import tables

ALL = [name for name, declared in tables().items() if not declared.private]
WIDE = [name for name in ALL if tables()[name].wide]


@pytest.mark.parametrize("name", ALL)
def test_long(name, tmp_path):
    frame = invented(tables()[name])
    european = frame.iloc[::-1, ::-1].rename(columns=str.upper)
    for content in (
        frame.to_csv(index=False),
        frame.to_csv(),  # with the row numbers of pandas
        european.to_csv(index=False, sep=";", decimal=",").encode("utf-16"),
        workbook({"Data": [frame.columns, *frame.itertuples(index=False)]}),
    ):
        pd.testing.assert_frame_equal(read(tmp_path, name, content), frame, check_exact=True)


@pytest.mark.parametrize("name", WIDE)
def test_wide(name, tmp_path):
    declared = tables()[name]
    frame = invented(declared)
    wide = frame.set_index(declared.key_names)[declared.values[0].name].unstack(declared.wide)
    pd.testing.assert_frame_equal(read(tmp_path, name, wide.to_csv()), frame, check_exact=True)


def test_years_may_run_across(tmp_path):
    frame = invented(tables()["us_population"])
    wide = frame.pivot(index="age", columns="year", values="population")
    for corner in ("Age", ""):
        found = read(tmp_path, "us_population", wide.to_csv(index_label=corner))
        pd.testing.assert_frame_equal(found, frame)
