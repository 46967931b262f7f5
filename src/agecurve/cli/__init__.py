"""The `agecurve` command."""

import argparse
import os
import re
import sys
from importlib.metadata import version
from itertools import takewhile
from pathlib import Path
from typing import NoReturn

from agecurve.common.paths import ROOT

# With any of these the user wants to see Snakemake's own account of each job, or sets it.
_OWN_VERBOSITY = {"-n", "-np", "--dry-run", "--dryrun", "-p", "--verbose", "-q", "--quiet"}
# With these, Snakemake speaks for itself in place of the progress bar.
_LOG_JOBS = "--log-jobs"
_NO_BAR = {_LOG_JOBS, "--logger", "--dag", "--rulegraph", "--filegraph", "--d3dag", "--report"}
_ENGINE = ("-P", "-m", "agecurve.cli.engine")


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments[:1] == ["run"] and arguments[1:] not in (["-h"], ["--help"]):
        _run(arguments[1:])
    if arguments[:1] == ["read"]:
        from agecurve.cli import read  # here, so that `run` does not wait for pandas

        read.main(arguments[1:])
        return
    _parser().parse_args(arguments)


def snakemake_arguments(arguments: list[str]) -> list[str]:
    quiet = [] if _OWN_VERBOSITY & set(arguments) else ["--quiet", "rules", "host", "reason"]
    bar = [] if (_OWN_VERBOSITY | _NO_BAR) & set(arguments) else ["--logger", "agecurve"]
    arguments = [argument for argument in arguments if argument != _LOG_JOBS]
    arguments = ["--workflow-profile", "default", *arguments]  # a later one overrides it
    nested = (_nest(_name_file(argument, arguments)) for argument in arguments)
    resolved = map(_own_profile, ["", *arguments], nested)
    return [*quiet, *bar, "--snakefile", str(ROOT / "Snakefile"), *resolved]


def _own_profile(option: str, argument: str) -> str:
    """Find `--workflow-profile slurm` among ours, in a checkout and an installed package alike."""
    ours = ROOT / "workflow/profiles" / argument
    return str(ours) if option == "--workflow-profile" and ours.is_dir() else argument


def _name_file(argument: str, arguments: list[str]) -> str:
    """Beside `inputs.x.unit=…`, `inputs.x=a.csv` means `inputs.x.file=a.csv`."""
    key, _, value = argument.partition("=")
    detailed = key.startswith("inputs.") and any(other.startswith(f"{key}.") for other in arguments)
    return f"{key}.file={value}" if detailed and not value.startswith("{") else argument


def _nest(argument: str) -> str:
    """Write `yields.kappa=3` as `yields={kappa: 3}`, since Snakemake knows no dotted keys."""
    if not (dotted := re.fullmatch(r"(\w+(?:\.[\w-]+)+)=(.*)", argument, re.DOTALL)):
        return argument
    first, *inner = dotted[1].split(".")
    return f"{first}={''.join(f'{{{key}: ' for key in inner)}{dotted[2]}{'}' * len(inner)}"


def slip(arguments: list[str]) -> str | None:
    """What is wrong with a command line on which Snakemake would print a traceback."""

    def after(*options: str) -> list[str]:
        places = [at + 1 for at, argument in enumerate(arguments) if argument in options]
        return [word for at in places for word in _words(arguments[at:])]

    for word in _words(arguments):
        if re.match(r"[\w.]+=", word):
            return f"{word} is a setting. Put --config before it."
    for word in after("--config", "-C"):
        if "=" not in word:
            return f"{word} is no KEY=VALUE. Targets come before --config."
    for word in after("--configfile", "--configfiles"):
        if not Path(word).exists():
            return f"There is no config file {word}. Targets come before --configfile."
    return None


def _words(arguments: list[str]) -> list[str]:
    """Those before the next option."""
    return list(takewhile(lambda argument: not argument.startswith("-"), arguments))


def _run(arguments: list[str]) -> NoReturn:
    if cause := slip(arguments):
        sys.exit(f"agecurve: {cause}")
    if not os.access(".", os.W_OK) and not {"-d", "--directory"} & set(arguments):
        sys.exit("agecurve: The current folder cannot be written, and a run keeps records in it.")
    os.execv(sys.executable, [sys.executable, *_ENGINE, *snakemake_arguments(arguments)])


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="agecurve", description="Rebuild three papers on demography and asset prices."
    )
    parser.add_argument("--version", action="version", version=f"agecurve {version('agecurve')}")
    commands = parser.add_subparsers(dest="command", required=True)
    run = commands.add_parser(
        "run",
        help="build the studies in the current folder",
        description="Build the studies in the current folder. Name targets before options. "
        "Any other option goes to Snakemake, such as -n for a dry run or --cores 1.",
    )
    run.add_argument(
        "targets",
        nargs="*",
        help="yields, forecasts, equity, pensions, outlook, abroad, today, schemes or an output "
        "file (default: all, with the report); benchmarks or reproduce",
    )
    run.add_argument("--config", nargs="+", metavar="KEY=VALUE", help="such as yields.kappa=3")
    run.add_argument("--configfile", metavar="FILE", help="YAML that holds only what differs")
    run.add_argument(_LOG_JOBS, action="store_true", help="print each job in place of the bar")
    commands.add_parser("read", help="print a file of your own as tidy CSV: read TABLE FILE")
    return parser
