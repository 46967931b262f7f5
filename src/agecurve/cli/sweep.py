"""`agecurve sweep`: build a results folder for each value of a setting, and compare them."""

import argparse
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from agecurve.cli import compare
from agecurve.comparison.overlay import named_figure
from agecurve.errors import InputError
from agecurve.runner.records import FOLDER
from agecurve.targets.catalog import TARGETS

_LINKED_FROM = 2**20  # bytes. A job never writes into an old file, so folders can share large ones.


def main(arguments: list[str]) -> None:
    given = _parser().parse_intermixed_args(arguments)
    try:
        _sweep(given)
    except InputError as error:
        sys.exit(f"agecurve: {error}")


def _sweep(given: argparse.Namespace) -> None:
    if any(word.startswith("results=") for word in [f"{given.key}=", *given.config]):
        raise InputError("A sweep names its own results folders. Say where with --into.")
    into = given.into or Path("results/sweep", _plain(given.key))
    folders = {into / _plain(value): value for value in given.values}
    if len(folders) < max(2, len(given.values)):
        raise InputError("Give two or more values, which differ in their letters or digits.")
    targets = given.targets or ([named_figure(given.figure).target] if given.figure else [])

    def run(folder: Path, *options: str, quietly: bool = False) -> None:
        wanted = [
            name if name in TARGETS or "." not in name else str(folder / name) for name in targets
        ]
        settings = [*given.config, f"{given.key}={folders[folder]}", f"results={folder}"]
        files = [word for file in given.configfile for word in ("--configfile", file)]
        command = [sys.executable, "-P", "-m", "agecurve", "run", *wanted, *options, *files]
        done = subprocess.run([*command, "--config", *settings], capture_output=quietly, text=True)
        if done.returncode:
            said = f"\n{done.stderr.strip()}" if quietly else ""
            raise InputError(f"The sweep stops at {given.key}={folders[folder]}.{said}")

    for folder in folders:  # so that a bad value is refused before anything is built
        run(folder, "--dry-run", quietly=True)
    first = next(iter(folders))
    for folder, value in folders.items():
        print(f"\n{given.key}={value}, in {folder}", flush=True)
        if folder != first and not (folder / FOLDER).exists():
            spared = shutil.ignore_patterns(".lock", ".running")
            shutil.copytree(first, folder, ignore=spared, copy_function=_share, dirs_exist_ok=True)
        run(folder, *(["--cores", given.cores] if given.cores else []))
    print()
    compare.compare(list(folders), given, into)


def _share(source: str, target: str) -> None:
    if Path(source).stat().st_size >= _LINKED_FROM and not source.endswith(".log"):
        try:
            return os.link(source, target)
        except OSError:  # a file system without hard links
            pass
    shutil.copy2(source, target)
    return None


def _plain(text: str) -> str:
    """As a folder's name."""
    return re.sub(r"[^\w.+-]+", "_", text).strip("_.") or "_"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="agecurve sweep",
        description="Build a results folder for each value of a setting, and compare them. Later "
        "folders start as copies of the first, so only the jobs that it touches run again.",
    )
    parser.add_argument("key", metavar="KEY", help="such as yields.kappa")
    parser.add_argument("values", nargs="+", metavar="VALUE", help="two or more")
    parser.add_argument(
        "--targets",
        nargs="+",
        metavar="TARGET",
        help="targets, or files inside a folder (default: that of --figure, or else all)",
    )
    parser.add_argument("--into", type=Path, metavar="FOLDER", help="default: results/sweep/KEY")
    parser.add_argument("--config", nargs="+", default=[], metavar="KEY=VALUE", help="for all runs")
    parser.add_argument("--configfile", nargs=1, default=[], metavar="FILE", help="for all runs")
    parser.add_argument("--cores", metavar="N", help="default: all")
    compare.add_options(parser)
    return parser
