"""Invented data in the shape of any tidy table, and ways to save it."""

import io

import numpy as np
import openpyxl
import pandas as pd

from agecurve.data.checks import checked
from agecurve.data.user.read import read_table


def invented(declared):
    """Twelve years of random numbers that the table's checks accept."""
    index = pd.MultiIndex.from_product(map(_levels, declared.keys), names=declared.key_names)
    random = np.random.default_rng(1)
    frame = index.to_frame(index=False)
    for value in declared.values:
        low = max(value.low, 0)
        frame[value.name] = (low + random.uniform(0.1, 0.9, len(frame)) * _span(value)).round(4)
    return checked(frame, declared, "invented")


def _span(value):
    return min(value.high - max(value.low, 0), 5000)


def _levels(key):
    if key.kind == "label":
        named = key.meaning.split(", ")[:2] if key.meaning else ["first", "second"]
        return ["DEU", "NLD"] if key.name == "country" else named
    if key.kind == "integer":
        return {"year": range(1990, 2002), "maturity": [3, 12, 24, 120]}.get(key.name, range(4))
    step = {"date": "QE", "month": "MS", "quarter": "QS"}[key.kind]
    return pd.date_range("1990", "2001-12-31", freq=step)


def workbook(sheets, formats=None):
    """The bytes of an xlsx file. `formats` gives the number format of whole columns."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(list(row))
        for column, number_format in (formats or {}).items():
            for cell in sheet[column]:
                cell.number_format = number_format
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def read(folder, name, *contents, **hints):
    return reading(folder, name, *contents, **hints).frame


def reading(folder, name, *contents, **hints):
    """Save each content as a file, `mine.csv` the first, and read them as one table."""
    paths = [folder / f"mine{index or ''}.csv" for index in range(len(contents))]
    for path, content in zip(paths, contents, strict=True):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_table(name, paths, **hints)


def warnings(found):
    return " ".join(note.text for note in found.notes if note.warns)


def records(frame):
    """The rows as tuples, with dates as text."""
    dates = {"date": frame["date"].dt.strftime("%Y-%m-%d")} if "date" in frame else {}
    return list(frame.assign(**dates).itertuples(index=False, name=None))
