"""Read and write results by file suffix: atomically, with a format version, and never as pickles.

| Suffix     | Holds                                   | Version stands in                  |
|------------|-----------------------------------------|------------------------------------|
| `.nc`      | `xarray.Dataset`, or a tree of them     | the attribute `format_version`     |
| `.parquet` | `pandas.DataFrame`                      | `DataFrame.attrs["format_version"]`|
| `.json`    | a dict                                  | the key `format_version`           |
| `.csv`     | `pandas.DataFrame`, without its index   | nowhere: it is for people          |
"""

import json
import os
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pandas as pd

from agecurve.errors import InputError

FORMAT_VERSION = 1
_VERSION = "format_version"
_FORMULA = re.compile(r"[=@\t\r]|[+-](?![\d.]*%?$)")


@contextmanager
def atomic(path: str | Path) -> Iterator[Path]:
    """Give a scratch path that takes the place of `path` only if the block ends well."""
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{path.stem}.{os.getpid()}.part{path.suffix}")
    try:
        yield scratch
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def write_text(text: str, path: str | Path) -> None:
    with atomic(path) as scratch:
        scratch.write_text(text, encoding="utf-8")


def save(result: Any, path: str | Path) -> None:
    """Store a result in the format that the suffix of `path` names."""
    with atomic(path) as scratch:
        match scratch.suffix:
            case ".nc":
                result = result.copy()
                result.attrs[_VERSION] = FORMAT_VERSION
                result.to_netcdf(scratch, engine="h5netcdf")
            case ".parquet":
                result = result.copy()
                result.attrs[_VERSION] = FORMAT_VERSION
                result.to_parquet(scratch)
            case ".json":
                scratch.write_text(_json({_VERSION: FORMAT_VERSION, **result}, path), "utf-8")
            case ".csv":
                as_text(result).to_csv(scratch, index=False, float_format="%.10g")
            case _:
                raise ValueError(f"{path}: no format for this suffix")


def load(path: str | Path) -> Any:
    """Read a stored result whole. A netCDF file with groups comes back as an `xarray.DataTree`."""
    path = Path(path)
    match path.suffix:
        case ".nc":
            import xarray as xr

            from agecurve.common.netcdf import read_groups

            groups = read_groups(path)
            result = xr.DataTree.from_dict(groups) if len(groups) > 1 else groups["/"]
            version = result.attrs.get(_VERSION)
        case ".parquet":
            result = pd.read_parquet(path)
            version = result.attrs.get(_VERSION)
        case ".json":
            result = json.loads(path.read_text("utf-8"))
            version = result.pop(_VERSION, None)
        case ".csv":
            return pd.read_csv(path)
        case _:
            raise ValueError(f"{path}: no format for this suffix")
    if version is None:
        raise InputError(f"{path} has no format version, so agecurve did not write it.")
    if version > FORMAT_VERSION:
        raise InputError(
            f"{path} has format version {version}, and this agecurve reads up to "
            f"{FORMAT_VERSION}. Upgrade agecurve."
        )
    return result


def opened(path: str | Path) -> Any:
    """A netCDF file too large to load. Each variable is read when it is used, and not kept."""
    import xarray as xr

    return xr.open_dataset(path, engine="h5netcdf", cache=False)


def as_text(frame: pd.DataFrame) -> pd.DataFrame:
    """Put a quote before any cell or heading that a spreadsheet would run as a formula."""

    def quoted(cell: Any) -> Any:
        return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell

    words = frame.select_dtypes(include=["object", "str", "category"]).columns
    frame = frame.copy()
    frame[words] = frame[words].map(quoted)
    return frame.rename(columns=quoted)


def _json(result: Mapping[str, Any], path: str | Path) -> str:
    def plain(value: Any) -> Any:  # NumPy and JAX scalars and arrays
        return value.tolist()

    for key, value in result.items():
        try:
            json.dumps(value, default=plain, allow_nan=False)
        except ValueError:
            raise ValueError(f"{path}: {key} is not finite") from None
    return json.dumps(result, default=plain, indent=1, ensure_ascii=False) + "\n"
