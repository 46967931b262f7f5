import numpy as np
import pandas as pd
import pytest
import xarray as xr

from agecurve import store
from agecurve.errors import InputError

DATASET = xr.Dataset({"rate": ("year", [1.0, 2.0], {"units": "%"})}, coords={"year": [1, 2]})


def test_each_format_comes_back_whole(tmp_path):
    frame = pd.DataFrame({"a": [1.5]}, index=pd.Index(["x"], name="id"))
    tree = xr.DataTree.from_dict({"posterior": DATASET})
    results = {"a.nc": DATASET, "b.nc": tree, "c.parquet": frame, "d.json": {"x": np.float64(1)}}
    for name, result in results.items():
        store.save(result, tmp_path / name)
    xr.testing.assert_identical(store.load(tmp_path / "a.nc").rate, DATASET.rate)
    xr.testing.assert_identical(store.load(tmp_path / "b.nc")["posterior"].to_dataset(), DATASET)
    pd.testing.assert_frame_equal(store.load(tmp_path / "c.parquet"), frame)
    assert store.load(tmp_path / "d.json") == {"x": 1}


@pytest.mark.parametrize(
    ("text", "cause"), [('{"format_version": 99}', "Upgrade"), ("{}", "no format version")]
)
def test_a_file_of_another_version_is_refused(tmp_path, text, cause):
    (tmp_path / "a.json").write_text(text)
    with pytest.raises(InputError, match=cause):
        store.load(tmp_path / "a.json")


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    store.save({"x": 1}, tmp_path / "a.json")
    with pytest.raises(ValueError, match="x is not finite"):
        store.save({"x": np.nan}, tmp_path / "a.json")
    assert store.load(tmp_path / "a.json") == {"x": 1}
    assert [file.name for file in tmp_path.iterdir()] == ["a.json"]


def test_names_stay_text_in_a_spreadsheet(tmp_path):
    store.save(pd.DataFrame({"=h": ["=1+1", "-a", "-0.5", "@x"], "n": -1}), tmp_path / "a.csv")
    expected = ["'=h,n", "'=1+1,-1", "'-a,-1", "-0.5,-1", "'@x,-1"]
    assert (tmp_path / "a.csv").read_text().split() == expected


def test_loaded_integers_that_gain_gaps_are_saved_with_them(tmp_path):
    store.save(xr.Dataset({"kappa": ("origin", [5])}, {"origin": [1]}), tmp_path / "short.nc")
    store.save(store.load(tmp_path / "short.nc").reindex(origin=[1, 2]), tmp_path / "long.nc")
    np.testing.assert_equal(store.load(tmp_path / "long.nc")["kappa"].values, [5, np.nan])


def test_netcdf_loads_as_xarray_itself_reads_it(tmp_path):
    odd = xr.Dataset(
        {
            "gaps": (
                ("name", "bare"),
                [[1.0, np.nan], [3.0, 4.0]],
                {"one": 1, "words": ["a", "b"]},
            ),
            "flag": ("date", [True, False], {"empty": "", "pair": [1.5, 2.5], "unit": "σ²"}),
            "label": "Ångström",
            "none": ("nothing", np.zeros(0)),
            "bare": (("name", "date"), np.eye(2, dtype=int)),
        },
        {"name": ["x", "yy"], "date": pd.to_datetime(["2020-01", "2020-04"]), "year": 2020},
    )
    inner = xr.Dataset({"inherits": ("name", [1, 2])}, attrs={"note": "inner"})
    file = tmp_path / "odd.nc"
    store.save(xr.DataTree.from_dict({"/": odd, "z": inner, "z/deep": DATASET, "a": None}), file)
    ours = store.load(file)
    with xr.open_datatree(file, engine="h5netcdf") as theirs:
        xr.testing.assert_identical(ours, theirs)
        for mine, other in zip(ours.subtree, theirs.subtree, strict=True):
            kinds = [[(name, v.dtype) for name, v in n.variables.items()] for n in (mine, other)]
            assert kinds[0] == kinds[1] and list(mine.dims) == list(other.dims)
