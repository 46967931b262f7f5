"""`agecurve compare`: the settings and numbers in which results folders differ."""

import argparse
import re
import sys
from pathlib import Path

import pandas as pd

from agecurve import store
from agecurve.comparison.folders import Folder, moved_numbers, other_settings
from agecurve.comparison.overlay import named_figure, overlay
from agecurve.errors import InputError


def main(arguments: list[str]) -> None:
    parser = argparse.ArgumentParser(prog="agecurve compare", description=__doc__.split(": ")[1])
    parser.add_argument("folders", nargs="+", metavar="FOLDER", type=Path, help="two or more")
    add_options(parser)
    given = parser.parse_intermixed_args(arguments)
    try:
        compare(given.folders, given, Path())
    except InputError as error:
        sys.exit(f"agecurve: {error}")


def add_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--top", type=int, default=20, metavar="N", help="numbers to list (20)")
    parser.add_argument(
        "--only", metavar="PATTERN", type=_pattern, help="list the ids that match, such as rmsfe"
    )
    parser.add_argument("--csv", metavar="FILE", type=Path, help="write all the numbers here")
    parser.add_argument("--figure", metavar="ID", help="overlay one, such as yields/figure_07")
    parser.add_argument(
        "--output", metavar="FILE", type=_picture, help="for the overlay: a .png, .pdf or .svg"
    )


def compare(paths: list[Path], options: argparse.Namespace, into: Path) -> None:
    if len({path.resolve() for path in paths}) < max(2, len(paths)):
        raise InputError("Name two or more results folders, each once.")
    exhibit = named_figure(options.figure) if options.figure else None
    folders = list(map(Folder.read, paths))
    for folder in folders:
        if stale := [file for file in folder.out_of_date if file.endswith("/values.json")]:
            print(f"Left out, as they are out of date in {folder.path}: {', '.join(stale)}.\n")
    settings, numbers = other_settings(folders), moved_numbers(folders)
    print(f"Settings that differ:\n{_text(settings)}" if len(settings) else "No setting differs.")
    if options.only:
        numbers = numbers[[bool(options.only.search(id)) for id in numbers.index]]
    print(f"\n{_account(numbers, options)}")
    shared = set.intersection(*(set(folder.numbers) for folder in folders))
    for folder in folders:
        if own := sorted(set(folder.numbers) - shared):
            print(f"{folder.path} has numbers that another lacks: {len(own):,}, such as {own[0]}.")
    try:
        if options.csv:
            with store.atomic(options.csv) as scratch:
                store.as_text(numbers.reset_index()).to_csv(scratch, index=False)
        if exhibit:
            output = options.output or into / f"compare_{exhibit.id.replace('/', '_')}.png"
            figure = overlay(exhibit, dict(zip(_labels(settings), folders, strict=True)))
            with store.atomic(output) as scratch:
                figure.savefig(scratch)
            print(f"\nThe overlay is {output}.")
    except OSError as error:
        raise InputError(f"{error.filename} cannot be written: {error.strerror}.") from None


def _account(numbers: pd.DataFrame, options: argparse.Namespace) -> str:
    if numbers.empty:
        return "No numbers to compare. Build a whole target in each folder, or loosen --only."
    moved = numbers[numbers["change"] > 0]
    count = f"{len(moved):,} of the {len(numbers):,} numbers that they share have moved"
    listed = (numbers if options.only else moved).head(max(options.top, 0))
    if listed.empty:
        return f"{count}."
    shown = listed.map("{:.4g}".format).assign(change=listed["change"].map("{:.1f}%".format))
    return f"{count}. The change is their range, against the size of their kind.\n{_text(shown)}"


def _labels(settings: pd.DataFrame) -> list[str]:
    """For a legend: the one setting that tells the folders apart, or else their names."""
    if len(settings) == 1 and settings.iloc[0].is_unique:
        return [f"{settings.index[0]} = {value}" for value in settings.iloc[0]]
    return list(settings.columns)


def _text(table: pd.DataFrame) -> str:
    return table.rename_axis(None).to_string()


def _pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"{text} is no regular expression: {error}") from None


def _picture(text: str) -> Path:
    if Path(text).suffix not in (".png", ".pdf", ".svg"):
        raise argparse.ArgumentTypeError(f"{text} should end in .png, .pdf or .svg")
    return Path(text)
