"""`agecurve read`: print a user's file as the tidy table that a run would make of it."""

import argparse
import logging
import os
import sys
import textwrap
from typing import Any, get_args

from pydantic import ValidationError

from agecurve.config.inputs import OwnInput
from agecurve.data.catalog import table, tables
from agecurve.data.schema import Table
from agecurve.data.user.combine import shortfall
from agecurve.data.user.hints import Hints
from agecurve.data.user.read import read_files
from agecurve.errors import InputError

log = logging.getLogger("agecurve")


def main(arguments: list[str]) -> None:
    given = vars(_parser().parse_intermixed_args(arguments))
    logging.basicConfig(format="agecurve: %(message)s")
    log.setLevel(logging.INFO)
    try:
        declared = table(given.pop("table"))
        own = _own_input(given)
        frame = read_files(declared, own.files, Hints(**own.hints))
    except InputError as error:
        sys.exit(f"agecurve: {error}")
    if cause := shortfall(frame, declared):
        log.warning("%s: a run would refuse this, as %s", ", ".join(own.file), cause)
    try:
        frame.to_csv(sys.stdout, index=False, lineterminator="\n")
        sys.stdout.flush()
    except BrokenPipeError:  # as under `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _own_input(given: dict[str, Any]) -> OwnInput:
    if wrong := [pair for pair in given.get("columns", []) if "=" not in pair]:
        raise InputError(f"--columns takes OURS=YOURS, not {wrong[0]}.")
    given["columns"] = dict(pair.split("=", 1) for pair in given.get("columns", []))
    try:
        return OwnInput(**given)
    except ValidationError as error:
        raise InputError(error.errors()[0]["msg"].removeprefix("Value error, ")) from None


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="agecurve read",
        description="Print your file as tidy CSV, exactly as `inputs` would understand it.\n"
        "Notes on what was left out go to standard error.",
        epilog="\n".join(["tables and their columns:", *map(_describe, tables().values())]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        argument_default=argparse.SUPPRESS,
    )
    parser.add_argument("table", metavar="TABLE", help="One of the tables below.")
    parser.add_argument("file", metavar="FILE", nargs="+", help="CSV, text or Excel; or a folder.")
    repeated = {"columns": "OURS=YOURS", "missing": "TEXT"}
    for name, field in list(OwnInput.model_fields.items())[1:]:
        choices = [choice for kind in get_args(field.annotation) for choice in get_args(kind)]
        text = str(field.description).replace("{date: Tag, 3m: bills}", "date=Tag")
        parser.add_argument(
            f"--{name.replace('_', '-')}",
            action="append" if name in repeated else "store",
            choices=choices or None,
            metavar=repeated.get(name, "NAME"),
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
