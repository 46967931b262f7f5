"""Read files as a tidy table. What is ambiguous or wrong is refused, never guessed."""

import os
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

import pandas as pd
from pydantic import ValidationError

from agecurve.data import catalog
from agecurve.data.schema import Table
from agecurve.data.user.cells import units
from agecurve.data.user.cells.records import read_records
from agecurve.data.user.files import listed
from agecurve.data.user.grids.formats import heads
from agecurve.data.user.grids.packed import Member, unpack
from agecurve.data.user.hints import Hints
from agecurve.data.user.layout import headings
from agecurve.data.user.layout.locate import locate, refuse_headings
from agecurve.data.user.people import read_people
from agecurve.data.user.publishers import derived, hmd, known, sdmx
from agecurve.data.user.report import Note, Origin, shown
from agecurve.data.user.tidy import countries
from agecurve.data.user.tidy.combine import combine
from agecurve.errors import InputError

_Path = str | os.PathLike[str]


class Reading(NamedTuple):
    """The checked table, and notes on all that was left out of it or assumed for it."""

    frame: pd.DataFrame
    notes: list[Note]


def read_table(table: Table | str, files: _Path | Iterable[_Path], **keys: Any) -> Reading:
    """One table from files or folders. `keys` are those of an entry of `inputs`, such as `unit`."""
    table = catalog.table(table) if isinstance(table, str) else table
    paths = listed([files] if isinstance(files, str | os.PathLike) else files)
    if not paths:
        raise InputError(f"No file is named for {table.name}.")
    name = str(paths[0]) + (f" and {len(paths) - 1} more" if paths[1:] else "")
    origin = Origin(name, private=table.private)
    hints = _hints(keys, table, origin)
    parts: list[pd.DataFrame] = []
    for path in paths:
        members = unpack(path, origin.named(str(path)))
        for member in members:
            parts += _records(member, table, hints, alone=len(paths) == len(members) == 1)
    if parts:
        _require_obeyed(hints, origin, "where")
    if not any(map(len, parts)):
        of_country = f" for {hints.country}" if hints.country else ""
        last_note = f" ({origin.notes[-1].sentence(8)})" if origin.notes else ""
        origin.refuse(f"nothing here holds {table.name}{of_country}{last_note}")
    _require_obeyed(hints, origin)
    if hints.sheet and "sheet" not in origin.obeyed:
        origin.warn(f"`sheet` names {hints.sheet}, but no workbook is read. Remove the key")
    if table.private:
        return Reading(pd.concat(parts, ignore_index=True), origin.notes)
    return Reading(combine(parts, table, hints, origin), origin.notes)


def _hints(keys: dict[str, Any], table: Table, origin: Origin) -> Hints:
    try:
        hints = Hints(**keys)
    except ValidationError as error:
        fault = error.errors()[0]
        origin.refuse(f"`{fault['loc'][0]}`: {fault['msg'].removeprefix('Value error, ')}")
    allowed = dict.fromkeys(unit for value in table.values for unit in units.powers(value))
    if hints.unit and hints.unit not in allowed:
        choices = f"it is one of {', '.join(allowed)}" if allowed else "it takes none"
        origin.refuse(f"`unit: {hints.unit}` does not suit {table.name}; {choices}")
    if (hints.convention or hints.bill_convention) and not known.is_curve(table):
        origin.refuse(f"a convention is for a table of yields, and {table.name} is none")
    return hints


def _require_obeyed(hints: Hints, origin: Origin, only: str = "") -> None:
    for key, cause in hints.stated().items():
        if key.startswith(only) and key not in origin.obeyed:
            Origin(origin.name).refuse(cause)


def _records(member: Member, table: Table, hints: Hints, alone: bool) -> Iterator[pd.DataFrame]:
    """Unless a file is `alone`, one of the HMD or of an archive may be of another kind."""
    origin = member.origin
    grids = [sdmx.plain(grid) for grid in heads(member, hints)]
    if (frame := derived.derive(member, grids, table, hints)) is not None:
        yield countries.select(frame, table, hints.country, origin, alone=alone)
        return
    title = hmd.find_title(grids)
    if title and not title.serves(table):
        cause = f"its title says {shown(title.content)}, which is not {table.name}"
        if alone:
            origin.refuse(cause, 1)
        origin.note(f"passed over, as {cause}")
        return
    found = locate(grids, member, table, hints, alone)
    if not found and (alone or not member.is_archived):
        refuse_headings(grids, table, origin)
    if not found:
        origin.warn(f"passed over, as no row holds the headings of {table.name}")
    for head, layout in found:
        origin.obeyed.update(f"where {column}" for column in layout.picks)
        if alone:  # before the rows that it should have left out are refused
            _require_obeyed(hints, origin, "where")
        used = {headings.split_unit(layout.headings[position])[0] for position in layout.used}
        used |= {head.rows[layout.row][position].lower() for position in layout.used}
        origin.obeyed.update(
            f"columns {ours}"
            for ours, theirs in hints.columns.items()
            if {headings.split_unit(ours)[0], theirs.lower()} <= used
        )
        if table.private:
            yield read_people(head, layout, table, hints)
            continue
        months = {label: headings.months(label, "yield") for label in layout.labels}
        unit = known.describe(head, months, table, hints)
        frame = read_records(head.whole(), layout, table, hints, unit)
        if title and len(frame):
            frame = title.apply(frame, table, hints.country, head.origin)
        yield countries.select(frame, table, hints.country, head.origin, alone=alone)
