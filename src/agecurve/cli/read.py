"""`agecurve read`: print a user's file as the tidy table that a run would make of it."""

import argparse
import os
import re
import sys
import textwrap
from typing import Any, Literal, get_args, get_origin

from pydantic import ValidationError

from agecurve.config.inputs import OwnInput
from agecurve.data.catalog import table, tables
from agecurve.data.schema import Table
from agecurve.data.user.hints import Hints
from agecurve.data.user.read import read_table
from agecurve.data.user.tidy.combine import shortfall
from agecurve.errors import InputError

_MOST_NAMED = 30  # ranges of rows in a note; a run's log has them all
_REPEATED = {"columns": "OURS=YOURS", "where": "COLUMN=VALUE", "missing": "TEXT", "ignore": "LABEL"}


def main(arguments: list[str]) -> None:
    given = vars(_parser().parse_intermixed_args(arguments))
    try:
        declared = table(given.pop("table"))
        own = _own_input(given)
        frame, notes = read_table(declared, own.files, **own.hints)
    except InputError as error:
        sys.exit(f"agecurve: {error}")
    for note in sorted(notes, key=lambda note: note.warns):  # warnings last, where they are seen
        kind = "warning: " * note.warns
        print(f"agecurve: {kind}{note.sentence(_MOST_NAMED)}", file=sys.stderr)
    if cause := shortfall(frame, declared):
        names = ", ".join(own.file)
        print(f"agecurve: {names}: a run would refuse this, as {cause}", file=sys.stderr)
    try:
        frame.to_csv(sys.stdout, index=False, lineterminator="\n")
        sys.stdout.flush()
    except BrokenPipeError:  # as under `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _own_input(given: dict[str, Any]) -> OwnInput:
    given["columns"] = dict(_pairs(given, "columns"))
    pairs = _pairs(given, "where")
    given["where"] = {column: [v for c, v in pairs if c == column] for column, _ in pairs}
    try:
        return OwnInput(**given)
    except ValidationError as error:
        raise InputError(error.errors()[0]["msg"].removeprefix("Value error, ")) from None


def _pairs(given: dict[str, Any], option: str) -> list[list[str]]:
    if wrong := [pair for pair in given.get(option, []) if "=" not in pair]:
        raise InputError(f"--{option} takes {_REPEATED[option]}, not {wrong[0]}.")
    return [pair.split("=", 1) for pair in given.get(option, [])]


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="agecurve read",
        description="Print your file as tidy CSV, exactly as `inputs` would understand it.\n"
        "Warnings, and notes on what was left out, go to standard error.",
        epilog="\n".join(["tables and their columns:", *map(_describe, tables().values())]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        argument_default=argparse.SUPPRESS,
    )
    parser.add_argument("table", metavar="TABLE", help="One of the tables below.")
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="+",
        help="Text, Excel, Parquet or Stata, packed or not; or a folder.",
    )
    for name, field in Hints.model_fields.items():
        kinds = [kind for kind in get_args(field.annotation) if get_origin(kind) is Literal]
        choices = [choice for kind in kinds for choice in get_args(kind)]
        text = re.sub(r"\{(\w+): (\w+).*\}", r"\1=\2", str(field.description))
        parser.add_argument(
            f"--{name.replace('_', '-')}",
            action="append" if name in _REPEATED else "store",
            choices=choices or None,
            metavar=_REPEATED.get(name, "NAME"),
            help=text + (f" One of: {', '.join(choices)}." if choices else ""),
        )
    return parser


def _describe(declared: Table) -> str:
    columns = [f"{key.name} ({key.meaning})" if key.meaning else key.name for key in declared.keys]
    columns += [f"{value.name} ({value.unit})" for value in declared.values]
    wide = f"; or one column for each {declared.wide}" if declared.wide else ""
    texts = (declared.meaning, f"columns: {', '.join(columns)}{wide}")
    lines = [line for text in texts for line in textwrap.wrap(text, 74)]
    return "\n      ".join([f"  {declared.name}", *lines])
