"""Text files of the Human Mortality Database and the Human Fertility Database."""

import io

import pandas as pd

from agecurve.errors import InputError


def read_hmd(content: bytes) -> pd.DataFrame:
    """`year`, `age`, `female`, `male` and `total` from a 1x1 file of deaths, exposures or people.

    The open age `110+` is 110. Where borders changed, a year stands twice, as `1959-` and
    `1959+`; the second, on the new territory, is kept.
    """
    frame = _read(content, "HMD", ["Year", "Age", "Female", "Male", "Total"])
    return _whole_numbers(frame[~frame["year"].str.endswith("-")])


def read_hfd(content: bytes) -> pd.DataFrame:
    """`year`, `age` and `asfr`, and `code` if the file holds several countries.

    Age is in completed years; the open ages `12-` and `55+` are 12 and 55.
    """
    return _whole_numbers(_read(content, "HFD", ["Year", "Age", "ASFR"]))


def _read(content: bytes, publisher: str, columns: list[str]) -> pd.DataFrame:
    lines = content.decode("latin-1").splitlines()
    header = next(
        (n for n, line in enumerate(lines[:10]) if set(columns) <= set(line.split())), None
    )
    if header is None:
        raise InputError(f"This is no {publisher} file: no line names {', '.join(columns)}.")
    text = io.StringIO("\n".join(lines[header:]))
    frame = pd.read_csv(text, sep=r"\s+", na_values=".", dtype={"Year": str, "Age": str})
    return frame.rename(columns=str.lower)


def _whole_numbers(frame: pd.DataFrame) -> pd.DataFrame:
    keys = {key: frame[key].str.rstrip("+-").astype(int) for key in ("year", "age")}
    return frame.assign(**keys).reset_index(drop=True)
